// For the page. What runs in a worker has the entry './worker'.

export { sha256Of } from './sha256.ts';
export type { Progress, SpeakerLine } from './speakers/messages.ts';
export { Speakers, type Connection } from './speakers/speakers.ts';
export type * from './worker/plugin-messages.ts';
export { startWorker, type ChangingFiles } from './worker/start-worker.ts';
