import { describePeak } from '@grainloom/host';
import { sha256Of } from '@grainloom/host-node';
import { escapeMarkup } from '@grainloom/pictures';
import { textOf, type Job } from './jobs.ts';
import { filesOf, type SweepRecord } from './outcome.ts';

const STYLE = `
:root { color-scheme: dark; }
body { max-width: 1500px; margin: 0 auto; padding: 32px; background: #0c0d11; color: #e3e6ee;
  font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
header { display: flex; flex-wrap: wrap; align-items: baseline; gap: 4px 24px; margin-bottom: 24px; }
h1 { margin: 0; font-size: 28px; letter-spacing: -0.01em; }
header p { flex: 1; min-width: 20em; margin: 0; }
header p, label, small, summary { color: #a4abbb; }
kbd { padding: 0 6px; border: 1px solid #2b303d; border-radius: 4px; font: inherit; }
main { display: grid; grid-template-columns: repeat(auto-fill, minmax(300px, 1fr)); gap: 16px; }
article { padding: 12px; border: 1px solid #232733; border-radius: 10px; background: #14161c; scroll-margin: 24px;
  content-visibility: auto; contain-intrinsic-size: auto 240px; }
article.current { border-color: #f2a541; }
.heard h2::after { content: ' ✓'; color: #8891a5; font-weight: 400; }
h2 { margin: 0; font-size: 16px; }
small { float: right; padding-top: 3px; font-variant-numeric: tabular-nums; }
article p { margin: 2px 0; color: #8fc7ff; font-size: 13px; }
article .warning { color: #f2c069; }
article .error { color: #ff8f8f; }
figure { position: relative; margin: 8px 0; cursor: pointer; }
img { display: block; width: 100%; height: 104px; border-radius: 6px; background: #000; }
.current figure::after { content: ''; position: absolute; inset: 0 auto 0 var(--at, 0); border-left: 2px solid #fff; }
audio { display: block; width: 100%; height: 32px; margin-bottom: 8px; }
summary { cursor: pointer; font-size: 13px; }
pre { margin: 6px 0 0; padding: 8px; border-radius: 6px; background: #0c0d11; white-space: pre-wrap;
  font: 12px/1.5 ui-monospace, monospace; user-select: all; }
`;

const SCRIPT = `
const players = [...document.querySelectorAll('audio')];
const cardOf = (player) => player.closest('article');
let current;
function play(player, from) {
  if (!player) return;
  if (from !== undefined) player.currentTime = from;
  choose(player);
  player.play().catch(() => {});
  cardOf(player).scrollIntoView({ block: 'nearest' });
}
function choose(player) {
  if (current && current !== player) {
    current.pause();
    cardOf(current).classList.remove('current');
  }
  current = player;
  cardOf(player).classList.add('current', 'heard');
}
const step = (by) => play(players[players.indexOf(current) + by], 0);
for (const player of players) {
  const picture = cardOf(player).querySelector('figure');
  const seconds = Number(player.dataset.seconds);
  picture.onclick = (event) => play(player, (seconds * event.offsetX) / picture.clientWidth);
  player.onplay = () => player.paused || choose(player);
  player.ontimeupdate = () => picture.style.setProperty('--at', (100 * player.currentTime) / seconds + '%');
  player.onended = () => document.querySelector('input').checked && step(1);
}
addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === 'ArrowRight') step(1);
  else if (event.key === 'ArrowLeft') step(-1);
  else if (event.key !== ' ' || event.target !== document.body) return;
  else if (current && !current.paused) current.pause();
  else play(current ?? players[0]);
  event.preventDefault();
}, true);
`;

const SCRIPT_HASH = Buffer.from(sha256Of(Buffer.from(SCRIPT)), 'hex').toString('base64');
const POLICY = `default-src 'none'; img-src 'self' file:; media-src 'self' file:; style-src 'unsafe-inline'; script-src 'sha256-${SCRIPT_HASH}'; base-uri 'none'`;

const paragraph = (kind: string, text: string): string => `<p class="${kind}">${escapeMarkup(text)}</p>`;

function card(record: SweepRecord, command: string): string {
  const { seed, values, sound, error, warnings } = record;
  const [wav, png] = Object.values(filesOf(record)).map(encodeURIComponent);
  const seconds = sound ? sound.frames / sound.sampleRate : 0;
  const parts = [
    sound && `<small>${seconds.toFixed(2)} s · peak ${describePeak(sound.peak)}</small>`,
    `<h2>${escapeMarkup(`Seed ${seed}`)}</h2>`,
    ...Object.entries(values).map(([target, value]) => paragraph('value', `${target} = ${textOf(value)}`)),
    sound && `<figure><img src="${png}" loading="lazy" alt="Spectrogram"></figure>`,
    sound && `<audio src="${wav}" controls preload="none" data-seconds="${seconds}"></audio>`,
    error !== undefined && paragraph('error', `Failed: ${error}`),
    ...warnings.map((warning) => paragraph('warning', `Warning: ${warning}`)),
    `<details><summary>Render it again, in the graph's folder</summary><pre>${escapeMarkup(command)}</pre></details>`,
  ];
  return `<article>${parts.filter(Boolean).join('\n')}</article>`;
}

/** A page that loads nothing but the results beside it. */
export function indexPage(
  title: string,
  records: readonly SweepRecord[],
  commandOf: (job: Job) => string,
): string {
  const failed = records.filter(({ error }) => error !== undefined).length;
  const count = `${records.length} result${records.length === 1 ? '' : 's'}${failed > 0 ? `, ${failed} failed` : ''}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>${escapeMarkup(title)}</h1>
<p>${count}. <kbd>←</kbd> <kbd>→</kbd> previous and next, <kbd>Space</kbd> pause. Click a picture to play from there.</p>
<label><input type="checkbox"> Go on to the next</label>
</header>
<main>
${records.map((record) => card(record, commandOf(record))).join('\n')}
</main>
<script>${SCRIPT}</script>
</body>
</html>
`;
}
