import { DEFAULT_SEED } from '@grainloom/core';
import { merge, type Subscription } from 'rxjs';
import type { PiecePlayer } from '../player/piece-player.ts';
import { button, html, icon } from './dom.ts';

const PLAY = 'M8.5 5.5v13l10.5-6.5z';
const PAUSE = 'M7.5 5.5h2v13h-2zM14.5 5.5h2v13h-2z';
const DIE =
  'M7 4h10a3 3 0 0 1 3 3v10a3 3 0 0 1-3 3H7a3 3 0 0 1-3-3V7a3 3 0 0 1 3-3zM8.5 8.5h.01M12 12h.01M15.5 15.5h.01';
/** Few enough digits to tell someone. */
const SEEDS = 99_999;

const clockTime = (seconds: number): string =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;

/** Play, the place in the piece, and a new seed. `attempt` shows why a call has failed. */
export function transportBar(
  player: PiecePlayer,
  attempt: (call: Promise<void>) => void,
  life: Subscription,
): HTMLElement {
  const { duration } = player.piece;
  const isSounding = (): boolean => player.state === 'playing' || player.state === 'starting';
  const seedOf = (): number => player.document.seed ?? DEFAULT_SEED;

  function start(): void {
    // Without this an iPhone that is set to silent plays nothing.
    if ('audioSession' in navigator) Object.assign(navigator.audioSession as object, { type: 'playback' });
    attempt(player.play());
  }

  const play = button({ class: 'play', part: 'play' }, () => (isSounding() ? player.pause() : start()));
  const time = html('span', { role: 'timer' });
  const seed = html('span', { class: 'seed' });
  const reseed = button(
    { class: 'reseed', 'aria-label': 'New seed' },
    () => {
      player.reseed(1 + ((Math.abs(seedOf()) + Math.floor(Math.random() * (SEEDS - 1))) % SEEDS));
      seed.textContent = String(seedOf());
      start();
    },
    icon(DIE),
    html('span', {}, 'New seed', seed),
  );
  seed.textContent = String(seedOf());

  const ruler = html('input', {
    type: 'range',
    min: '0',
    max: String(duration),
    step: 'any',
    'aria-label': 'Position',
  });
  let isHeld = false;
  const showTime = (seconds: number): void => {
    time.textContent = clockTime(seconds);
    ruler.valueAsNumber = seconds;
    ruler.setAttribute('aria-valuetext', clockTime(seconds));
    ruler.style.setProperty('--played', `${(100 * seconds) / (duration ?? Infinity)}%`);
  };
  ruler.addEventListener('input', () => {
    isHeld = true;
    showTime(ruler.valueAsNumber);
  });
  ruler.addEventListener('change', () => attempt(player.seek(ruler.valueAsNumber)));
  for (const type of ['change', 'pointerup', 'blur'])
    ruler.addEventListener(type, () => setTimeout(() => (isHeld = false)));

  life.add(merge(player.state$, player.playback.meters$).subscribe(() => isHeld || showTime(player.time)));
  life.add(
    player.state$.subscribe((state) => {
      play.dataset.state = state;
      play.setAttribute('aria-label', isSounding() ? 'Pause' : 'Play');
      play.replaceChildren(icon(isSounding() ? PAUSE : PLAY));
    }),
  );
  const place =
    duration === undefined
      ? html('div', { class: 'place open-ended' }, time)
      : html('div', { class: 'place' }, ruler, time, html('span', {}, clockTime(duration)));
  return html('div', { class: 'transport', part: 'transport' }, play, place, reseed);
}
