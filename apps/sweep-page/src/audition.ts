import { byId, mark, type Take } from './takes.ts';

const playerOf = (take: Take | undefined): HTMLAudioElement | null =>
  take?.card.querySelector('audio') ?? null;

/** Plays one take at a time, and steps through them in the order in which they are shown. */
export class Audition {
  current: Take | undefined;

  constructor(
    takes: readonly Take[],
    private readonly shown: () => readonly Take[],
  ) {
    for (const take of takes) {
      const player = playerOf(take);
      const picture = take.card.querySelector('figure');
      if (!player || !picture) continue;
      picture.onclick = (event) => this.#play(take, (take.seconds * event.offsetX) / picture.clientWidth);
      take.dot.onclick = () => this.#play(take, 0);
      player.onplay = () => player.paused || this.#choose(take);
      player.ontimeupdate = () =>
        picture.style.setProperty('--at', `${(100 * player.currentTime) / take.seconds}%`);
      player.onended = () => byId<HTMLInputElement>('go-on').checked && this.step(1);
    }
  }

  step(by: number): void {
    const takes = this.shown().filter(playerOf);
    const next = takes[takes.indexOf(this.current!) + by] as Take | undefined;
    if (!next) return;
    this.#play(next, 0);
    next.card.scrollIntoView({ block: 'nearest' });
  }

  pauseOrPlay(): void {
    const player = playerOf(this.current);
    if (!player) this.step(1);
    else if (player.paused) this.#play(this.current!, player.currentTime);
    else player.pause();
  }

  #play(take: Take, from: number): void {
    const player = playerOf(take)!;
    player.currentTime = from;
    this.#choose(take);
    // It is refused when the next take starts first.
    player.play().catch(() => {});
  }

  #choose(take: Take): void {
    if (this.current && this.current !== take) {
      playerOf(this.current)?.pause();
      mark(this.current, 'current', false);
    }
    this.current = take;
    mark(take, 'current');
    mark(take, 'heard');
  }
}
