// What plugins may import is too much to load for a piece that has none, so this worker is one of its own.

import { importPlugin } from '../worker/import-plugin.ts';
import { servePlayback } from '../worker/serve-playback.ts';

await servePlayback({ importPlugin });
