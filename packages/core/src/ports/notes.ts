import type { KeyEvent } from '../plugins/services.ts';
import type { Note } from './items.ts';

/** More than the rounding error of a difference of times, and far less than a frame. */
const ROUNDING = 1e-9;

/** How many of a note's changes have happened by a time. */
function countChanges({ time: start, changes = [] }: Note, time: number): number {
  let [low, high] = [0, changes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (changes[middle].after <= time - start + ROUNDING) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The frequency and velocity that a held note has at a time, with its bends and swells. */
export function noteAt(note: Note, time: number): Pick<Note, 'frequency' | 'velocity'> {
  const { pitch = 1, level = 1 } = note.changes?.[countChanges(note, time) - 1] ?? {};
  return { frequency: note.frequency * pitch, velocity: note.velocity * level };
}

/** Tells apart the keys of a keyboard, which may have one key down on several channels. */
export const idOfKey = ({ key, midi }: KeyEvent): number => key + 128 * (midi?.channel ?? 0);

/** The notes that are down, and which of them each note-off ends. */
export class HeldNotes {
  /** Oldest first. */
  readonly all = new Set<Note>();
  readonly #byKey = new Map<number, Note[]>();

  press(note: Note): void {
    const twins = this.#byKey.get(note.key) ?? [];
    twins.push(note);
    this.#byKey.set(note.key, twins);
    this.all.add(note);
  }

  /** Ends and returns the note on that key that the note-off names by `start` and `channel`, or else the oldest. */
  lift({ key, start, channel }: Note): Note | undefined {
    const twins = this.#byKey.get(key);
    if (!twins) return undefined;
    let index = twins.findIndex((note) => note.time === (start ?? note.time) && note.channel === channel);
    if (index < 0) index = twins.findIndex((note) => note.time === start);
    const [note] = twins.splice(Math.max(index, 0), 1);
    if (twins.length === 0) this.#byKey.delete(key);
    this.all.delete(note);
    return note;
  }
}
