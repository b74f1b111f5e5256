import { HeldNotes, type Note } from '@grainloom/core';
import { Voice } from './voice.ts';

/** On a single voice, a note that overlaps the next by no more than this is legato, and nothing is lost. */
const LEGATO = { seconds: 0.05, share: 0.25 };

function isBetterToTake(a: Voice, b: Voice): boolean {
  if (a.note) return b.note !== undefined && a.startOrder < b.startOrder;
  return b.note !== undefined || a.freeSince < b.freeSince;
}

/** Decides which voice plays which note. */
export class VoicePool {
  readonly voices: readonly Voice[];
  /** The most notes that were down at once. */
  needed = 0;
  /** How many notes that have ended were cut short or left out, and when the first was. */
  readonly #lost = { count: 0, time: Infinity };
  /** When each note that is down with no voice was left without. */
  readonly #voiceless = new Map<Note, number>();
  /** A stolen note stays until its own note-off, which then cuts nothing. */
  readonly #held = new HeldNotes();
  #started = 0;

  constructor(count: number, sampleRate: number) {
    this.voices = Array.from({ length: count }, () => new Voice(sampleRate));
  }

  get lost(): { readonly count: number; readonly time: number } {
    const [first = Infinity] = this.#voiceless.values();
    return { count: this.#lost.count + this.#voiceless.size, time: Math.min(this.#lost.time, first) };
  }

  /** Takes all the events of one frame. Notes from earlier frames end before any new one starts. */
  play(events: readonly Note[], frame: number, tailFrames: number): void {
    const starting = new HeldNotes();
    const lateEnds: Note[] = [];
    const startTimes = new Set<string>();
    for (const event of events) {
      if (event.velocity > 0) {
        starting.press(event);
        startTimes.add(`${event.key} ${event.time}`);
      } else if (startTimes.has(`${event.key} ${event.start}`) || !this.#release(event, frame)) {
        lateEnds.push(event);
      }
    }
    const notes = [...starting.all];
    const instantEnds = lateEnds.filter((end) => starting.lift(end));
    const lasting = starting.all;
    let spare = this.voices.filter(({ note }) => !note).length - lasting.size;
    for (const note of notes) {
      this.#held.press(note);
      // A note of no length is not worth the voice of one that lasts.
      if (lasting.has(note) || spare-- > 0) this.#start(note, frame, tailFrames);
      else this.#voiceless.set(note, note.time);
    }
    this.needed = Math.max(this.needed, this.#held.all.size);
    for (const end of instantEnds) this.#release(end, frame);
  }

  #start(note: Note, frame: number, tailFrames: number): void {
    const voice = this.voices.reduce((best, other) => (isBetterToTake(other, best) ? other : best));
    if (voice.note) this.#voiceless.set(voice.note, note.time);
    voice.start(note, frame, tailFrames);
    voice.startOrder = this.#started++;
  }

  /** Returns whether the key was down. */
  #release(end: Note, frame: number): boolean {
    const note = this.#held.lift(end);
    if (!note) return false;
    this.voices.find((voice) => voice.note === note)?.release(frame);
    const cutAt = this.#voiceless.get(note);
    if (cutAt === undefined) return true;
    this.#voiceless.delete(note);
    const allowed = Math.min(LEGATO.seconds, LEGATO.share * (end.time - note.time));
    if (this.voices.length > 1 || end.time - cutAt >= allowed) {
      this.#lost.count++;
      this.#lost.time = Math.min(this.#lost.time, cutAt);
    }
    return true;
  }
}
