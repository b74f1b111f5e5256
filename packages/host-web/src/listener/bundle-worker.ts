import { servePlayback } from '../worker/serve-playback.ts';

await servePlayback({});
