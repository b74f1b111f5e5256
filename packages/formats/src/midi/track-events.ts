import { STATUS } from './interpreter.ts';

const META = 0xff;
const ESCAPE = 0xf7;
const END_OF_TRACK = 0x2f;
const TEMPO = 0x51;
const PORT = 0x21;
/** The data bytes of the live messages that some recorders leave in a file. The others have none. */
const SYSTEM_DATA_BYTES: Readonly<Record<number, number>> = { 0xf1: 1, 0xf2: 2, 0xf3: 1 };
/** More than any tuning message has. What is longer is some instrument's own data. */
const MAX_EXCLUSIVE_BYTES = 1024;

/** Each becomes several objects, and a file of 64 MB has room for 30 million. */
const MAX_EVENTS = 500_000;

export function brokenMidi(place: string, fault: string): Error {
  return new Error(`${place}: ${fault}. Export or copy the MIDI file again.`);
}

export interface TrackChunk {
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

/** A message for the instrument, or a tempo in microseconds a beat, or else only the end of its track. */
export interface TrackEvent {
  readonly tick: number;
  readonly track: number;
  /** Each port has 16 channels of its own. */
  readonly port: number;
  readonly message?: readonly number[];
  readonly tempo?: number;
}

class TrackReader {
  position: number;
  /** Where the first data byte above 127 is. */
  firstHighByte: number | undefined;
  #tick = 0;
  #port = 0;
  #runningStatus = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly chunk: TrackChunk,
    private readonly events?: TrackEvent[],
  ) {
    this.position = chunk.start;
  }

  /** One byte is only the time of an end mark that was cut off. */
  get hasEvent(): boolean {
    return this.position < this.chunk.end - 1;
  }

  /** Says whether the track goes on after it. */
  readEvent(): boolean {
    this.#tick += this.#variableNumber();
    const first = this.#byte();
    if (first === META) return this.#readMeta();
    if (first === STATUS.exclusive || first === ESCAPE) {
      const data = this.#take(this.#variableNumber());
      if (first !== ESCAPE && data.length <= MAX_EXCLUSIVE_BYTES) this.add({ message: [first, ...data] });
    } else if (first > STATUS.exclusive) this.#take(SYSTEM_DATA_BYTES[first] ?? 0);
    else this.#readMessage(first);
    return true;
  }

  add({ message, tempo }: Pick<TrackEvent, 'message' | 'tempo'>): void {
    this.events?.push({ tick: this.#tick, track: this.chunk.index, port: this.#port, message, tempo });
  }

  #readMessage(first: number): void {
    if (first >= 0x80) this.#runningStatus = first;
    else this.position--;
    const status = this.#runningStatus;
    if (status === 0) this.#fail('an event has no status byte');
    const place = this.position;
    const number = this.#byte();
    const value = status >= 0xc0 && status < STATUS.bend ? 0 : this.#byte();
    if (number > 127 || value > 127) this.firstHighByte ??= number > 127 ? place : place + 1;
    // Too high a value is meant as the most, but there is no telling which key or controller is meant.
    if (number > 127 && status < 0xc0) return;
    this.add({ message: [status, Math.min(number, 127), Math.min(value, 127)] });
  }

  #readMeta(): boolean {
    if (this.position === this.chunk.end) return true;
    const type = this.#byte();
    if (type === END_OF_TRACK && this.position === this.chunk.end) return true;
    const data = this.#take(this.#variableNumber());
    if (type === PORT && data.length === 1) this.#port = data[0];
    if (type === TEMPO) {
      const place = this.position - data.length;
      if (data.length !== 3) this.#fail(`a tempo has ${data.length} bytes instead of 3`, place);
      const tempo = (data[0] << 16) | (data[1] << 8) | data[2];
      if (tempo === 0) this.#fail('a beat has no length', place);
      this.add({ tempo });
    }
    return type !== END_OF_TRACK;
  }

  #fail(fault: string, position = this.position): never {
    throw brokenMidi(`track ${this.chunk.index}, byte ${position}`, fault);
  }

  #skip(count: number): void {
    if (this.position + count > this.chunk.end) this.#fail('the track ends in the middle of an event');
    this.position += count;
  }

  #take(count: number): Uint8Array {
    this.#skip(count);
    return this.bytes.subarray(this.position - count, this.position);
  }

  #byte(): number {
    this.#skip(1);
    return this.bytes[this.position - 1];
  }

  #variableNumber(): number {
    let value = 0;
    for (let count = 0; count < 4; count++) {
      const byte = this.#byte();
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    return this.#fail('a time or a length is longer than four bytes', this.position - 4);
  }
}

/** Throws if the tracks hold too many events, before any of them takes memory. */
export function checkEventCount(bytes: Uint8Array, chunks: readonly TrackChunk[]): void {
  let count = 0;
  for (const chunk of chunks) {
    const reader = new TrackReader(bytes, chunk);
    for (let goesOn = true; goesOn && reader.hasEvent; goesOn = reader.readEvent()) {
      if (++count <= MAX_EVENTS) continue;
      throw new Error(
        `track ${chunk.index}, byte ${reader.position}: the file is past the limit of ${MAX_EVENTS} events. Export fewer tracks or bars.`,
      );
    }
  }
}

/** The events of a track. Throws, with the place, if it is broken. */
export function readTrack(
  bytes: Uint8Array,
  chunk: TrackChunk,
  warn: (message: string) => void,
): TrackEvent[] {
  const events: TrackEvent[] = [];
  const reader = new TrackReader(bytes, chunk, events);
  const placeOf = (position: number): string => `track ${chunk.index}, byte ${position}`;
  let goesOn = true;
  while (goesOn && reader.hasEvent) goesOn = reader.readEvent();
  reader.add({});
  if (reader.firstHighByte !== undefined) {
    warn(
      `${placeOf(reader.firstHighByte)}: a data byte is above 127. Such a value is read as 127, and such a key is left out.`,
    );
  }
  if (goesOn)
    warn(`${placeOf(chunk.end)}: the end-of-track mark is missing or cut, so notes may be missing.`);
  else if (bytes.subarray(reader.position, chunk.end).some((byte) => byte !== 0)) {
    warn(`${placeOf(reader.position)}: what follows the end-of-track mark is not played.`);
  }
  return events;
}
