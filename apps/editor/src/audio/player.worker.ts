import { servePlayback } from '@grainloom/host-web/worker';
import { editorQuestions } from './editor-questions.ts';
import { EDITOR_WORKER } from './editor-worker.ts';

await servePlayback({ ...EDITOR_WORKER, runs: 'everything', questions: editorQuestions });
