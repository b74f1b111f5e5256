export { BlobSink, WAV_SERVICES } from '../blobs.ts';
export { importPlugin } from './import-plugin.ts';
export { servePlayback } from './serve-playback.ts';
export { setUpWorker, type WorkerOptions } from './set-up-worker.ts';
