// Plugins rebuild a slice from its fields, so all else that is known of its sound is found from `samples`.

import { trackOf, type Track } from './track.ts';

export interface SliceSource {
  /** The sound on one channel, and the frame of it at which the slice's `samples` begin. */
  readonly mono: Track;
  readonly origin: number;
  readonly sides?: readonly [left: Track, right: Track];
  /** For a running sound: the seconds that it has run on, at a time of the graph, past the end of `samples`. */
  readonly slideAt?: (time: number) => number;
}

const sources = new WeakMap<Float32Array, SliceSource>();

export function setSource(samples: Float32Array, source: SliceSource): void {
  sources.set(samples, source);
}

export function sourceOf(samples: Float32Array): SliceSource {
  let source = sources.get(samples);
  // A plugin may keep a bank for longer than a running sound keeps its past.
  if (!source || source.origin < source.mono.first) {
    source = { mono: trackOf(samples), origin: 0 };
    sources.set(samples, source);
  }
  return source;
}

/** The same samples, with no copy, as an array whose slices sound in stereo. */
export function withSides(samples: Float32Array, left: Track, right: Track): Float32Array {
  const view = samples.subarray();
  setSource(view, { ...sourceOf(samples), sides: [left, right] });
  return view;
}

/**
 * The seconds by which a captured sound has run on, at this time, since the bank with these samples was cut.
 * Added to a slice's start, it keeps the slice at a steady delay. It is 0 for a file.
 */
export function slideOf(samples: Float32Array, time: number): number {
  return sources.get(samples)?.slideAt?.(time) ?? 0;
}
