export { BlobSink } from '../blobs.ts';
export { feedSpeakers } from '../speakers/feed-speakers.ts';
export { setUpWorker, type WorkerOptions } from './set-up-worker.ts';
