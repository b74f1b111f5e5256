import type { ScoreNote } from './score.ts';

/** More than the rounding error of start + duration, and far less than a frame. */
const ROUNDING = 1e-9;

interface Cue {
  readonly time: number;
  readonly isOn: boolean;
  readonly note: ScoreNote;
}

/** Key-downs and key-ups in time order. At one time the ups go first, but never before their own down. */
export function cuesOf(score: readonly ScoreNote[]): Cue[] {
  const downs = score.map((note) => ({ time: note.start, isOn: true, note })).sort((a, b) => a.time - b.time);
  let next = 0;
  const ups = score
    .toSorted((a, b) => a.end - b.end)
    .map((note) => {
      while (next < downs.length && downs[next].time < note.end - ROUNDING) next++;
      const meetsDown = next < downs.length && downs[next].time <= note.end + ROUNDING;
      return { time: Math.max(meetsDown ? downs[next].time : note.end, note.start), isOn: false, note };
    });
  const rank = ({ time, isOn, note }: Cue): number => (isOn ? 1 : time > note.start ? 0 : 2);
  return [...downs, ...ups].sort((a, b) => a.time - b.time || rank(a) - rank(b));
}
