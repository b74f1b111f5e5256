// For the page. What runs in a worker has the entry './worker'.

export { mountListener, type Listener } from './listener/listener.ts';
export { paintDrawing } from './listener/paint-drawing.ts';
export type { Meters } from './playback/heard-display.ts';
export { OVERVIEW } from './playback/messages.ts';
export type {
  Cueing,
  Ending,
  Passage,
  PictureRequest,
  PlaybackQuestions,
  Recall,
  Recording,
  Survey,
} from './playback/messages.ts';
export { Playback, type PlayState } from './playback/playback.ts';
export { sha256Of } from './sha256.ts';
export { Speakers } from './speakers/speakers.ts';
export type * from './worker/plugin-messages.ts';
export { startWorker, type ChangingFiles } from './worker/start-worker.ts';
