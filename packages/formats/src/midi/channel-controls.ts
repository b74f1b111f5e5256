export const CONTROLLER = {
  dataEntry: 6,
  volume: 7,
  expression: 11,
  dataEntryFine: 38,
  sustain: 64,
  sostenuto: 66,
  dataIncrement: 96,
  dataDecrement: 97,
  unregisteredFine: 98,
  unregistered: 99,
  registeredFine: 100,
  registered: 101,
  allSoundOff: 120,
  resetControllers: 121,
  allNotesOff: 123,
} as const;

/** The registered parameters, which the data entry controllers set. */
export const PARAMETER = {
  bendRange: 0,
  fineTuning: 1,
  coarseTuning: 2,
  tuningProgram: 3,
  tuningBank: 4,
  mpeZone: 6,
} as const;

/** The middle of a number of 14 bits, such as the wheel at rest. */
export const CENTRE = 8192;
const NO_PARAMETER = 0x3fff;
/** As General MIDI starts them, in 14 bits. Any other starts at 0. */
const FIRST_VALUES: Readonly<Record<number, number>> = {
  [PARAMETER.bendRange]: 2 << 7,
  [PARAMETER.fineTuning]: CENTRE,
  [PARAMETER.coarseTuning]: CENTRE,
};

/** The wheel, the levels and the tuning of one channel. */
export class ChannelControls {
  wheel = CENTRE;
  /** Semitones for each of C to B. */
  octaveTuning: readonly number[] = [];
  #volume = 100;
  #expression = 127;
  #selected = NO_PARAMETER;
  readonly #parameters = new Map<number, number>();

  /** In semitones. */
  get bend(): number {
    const range = this.valueOf(PARAMETER.bendRange);
    return ((this.wheel - CENTRE) / CENTRE) * ((range >> 7) + (range & 127) / 100);
  }

  /** In semitones. */
  get transposition(): number {
    const fine = (this.valueOf(PARAMETER.fineTuning) - CENTRE) / CENTRE;
    return this.coarseValueOf(PARAMETER.coarseTuning) - 64 + fine;
  }

  /** General MIDI squares both controllers. */
  get level(): number {
    const share = (this.#volume / 127) * (this.#expression / 127);
    return share * share;
  }

  valueOf(parameter: number): number {
    return this.#parameters.get(parameter) ?? FIRST_VALUES[parameter] ?? 0;
  }

  coarseValueOf(parameter: number): number {
    return this.valueOf(parameter) >> 7;
  }

  set(parameter: number, value: number): void {
    this.#parameters.set(parameter, value);
  }

  /** Returns the registered parameter that this changes, if any. */
  control(controller: number, value: number): number | undefined {
    const selected = this.#selected;
    if (controller === CONTROLLER.volume) this.#volume = value;
    else if (controller === CONTROLLER.expression) this.#expression = value;
    else if (controller === CONTROLLER.registered) this.#selected = (value << 7) | (selected & 127);
    else if (controller === CONTROLLER.registeredFine) this.#selected = (selected & ~127) | value;
    else if (controller === CONTROLLER.unregistered || controller === CONTROLLER.unregisteredFine) {
      this.#selected = NO_PARAMETER;
    } else if (controller === CONTROLLER.resetControllers) {
      [this.wheel, this.#expression, this.#selected] = [CENTRE, 127, NO_PARAMETER];
    } else if (selected !== NO_PARAMETER) return this.#enter(controller, value);
    return undefined;
  }

  #enter(controller: number, value: number): number | undefined {
    const parameter = this.#selected;
    const before = this.valueOf(parameter);
    const step = parameter <= PARAMETER.fineTuning ? 1 : 128;
    const after = {
      [CONTROLLER.dataEntry]: value << 7,
      [CONTROLLER.dataEntryFine]: (before & ~127) | value,
      [CONTROLLER.dataIncrement]: Math.min(before + step, 0x3fff),
      [CONTROLLER.dataDecrement]: Math.max(before - step, 0),
    }[controller];
    if (after === undefined) return undefined;
    this.set(parameter, after);
    return parameter;
  }
}
