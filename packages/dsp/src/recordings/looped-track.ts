import { copyFrames, type Track } from './track.ts';

export interface Loop {
  readonly start: number;
  /** The frame after its last. */
  readonly end: number;
  readonly direction: 'forward' | 'alternating' | 'backward';
}

/** A recording up to the end of its loop, and then that loop for ever. */
export class LoopedTrack implements Track {
  readonly first = 0;
  readonly end = Infinity;
  readonly isGrowing = false;
  /** From this frame on, it repeats every `period` frames. */
  readonly repeatsFrom: number;
  readonly period: number;

  constructor(
    private readonly samples: Float32Array,
    private readonly loop: Loop,
  ) {
    this.repeatsFrom = loop.direction === 'backward' ? loop.end : loop.start;
    this.period = (loop.end - loop.start) * (loop.direction === 'alternating' ? 2 : 1);
  }

  copy(start: number, target: Float32Array): void {
    const { samples, loop } = this;
    const length = loop.end - loop.start;
    if (start < loop.end) copyFrames(samples, start, target);
    for (let at = Math.max(loop.end - start, 0); at < target.length;) {
      const past = start + at - loop.end;
      const isBackward =
        loop.direction === 'backward' || (loop.direction === 'alternating' && past % this.period < length);
      const step = isBackward ? -1 : 1;
      let frame = (isBackward ? loop.end - 1 : loop.start) + step * (past % length);
      const turn = Math.min(at + length - (past % length), target.length);
      for (; at < turn; at++, frame += step) target[at] = samples[frame];
    }
  }
}
