import { readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { DIST, inCheckout } from '../paths.ts';
import { onOneCore, timeInTurn, type Command } from './timing.ts';

const GALLERY = inCheckout('tests/released/stored/graphs');

/** Every released piece as a whole process, in turn with the build in the `dist` folder that OTHER_DIST names. */
export function benchGallery(folder: string): string {
  const other = process.env.OTHER_DIST;
  const builds = other ? [DIST, resolve(other)] : [DIST];
  const pieces = readdirSync(GALLERY)
    .filter((file) => file.endsWith('.json'))
    .map((file) => {
      const render = (dist: string): Command =>
        onOneCore([
          process.execPath,
          join(dist, 'cli.js'),
          'render',
          join(GALLERY, file),
          '-o',
          join(folder, 'piece.wav'),
          '--format',
          'float32',
        ]);
      const [ours, theirs] = timeInTurn(builds.map(render), 3);
      return { name: basename(file, '.json'), ours, theirs };
    });
  const total = (side: 'ours' | 'theirs'): number => pieces.reduce((sum, piece) => sum + piece[side], 0);
  const summary = `${pieces.length} pieces take ${total('ours').toFixed(1)} s`;
  if (!other) return `${summary}; set OTHER_DIST to compare them with another build`;
  const ratios = pieces
    .toSorted((a, b) => a.theirs / a.ours - b.theirs / b.ours)
    .map(({ name, ours, theirs }) => `${(theirs / ours).toFixed(1)} for ${name}`);
  const ratio = (total('theirs') / total('ours')).toFixed(2);
  return `${summary}; the other build ${total('theirs').toFixed(1)} s; ${ratio} times as fast, from ${ratios[0]} to ${ratios.at(-1)}`;
}
