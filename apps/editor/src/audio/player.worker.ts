import { servePlayback } from '@grainloom/host-web/worker';
import { picturesPlugin } from '@grainloom/pictures';
import { editorQuestions } from './editor-questions.ts';
import { EDITOR_WORKER } from './editor-worker.ts';

await servePlayback({
  ...EDITOR_WORKER,
  plugins: [picturesPlugin],
  questions: editorQuestions,
  hasRuler: true,
});
