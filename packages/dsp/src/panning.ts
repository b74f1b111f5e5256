import { cos, sin } from '@grainloom/maths';

/** Places a sound on at most two channels, at equal power. It is reused, so that panning makes no garbage. */
export class Panner {
  first = 0;
  firstGain = 1;
  second = 0;
  secondGain = 0;

  constructor(readonly channelCount: number) {}

  /**
   * One channel ignores `pan`, and two run from left at -1 to right at 1. More form a ring, in which each
   * has an equal share of -1 to 1, and the two ends meet between the last channel and the first.
   */
  moveTo(pan: number): this {
    const count = this.channelCount;
    if (count === 1) return this;
    const place = count === 2 ? (Math.min(Math.max(pan, -1), 1) + 1) / 2 : ((pan + 1) / 2) * count - 0.5;
    const below = count === 2 ? 0 : Math.floor(place);
    const angle = ((place - below) * Math.PI) / 2;
    this.first = ((below % count) + count) % count;
    this.second = (this.first + 1) % count;
    this.firstGain = place - below === 1 ? 0 : cos(angle);
    this.secondGain = sin(angle);
    return this;
  }

  gainOf(channel: number): number {
    return (channel === this.first ? this.firstGain : 0) + (channel === this.second ? this.secondGain : 0);
  }
}
