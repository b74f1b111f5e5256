export { BlobSink } from '../blobs.ts';
export { servePlayback } from './serve-playback.ts';
export { setUpWorker, type WorkerOptions } from './set-up-worker.ts';
