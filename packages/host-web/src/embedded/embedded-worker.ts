import { importPlugin } from '../worker/import-plugin.ts';
import { servePlayback } from '../worker/serve-playback.ts';
import { importLinked } from './link-module.ts';
import { takePartsFrom } from './load-part.ts';

addEventListener(
  'message',
  ({ ports: [parts] }) => {
    takePartsFrom(parts);
    servePlayback({ importPlugin: (script) => importPlugin(script, importLinked) }).catch(reportError);
  },
  { once: true },
);
