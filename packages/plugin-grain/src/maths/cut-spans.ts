import type { Marker } from '@grainloom/formats';

/** A stretch of a recording, in frames. */
export interface Span {
  readonly start: number;
  readonly length: number;
}

/** Where there are more pieces than frames, several have the same frame. */
function divide({ start, length }: Span, pieces: number): Span[] {
  const edge = (index: number): number => Math.floor((index * length) / pieces);
  return Array.from({ length: pieces }, (_, index) => ({
    start: start + edge(index),
    length: Math.max(edge(index + 1) - edge(index), 1),
  }));
}

/** A span from each marker to its region's end, or else to the next marker. Markers that say the same count once. */
export function markedSpans(frames: number, markers: readonly Marker[]): Span[] {
  const spans = new Map<string, Span>();
  let next = 0;
  for (const { start, end } of markers) {
    while (next < markers.length && markers[next].start <= start) next++;
    const length = (end ?? markers.at(next)?.start ?? frames) - start;
    spans.set(`${start} ${length}`, { start, length });
  }
  return [...spans.values()];
}

/** Exactly `count` spans in time order, from the first `count` onsets. With fewer, the longest are divided evenly. */
export function cutSpans(frames: number, count: number, onsets: readonly number[]): Span[] {
  const starts = onsets.length > 0 ? onsets.slice(0, count).sort((a, b) => a - b) : [0];
  const spans = starts.map((start, index) => ({ start, length: (starts.at(index + 1) ?? frames) - start }));
  const pieces = spans.map(() => 1);
  for (let made = spans.length; made < count; made++) {
    let longest = 0;
    for (let index = 1; index < spans.length; index++)
      if (spans[index].length * pieces[longest] > spans[longest].length * pieces[index]) longest = index;
    pieces[longest]++;
  }
  return spans.flatMap((span, index) => divide(span, pieces[index]));
}
