import {
  KNOB_NUMBERS,
  type GraphDocument,
  type MidiKnob,
  type NumberSpec,
  type ParamSpec,
} from '@grainloom/core';
import { endsOf, positionOf, valueAt } from './slider-scale.ts';

const CONTROL_CHANGE = 0xb0;
const TOP = 127;
/** A knob that comes within this many of its steps has reached a value. */
const REACH = 2;

export interface ControlChange {
  readonly controller: number;
  /** From 1 to 16. */
  readonly channel: number;
  /** From 0 to 127. */
  readonly step: number;
}

/** Nothing if the message is not one that a knob could be mapped to. */
export function readControlChange([status, controller, step]: Iterable<number>): ControlChange | undefined {
  const isKnob =
    (status & 0xf0) === CONTROL_CHANGE && controller <= KNOB_NUMBERS.controller.max && step <= TOP;
  return isKnob ? { controller, channel: (status & 0x0f) + 1, step } : undefined;
}

/** What the knobs turn, by `node.parameter`. A `LiveRun` is one. */
export interface KnobTarget {
  /** The first is followed. With none, the knob does nothing. */
  specsOf(name: string): readonly ParamSpec[];
  /** It may lag behind what was set. */
  currentValue(name: string): unknown;
}

interface Grip {
  readonly knob: MidiKnob;
  readonly step: number;
  /** While the knob holds the parameter: the value that was last seen there, and those sent since. */
  readonly values: readonly unknown[];
}

/** The parameter's slider with the knob's ends, and the way between a step and a position on it. */
function sliderOf(spec: NumberSpec, { range }: MidiKnob): [NumberSpec, (share: number) => number] {
  const [first, last] = range ?? endsOf(spec);
  const slider = { ...spec, slider: [Math.min(first, last), Math.max(first, last)] } as const;
  return [slider, (share) => (first > last ? 1 - share : share)];
}

function valueOf(spec: ParamSpec, knob: MidiKnob, step: number): unknown {
  if (spec.kind === 'flag') return step > TOP / 2;
  if (spec.kind === 'choice') return spec.options[Math.floor((step * spec.options.length) / (TOP + 1))];
  if (spec.kind !== 'number') return undefined;
  const [slider, orient] = sliderOf(spec, knob);
  return valueAt(slider, orient(step / TOP), TOP);
}

function passes(spec: NumberSpec, knob: MidiKnob, steps: readonly number[], value: number): boolean {
  const [slider, orient] = sliderOf(spec, knob);
  const goal = orient(positionOf(slider, value)) * TOP;
  return Math.min(...steps) - REACH <= goal && goal <= Math.max(...steps) + REACH;
}

/**
 * Turns the controller messages of one MIDI device into the values of a graph's `midi` knobs. A knob picks a number up
 * when it reaches it, and lets go when something else moves it, so that the number never jumps.
 */
export class MidiKnobs {
  readonly #grips = new Map<string, Grip>();

  constructor(
    private readonly target: KnobTarget,
    private readonly set: (name: string, value: unknown) => void,
  ) {}

  /** Says whether the message belongs to a knob, and so is not for the keys. */
  receive(message: Iterable<number>, { midi = {} }: Pick<GraphDocument, 'midi'>): boolean {
    const change = readControlChange(message);
    if (!change) return false;
    const turned = Object.entries(midi).filter(
      ([, { controller, channel = change.channel }]) =>
        controller === change.controller && channel === change.channel,
    );
    for (const [name, knob] of turned) this.#turn(name, knob, change.step);
    return turned.length > 0;
  }

  #turn(name: string, knob: MidiKnob, step: number): void {
    const spec = this.target.specsOf(name).at(0);
    const value = spec && valueOf(spec, knob, step);
    if (!spec || value === undefined) return;
    const current = this.target.currentValue(name);
    const last = this.#grips.get(name);
    const grip = JSON.stringify(last?.knob) === JSON.stringify(knob) ? last : undefined;
    const seen = grip?.values.indexOf(current) ?? -1;
    const values = grip && seen >= 0 ? grip.values.slice(seen) : [current];
    const isHeld =
      seen >= 0 ||
      spec.kind !== 'number' ||
      knob.pickUp === false ||
      value === current ||
      passes(spec, knob, [step, grip?.step ?? step], current as number);
    const isNew = isHeld && value !== values.at(-1);
    if (isNew) values.push(value);
    this.#grips.set(name, { knob, step, values: isHeld ? values.slice(-2 * TOP) : [] });
    if (isNew) this.set(name, value);
  }
}
