import { readFileSync } from 'node:fs';
import { describeLoudness, describePeak } from '@grainloom/host';
import { sha256Of } from '@grainloom/host-node';
import { escapeMarkup } from '@grainloom/pictures';
import { DEFAULT_PORT } from '../commands/edit.ts';
import { textOf, type Job } from './jobs.ts';
import { filesOf, type SoundFacts, type SweepRecord } from './outcome.ts';
import type { PortablePiece } from './portable-piece.ts';

const CENTROID = 'Centroid (Hz)';
const CHANGE = 'Change';

/** From apps/sweep-page. This module is bundled into chunks/, below it. */
const readBuilt = (name: string): string => readFileSync(new URL(`../${name}`, import.meta.url), 'utf8');

const asAttribute = (data: unknown): string => `"${escapeMarkup(JSON.stringify(data))}"`;
const paragraph = (kind: string, text: string): string => `<p class="${kind}">${escapeMarkup(text)}</p>`;
const secondsOf = (sound: SoundFacts | undefined): number => (sound ? sound.frames / sound.sampleRate : 0);

/** What the page can sort and map by. */
function figuresOf({ sound, values }: SweepRecord): Record<string, unknown> {
  return {
    'Loudness (LUFS)': sound?.loudness,
    'True peak (dBTP)': sound && 20 * Math.log10(sound.truePeak),
    [CENTROID]: sound?.centroid,
    [CHANGE]: sound?.change,
    'Length (s)': sound && secondsOf(sound),
    ...Object.fromEntries(Object.entries(values).filter(([, value]) => typeof value === 'number')),
  };
}

function describeSound(sound: SoundFacts): string {
  const { loudness, truePeak, centroid, change } = sound;
  const facts = [
    `${secondsOf(sound).toFixed(2)} s`,
    describeLoudness(loudness ?? -Infinity),
    describePeak(truePeak).replace('dBFS', 'dBTP'),
    centroid !== null && `${centroid.toFixed(0)} Hz`,
    change !== null && `change ${change.toFixed(2)}`,
  ];
  return facts.filter(Boolean).join(' · ');
}

function card(record: SweepRecord, command: string): string {
  const { name, seed, values, sound, error, warnings } = record;
  const [wav, png] = Object.values(filesOf(record)).map(encodeURIComponent);
  const take = { name, seed, values, figures: figuresOf(record), seconds: secondsOf(sound) };
  const parts = [
    '<button class="star" aria-label="Favourite">★</button><button class="edit">Open in the editor</button>',
    `<h2>${escapeMarkup(`Seed ${seed}`)}</h2>`,
    ...Object.entries(values).map(([target, value]) => paragraph('value', `${target} = ${textOf(value)}`)),
    sound && `<figure><img src="${png}" loading="lazy" alt="Spectrogram"></figure>`,
    sound && `<audio src="${wav}" controls preload="none"></audio>`,
    sound && `<small>${describeSound(sound)}</small>`,
    error !== undefined && paragraph('error', `Failed: ${error}`),
    ...warnings.map((warning) => paragraph('warning', `Warning: ${warning}`)),
    `<details><summary>Render it again, in the graph's folder</summary><pre>${escapeMarkup(command)}</pre></details>`,
  ];
  return `<article data-take=${asAttribute(take)}>${parts.filter(Boolean).join('\n')}</article>`;
}

function controls(records: readonly SweepRecord[]): string {
  const labels = [...new Set(records.flatMap((record) => Object.keys(figuresOf(record))))];
  const options = (chosen?: string): string =>
    labels
      .map((label) => `<option${label === chosen ? ' selected' : ''}>${escapeMarkup(label)}</option>`)
      .join('');
  return `<nav>
<label>Map across <select id="across">${options(CENTROID)}</select> <span id="across-range"></span></label>
<label>Map up <select id="up">${options(CHANGE)}</select> <span id="up-range"></span></label>
</nav>
<div id="map" role="group" aria-label="Map of the takes"></div>
<nav>
<label>Sort by <select id="sort"><option value="">Values and seed</option>${options()}</select></label>
<label><input type="checkbox" id="descending"> Highest first</label>
<label><input type="checkbox" id="only-favourites"> Only favourites</label>
<label><input type="checkbox" id="go-on"> Go on to the next</label>
<label>Editor (run <kbd>grainloom edit</kbd>) <input type="url" id="editor" value="http://127.0.0.1:${DEFAULT_PORT}/"></label>
</nav>
<p id="notice" role="status"></p>`;
}

/** A page that loads nothing but the results beside it. */
export function indexPage(
  title: string,
  piece: PortablePiece,
  records: readonly SweepRecord[],
  commandOf: (job: Job) => string,
): string {
  const script = readBuilt('sweep-page.js');
  const hash = Buffer.from(sha256Of(Buffer.from(script)), 'hex').toString('base64');
  const policy = `default-src 'none'; img-src 'self' file:; media-src 'self' file:; style-src 'unsafe-inline'; script-src 'sha256-${hash}'; base-uri 'none'`;
  const failed = records.filter(({ error }) => error !== undefined).length;
  const count = `${records.length} result${records.length === 1 ? '' : 's'}${failed > 0 ? `, ${failed} failed` : ''}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${readBuilt('sweep-page.css')}</style>
</head>
<body id="piece" data-piece=${asAttribute(piece)}>
<header>
<h1>${escapeMarkup(title)}</h1>
<p>${count}. <kbd>←</kbd> <kbd>→</kbd> previous and next, <kbd>Space</kbd> pause, <kbd>F</kbd> favourite. Click a dot or a picture to play.</p>
</header>
${controls(records)}
<main>
${records.map((record) => card(record, commandOf(record))).join('\n')}
</main>
<pre id="favourites" aria-label="Your favourites' files" hidden></pre>
<script>${script}</script>
</body>
</html>
`;
}
