import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { DIST } from '../paths.ts';

export interface Download {
  readonly gzip: number;
  readonly brotli: number;
}

const ENTRIES = {
  player: ['web/web.js'],
  bundle: ['page.js', 'style.css', 'player.worker.js', 'speakers.worklet.js'].map(
    (name) => `listener/${name}`,
  ),
};

/** The compressed bytes of all that a page loads before it needs a decoder or a plugin. */
export function downloadOf(kind: keyof typeof ENTRIES): Download {
  const { inputs } = buildSync({
    entryPoints: ENTRIES[kind],
    absWorkingDir: DIST,
    bundle: true,
    format: 'esm',
    outdir: 'unwritten',
    write: false,
    metafile: true,
  }).metafile;
  const names = new Set(ENTRIES[kind]);
  for (const name of names)
    for (const { kind: how, path } of inputs[name].imports) if (how === 'import-statement') names.add(path);
  const files = Array.from(names, (name) => readFileSync(join(DIST, name)));
  const total = (compress: (file: Buffer) => Buffer): number =>
    files.reduce((sum, file) => sum + compress(file).length, 0);
  return {
    gzip: total((file) => gzipSync(file, { level: constants.Z_BEST_COMPRESSION })),
    brotli: total((file) => brotliCompressSync(file)),
  };
}

export function benchDownload(): string {
  const describe = ({ gzip, brotli }: Download): string =>
    `${Math.round(gzip / 1000)} kB with gzip and ${Math.round(brotli / 1000)} kB with Brotli`;
  return `grainloom/web is ${describe(downloadOf('player'))}; a bundle's player is ${describe(downloadOf('bundle'))}`;
}
