/** One channel of sound that can be read at any place. A frame never changes once it can be read. */
export interface Track {
  /** It has the frames from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  /** Whether those two move on, as they do while a sound is being recorded. */
  readonly isGrowing: boolean;
  /** Fills `target` from frame `start` on, with silence where the track has nothing. */
  copy(start: number, target: Float32Array): void;
}

export function copyFrames(source: Float32Array, start: number, target: Float32Array): void {
  const from = Math.min(Math.max(-start, 0), target.length);
  const to = Math.max(Math.min(source.length - start, target.length), from);
  target.fill(0, 0, from).fill(0, to);
  if (to > from) target.set(source.subarray(start + from, start + to), from);
}

export function trackOf(samples: Float32Array): Track {
  return {
    first: 0,
    end: samples.length,
    isGrowing: false,
    copy: (start, target) => copyFrames(samples, start, target),
  };
}

/** `a` times one array plus `b` times another of its length, worked out as it is read. */
export function mixedTrack(a: number, one: Float32Array, b: number, other: Float32Array): Track {
  return {
    ...trackOf(one),
    copy(start, target) {
      target.fill(0);
      const end = Math.min(one.length - start, target.length);
      for (let at = Math.max(-start, 0); at < end; at++)
        target[at] = a * one[start + at] + b * other[start + at];
    },
  };
}
