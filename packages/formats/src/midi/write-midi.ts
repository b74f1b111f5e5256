import { writeMidi as encodeMidi, type MidiEvent } from 'midi-file';
import { CENTRE, CONTROLLER, PARAMETER } from './channel-controls.ts';

export interface WrittenNote {
  /** Seconds. */
  readonly start: number;
  readonly end: number;
  /** Above 0, and at most 1. */
  readonly velocity: number;
  /** At its start and at each change: a fractional key, and a share of its velocity. */
  readonly path: readonly { readonly time: number; readonly pitch: number; readonly level: number }[];
}

const TICKS_PER_BEAT = 960;
const MICROSECONDS_PER_BEAT = 500_000;
const BEND_RANGES = { usual: 2, widest: 127 };
/** Counted from 0, and without that of the drums. */
const CHANNELS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15];

type Unplaced<T> = T extends unknown ? Omit<T, 'deltaTime'> : never;

const tickAt = (time: number): number => Math.round((time * TICKS_PER_BEAT * 1e6) / MICROSECONDS_PER_BEAT);
const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);
const keyOf = ({ path }: WrittenNote): number => clamp(Math.round(path[0].pitch), 0, 127);

/** A wheel bends all the notes of its channel, so notes share one only if they bend alike. */
class Channel {
  wheel = 0;
  expression = 127;
  lastEnd = -1;
  /** Until this tick, a note moves the wheel. */
  movesUntil = 0;
  /** By key. */
  readonly ends = new Map<number, number>();

  constructor(readonly number: number) {}

  /** The lower, the better it suits a note. From 3 up, some note is out of tune. */
  costOf(tick: number, key: number, wheel: number, isPlain: boolean): number {
    const isAlike = isPlain && wheel === this.wheel && this.expression === 127 && this.movesUntil <= tick;
    if (isAlike) return (this.ends.get(key) ?? 0) > tick ? 2.5 : 0;
    // The one that has rested longest, since a new bend reaches the notes that are dying away.
    if (this.lastEnd <= tick) return 1 + (this.lastEnd + 1) / (tick + 2);
    return 3 + Number(this.movesUntil > tick) + Math.abs(wheel - this.wheel) / (2 * CENTRE);
  }
}

class Track {
  outOfTune = 0;
  readonly #events: { readonly tick: number; readonly event: Unplaced<MidiEvent> }[] = [];
  readonly #channels = CHANNELS.map((number) => new Channel(number));

  /** `range` is in semitones. Without one, nothing is bent. */
  constructor(private readonly range: number | undefined) {}

  /** Takes the notes in the order of their starts. */
  add(note: WrittenNote): void {
    const { path, velocity } = note;
    const [key, start, end] = [keyOf(note), tickAt(note.start), tickAt(note.end)];
    const wheelFor = (pitch: number): number =>
      this.range ? clamp(Math.round(((pitch - key) / this.range) * CENTRE), -CENTRE, CENTRE - 1) : 0;
    const isPlain = path.length === 1 && path[0].level === 1;
    const costs = this.#channels.map((each) => each.costOf(start, key, wheelFor(path[0].pitch), isPlain));
    const cost = Math.min(...costs);
    const channel = this.#channels[costs.indexOf(cost)];
    if (channel.lastEnd < 0) this.#setRange(channel);
    const stroke = { channel: channel.number, noteNumber: key };
    const follow = ({ time, pitch, level }: WrittenNote['path'][number]): void =>
      this.#steer(channel, tickAt(time), wheelFor(pitch), clamp(Math.round(127 * Math.sqrt(level)), 0, 127));
    const fits = cost < 3;
    if (fits) follow(path[0]);
    else this.outOfTune++;
    this.#put(start, { type: 'noteOn', ...stroke, velocity: clamp(Math.round(127 * velocity), 1, 127) });
    if (fits) path.slice(1).forEach(follow);
    this.#put(end, { type: 'noteOff', ...stroke, velocity: 64 });
    channel.ends.set(key, Math.max(end, channel.ends.get(key) ?? 0));
    channel.lastEnd = Math.max(channel.lastEnd, end);
    if (fits && !isPlain) channel.movesUntil = end;
  }

  events(title: string | undefined): MidiEvent[] {
    let last = 0;
    // The sort is stable, so at one tick an earlier note ends before a later one starts.
    const played = this.#events
      .toSorted((a, b) => a.tick - b.tick)
      .map(({ tick, event }) => {
        const deltaTime = tick - last;
        last = tick;
        return { ...event, deltaTime };
      });
    // The library writes each letter as one byte.
    const text = Array.from(new TextEncoder().encode(title ?? ''), (byte) => String.fromCharCode(byte)).join(
      '',
    );
    return [
      ...(text ? [{ deltaTime: 0, type: 'trackName', text } as const] : []),
      { deltaTime: 0, type: 'setTempo', microsecondsPerBeat: MICROSECONDS_PER_BEAT },
      ...played,
      { deltaTime: 0, type: 'endOfTrack' },
    ];
  }

  #put(tick: number, event: Unplaced<MidiEvent>): void {
    this.#events.push({ tick, event });
  }

  #control({ number }: Channel, tick: number, controllerType: number, value: number): void {
    this.#put(tick, { type: 'controller', channel: number, controllerType, value });
  }

  #setRange(channel: Channel): void {
    if (!this.range) return;
    this.#control(channel, 0, CONTROLLER.registered, 0);
    this.#control(channel, 0, CONTROLLER.registeredFine, PARAMETER.bendRange);
    this.#control(channel, 0, CONTROLLER.dataEntry, this.range);
    this.#control(channel, 0, CONTROLLER.dataEntryFine, 0);
  }

  #steer(channel: Channel, tick: number, wheel: number, expression: number): void {
    if (wheel !== channel.wheel)
      this.#put(tick, { type: 'pitchBend', channel: channel.number, value: wheel });
    if (expression !== channel.expression) this.#control(channel, tick, CONTROLLER.expression, expression);
    channel.wheel = wheel;
    channel.expression = expression;
  }
}

/** A Standard MIDI File of format 0 at 120 beats a minute. Pitches between the keys are bent, on channels of their own. */
export function writeMidi(
  notes: readonly WrittenNote[],
  warn: (message: string) => void,
  title?: string,
): Uint8Array {
  const { usual, widest } = BEND_RANGES;
  const playable = notes.filter(({ path: [{ pitch }] }) => pitch >= -usual && pitch <= 127 + usual);
  if (playable.length < notes.length) {
    warn(`notes beyond the keys of MIDI (${notes.length - playable.length}) are left out. Transpose them.`);
  }
  const farthest = playable.reduce(
    (most, note) => note.path.reduce((far, { pitch }) => Math.max(far, Math.abs(pitch - keyOf(note))), most),
    0,
  );
  const track = new Track(farthest < 1 / CENTRE ? undefined : clamp(Math.ceil(farthest), usual, widest));
  for (const note of playable.toSorted((a, b) => a.start - b.start)) track.add(note);
  if (track.outOfTune > 0) {
    warn(
      `more pitches are bent at once than MIDI's ${CHANNELS.length} channels can hold, so some notes (${track.outOfTune}) take the nearest bend. Play fewer at once, or quantize them.`,
    );
  }
  const header = { format: 0, numTracks: 1, ticksPerBeat: TICKS_PER_BEAT } as const;
  return Uint8Array.from(encodeMidi({ header, tracks: [track.events(title)] }));
}
