import type { Stroke } from './channel-keys.ts';
import { isSameExpression, MidiInterpreter, type Expression, type MidiListener } from './interpreter.ts';
import { readTracks, type MidiTracks } from './read-tracks.ts';
import type { TrackEvent } from './track-events.ts';
import { nameUnfollowed } from './unfollowed.ts';
import { findUnpaired } from './unpaired.ts';

export interface TimedExpression extends Expression {
  readonly time: number;
}

export interface MidiNote extends Stroke {
  /** Seconds. */
  readonly start: number;
  /** When the key and the pedals have all let go. */
  readonly end: number;
  /** At its start, and at each change before its end. */
  readonly expressions: readonly TimedExpression[];
  /** On channel 10, where General MIDI's keys choose drums and not pitches. */
  readonly isDrum: boolean;
}

export interface MidiScore {
  readonly trackCount: number;
  /** In the order of their starts. */
  readonly notes: readonly MidiNote[];
  /** By name, what would change the sound on a General MIDI instrument and is not in the notes, with its channels. */
  readonly unfollowed: ReadonlyMap<string, ReadonlySet<number>>;
}

type GrowingNote = MidiNote & { end: number; expressions: TimedExpression[] };

/** Microseconds a beat: 120 beats a minute. */
const DEFAULT_TEMPO = 500_000;
const DRUM_CHANNEL = 10;
/** Each controller is tried on each note that sounds, so a small file could ask for billions. */
const MAX_MOVES = { tried: 20_000_000, kept: 2_000_000 };

class Performance {
  readonly notes: GrowingNote[] = [];
  readonly unfollowed = new Map<string, Set<number>>();
  /** The notes that have no note-off. */
  readonly unended: MidiNote[] = [];
  /** When notes stopped following their controllers, if they had to. */
  stillFrom: number | undefined;
  readonly #sounding = new Map<Stroke, GrowingNote>();
  readonly #moves = { tried: 0, kept: 0 };
  #time = 0;

  constructor(private readonly secondsPerTick: MidiTracks['secondsPerTick']) {}

  /** Plays events that share a tempo map, after all that has been played. */
  play(events: readonly TrackEvent[]): void {
    const ports = new Map<number, MidiInterpreter>();
    const unpaired = findUnpaired(events);
    let pace = { tick: 0, time: this.#time, tickLength: this.secondsPerTick(DEFAULT_TEMPO) };
    for (const event of events) {
      const { tick, track, port, tempo, message } = event;
      const time = (this.#time = pace.time + (tick - pace.tick) * pace.tickLength);
      if (tempo) pace = { tick, time, tickLength: this.secondsPerTick(tempo) };
      if (!message) continue;
      const interpreter = ports.get(port) ?? this.#newInterpreter();
      ports.set(port, interpreter);
      const mayLackOff = unpaired.has(event);
      interpreter.receive(message, { track, mayLackOff });
      if (mayLackOff) this.unended.push(this.notes.at(-1)!);
      const name = nameUnfollowed(message);
      if (name)
        this.unfollowed.set(name, (this.unfollowed.get(name) ?? new Set()).add((message[0] & 15) + 1));
    }
    for (const interpreter of ports.values()) interpreter.silence();
  }

  #newInterpreter(): MidiInterpreter {
    const interpreter: MidiInterpreter = new MidiInterpreter({
      start: (stroke, expression) => {
        const time = this.#time;
        const isDrum = stroke.channel === DRUM_CHANNEL && !interpreter.isInZone(stroke.channel);
        const note = { ...stroke, start: time, end: time, expressions: [{ time, ...expression }], isDrum };
        this.notes.push(note);
        this.#sounding.set(stroke, note);
      },
      move: this.#move,
      end: (stroke) => {
        const note = this.#sounding.get(stroke)!;
        note.end = this.#time;
        if (note.end > note.start && note.expressions.at(-1)!.time === note.end) note.expressions.pop();
        this.#sounding.delete(stroke);
      },
    });
    return interpreter;
  }

  readonly #move: MidiListener['move'] = (strokes, expressionOf) => {
    const [time, moves] = [this.#time, this.#moves];
    if (moves.tried > MAX_MOVES.tried || moves.kept > MAX_MOVES.kept) this.stillFrom ??= time;
    if (this.stillFrom !== undefined) return;
    for (const stroke of strokes) {
      moves.tried++;
      const { expressions } = this.#sounding.get(stroke)!;
      const [last, expression] = [expressions.at(-1)!, expressionOf(stroke)];
      if (isSameExpression(last, expression)) continue;
      if (last.time === time) expressions.pop();
      expressions.push({ time, ...expression });
      moves.kept++;
    }
  };
}

/** The notes of a Standard MIDI File. What it throws names the track and the byte, both counted from 0. */
export function readMidi(bytes: Uint8Array, warn: (message: string) => void): MidiScore {
  const { format, tracks, secondsPerTick } = readTracks(bytes, warn);
  // The tracks of format 2 are separate patterns, so they follow one another.
  const sections = format === 2 ? tracks : [tracks.flat().sort((a, b) => a.tick - b.tick)];
  const played = new Performance(secondsPerTick);
  for (const section of sections) played.play(section);
  const { notes, unfollowed, unended, stillFrom } = played;
  if (unended.length > 0) {
    const [{ track, key, start }] = unended;
    const others = unended.length > 1 ? `, like ${unended.length - 1} more` : '';
    warn(
      `track ${track}: key ${key} at ${start.toFixed(3)} s is never lifted${others}. It is held until it is struck again, or to the end.`,
    );
  }
  if (stillFrom !== undefined) {
    warn(
      `from ${stillFrom.toFixed(3)} s on, held notes do not bend or swell: the file is past the limit of ${MAX_MOVES.kept} such changes. Export fewer tracks or bars.`,
    );
  }
  return { trackCount: tracks.length, notes, unfollowed };
}
