export type PressKey = (key: number, velocity: number) => void;

const NOTE_OFF = 0x80;
const NOTE_ON = 0x90;
const CONTROL_CHANGE = 0xb0;
const SUSTAIN_PEDAL = 64;
const PEDAL_DOWN = 64;
const ALL_SOUND_OFF = 120;
const ALL_NOTES_OFF = 123;

/** Turns the messages of one MIDI device, on any channel, into keys. */
export class MidiKeys {
  readonly #down = new Set<number>();
  readonly #sustained = new Set<number>();
  #isPedalDown = false;

  constructor(private readonly press: PressKey) {}

  receive([status, number, value]: Iterable<number>): void {
    const kind = status & 0xf0;
    if (kind === NOTE_ON && value > 0) {
      this.#sustained.delete(number);
      this.#down.add(number);
      this.press(number, value / 127);
    } else if (kind === NOTE_ON || kind === NOTE_OFF) this.#lift(number);
    else if (kind !== CONTROL_CHANGE) return;
    else if (number === SUSTAIN_PEDAL) this.#setPedal(value >= PEDAL_DOWN);
    else if (number === ALL_SOUND_OFF || number === ALL_NOTES_OFF) this.liftAll();
  }

  liftAll(): void {
    this.#setPedal(false);
    for (const key of this.#down) this.#lift(key);
  }

  #lift(key: number): void {
    if (!this.#down.delete(key)) return;
    if (this.#isPedalDown) this.#sustained.add(key);
    else this.press(key, 0);
  }

  #setPedal(isDown: boolean): void {
    this.#isPedalDown = isDown;
    if (isDown) return;
    for (const key of this.#sustained) this.press(key, 0);
    this.#sustained.clear();
  }
}
