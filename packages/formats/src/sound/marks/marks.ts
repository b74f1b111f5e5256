/** A cue point, or a region if it has an `end`. Places are frames, and an end is the first frame after. */
export interface Marker {
  readonly start: number;
  readonly end?: number;
  readonly label?: string;
}

/** The frames that a sampler repeats, from `start` up to but not including `end`. */
export interface SamplerLoop {
  readonly start: number;
  readonly end: number;
  readonly direction: 'forward' | 'alternating' | 'backward';
}

/** What a sound editor or a sampler noted in a file. Every place lies within the sound, and no list is empty. */
export interface Marks {
  /** In order of their starts. */
  readonly markers?: readonly Marker[];
  /** In the file's order, so the first is the one that sustains a note. */
  readonly loops?: readonly SamplerLoop[];
  /** Set if some were damaged or lay outside the sound. It is for whoever uses the marks to warn of that. */
  readonly lostMarks?: boolean;
}

/** Keeps what lies within a sound of this length. */
export function fitMarks({ markers = [], loops = [], lostMarks }: Marks, frames: number): Marks {
  const fit = <T extends Marker>(marks: readonly T[]): T[] =>
    marks
      .map((mark) => (mark.end === undefined ? mark : { ...mark, end: Math.min(mark.end, frames) }))
      .filter(({ start, end = frames }) => start < end);
  const keptMarkers = fit(markers).toSorted((a, b) => a.start - b.start);
  const keptLoops = fit(loops);
  // A cue on the very end only closes the last slice.
  const isLost =
    lostMarks === true || keptLoops.length < loops.length || markers.some(({ start }) => start > frames);
  return {
    ...(keptMarkers.length > 0 && { markers: keptMarkers }),
    ...(keptLoops.length > 0 && { loops: keptLoops }),
    ...(isLost && { lostMarks: true }),
  };
}
