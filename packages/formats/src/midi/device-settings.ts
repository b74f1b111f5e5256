import { CENTRE, PARAMETER, type ChannelControls } from './channel-controls.ts';

const [NOT_REAL_TIME, REAL_TIME] = [0x7e, 0x7f];
const [DEVICE_CONTROL, TUNING] = [0x04, 0x08];
const [MASTER_VOLUME, MASTER_FINE_TUNING, MASTER_COARSE_TUNING] = [1, 3, 4];
const NAME_BYTES = 16;

/** Where a tuning is stored: its bank and program, in 14 bits. */
type Slot = number;

/** Semitones from equal temperament for each of C to B, from one or two bytes each. */
function readOctave(data: readonly number[], width: number): number[] {
  return Array.from({ length: Math.min(12, Math.floor(data.length / width)) }, (_, degree) =>
    width === 1 ? (data[degree] - 64) / 100 : ((data[2 * degree] << 7) + data[2 * degree + 1]) / CENTRE - 1,
  );
}

/** What the universal system-exclusive messages set: the MIDI Tuning Standard, and the master volume and tuning. */
export class DeviceSettings {
  level = 1;
  #fine = 0;
  #coarse = 0;
  /** Semitones from equal temperament, by key. */
  readonly #tunings = new Map<Slot, number[]>();

  constructor(private readonly channels: readonly { readonly controls: ChannelControls }[]) {}

  /** Semitones from equal temperament. */
  tuningOf(key: number, controls: ChannelControls): number {
    const bank = controls.coarseValueOf(PARAMETER.tuningBank);
    const stored = this.#tunings.get((bank << 7) | controls.coarseValueOf(PARAMETER.tuningProgram))?.[key];
    const ofChannel = (controls.octaveTuning[key % 12] ?? 0) + controls.transposition;
    return (stored ?? 0) + ofChannel + this.#coarse + this.#fine;
  }

  /** Takes a message without its first and last byte, and says whether notes that sound now follow it. */
  receive([realm, , group, kind, ...data]: readonly number[]): boolean {
    if (realm !== REAL_TIME && realm !== NOT_REAL_TIME) return false;
    if (group === TUNING) this.#tune(kind, data);
    else if (realm === REAL_TIME && group === DEVICE_CONTROL && data.length >= 2) {
      const value = (data[1] << 7) | data[0];
      if (kind === MASTER_VOLUME) this.level = (value / 0x3fff) * (value / 0x3fff);
      else if (kind === MASTER_FINE_TUNING) this.#fine = value / CENTRE - 1;
      else if (kind === MASTER_COARSE_TUNING) this.#coarse = data[1] - 64;
    }
    return realm === REAL_TIME;
  }

  #tune(kind: number, data: readonly number[]): void {
    const [program, banked] = [data[0], (data[0] << 7) | data[1]];
    if (kind === 1) this.#tuneAllKeys(program, data.slice(1 + NAME_BYTES));
    else if (kind === 4) this.#tuneAllKeys(banked, data.slice(2 + NAME_BYTES));
    else if (kind === 2) this.#tuneSomeKeys(program, data.slice(2));
    else if (kind === 7) this.#tuneSomeKeys(banked, data.slice(3));
    else if (kind === 5 || kind === 6) {
      const octave = readOctave(data.slice(2 + NAME_BYTES), kind - 4);
      this.#tunings.set(
        banked,
        Array.from({ length: 128 }, (_, key) => octave[key % 12] ?? 0),
      );
    } else if (kind === 8 || kind === 9) {
      const mask = (data[0] << 14) | (data[1] << 7) | data[2];
      const octave = readOctave(data.slice(3), kind - 7);
      this.channels.forEach(({ controls }, index) => {
        if ((mask >> index) & 1) controls.octaveTuning = octave;
      });
    }
  }

  #tuneAllKeys(slot: Slot, data: readonly number[]): void {
    const count = Math.min(128, Math.floor(data.length / 3));
    for (let key = 0; key < count; key++) this.#tuneKey(slot, [key, ...data.slice(3 * key, 3 * key + 3)]);
  }

  #tuneSomeKeys(slot: Slot, data: readonly number[]): void {
    for (let index = 0; index + 4 <= data.length; index += 4)
      this.#tuneKey(slot, data.slice(index, index + 4));
  }

  #tuneKey(slot: Slot, [key, semitone, high, low]: readonly number[]): void {
    const isUnchanged = (semitone & high & low) === 127;
    if (isUnchanged) return;
    const tuning = this.#tunings.get(slot) ?? [];
    tuning[key] = semitone + ((high << 7) | low) / 0x4000 - key;
    this.#tunings.set(slot, tuning);
  }
}
