import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { benchAutomaton } from './automaton.ts';
import { benchDownload } from './download.ts';
import { benchJump, benchLivePlay, benchPanning } from './editor.ts';
import { benchGallery } from './gallery.ts';
import { benchGlide } from './glide.ts';
import { benchHutchins } from './hutchins.ts';
import { benchCapture, benchLongRecording } from './long-recording.ts';
import { benchMemory } from './memory.ts';
import { benchOverhead } from './overhead.ts';
import { benchDay, benchDropouts, benchOscLatency } from './play.ts';
import { benchAgainstPeers, benchScaling, benchStartUp, benchSweep } from './processes.ts';

/** Each is given a scratch folder, and returns what it measured. */
const BENCHMARKS: Readonly<Record<string, (folder: string) => string | Promise<string>>> = {
  cloud: (folder) => benchAgainstPeers('cloud', folder),
  glide: benchGlide,
  bank: (folder) => benchAgainstPeers('bank', folder),
  sample: (folder) => benchAgainstPeers('sample', folder),
  patch: (folder) => benchAgainstPeers('patch', folder),
  gallery: benchGallery,
  'start-up': benchStartUp,
  overhead: benchOverhead,
  automaton: benchAutomaton,
  hutchins: benchHutchins,
  scaling: benchScaling,
  memory: benchMemory,
  'long-recording': benchLongRecording,
  capture: benchCapture,
  sweep: benchSweep,
  panning: benchPanning,
  'live-play': benchLivePlay,
  jump: benchJump,
  'play-latency': benchOscLatency,
  'play-dropouts': () => benchDropouts(),
  'play-dropouts-osc': () => benchDropouts('--osc', '0'),
  'play-day': benchDay,
  download: benchDownload,
};

const known = Object.keys(BENCHMARKS);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = chosen.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Use any of: ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
const folder = mkdtempSync(join(tmpdir(), 'grainloom-bench-'));
try {
  for (const name of chosen) console.log(`${name}: ${await BENCHMARKS[name](folder)}`);
} finally {
  rmSync(folder, { recursive: true });
}
