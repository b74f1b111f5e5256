import { pow } from '@grainloom/maths';
import { heldTo } from '../node/param-values.ts';
import { isLive, type ListSpec, type NumberSpec, type ParamSpec } from '../node/params.ts';
import { BLOCK_SIZE } from '../time.ts';

/** The straight segment of a ramp that lies in one block. */
export interface Slope {
  readonly from: number;
  readonly to: number;
  /** After this many frames, the value stays at `to`. */
  readonly frames: number;
}

type Value = number | readonly number[];

/** Moves a number or a list from one value to another over time. */
export class Ramp {
  private constructor(
    private readonly spec: NumberSpec | ListSpec,
    private readonly from: Value,
    private readonly to: Value,
    private readonly start: number,
    readonly end: number,
  ) {}

  /** Undefined for a value that can only jump. */
  static between(
    spec: ParamSpec,
    from: unknown,
    to: unknown,
    start: number,
    frames: number,
  ): Ramp | undefined {
    if (frames <= 0 || !isLive(spec) || (spec.kind !== 'number' && spec.kind !== 'list')) return undefined;
    if (spec.kind === 'list' && (from as number[]).length !== (to as number[]).length) return undefined;
    return new Ramp(spec, from as Value, to as Value, start, start + frames);
  }

  valueAt(frame: number): Value {
    const { spec, from, to } = this;
    if (frame >= this.end) return to;
    if (typeof from === 'number') return heldTo(spec, this.#along(from, to as number, frame));
    return from.map((item, index) => heldTo(spec, this.#along(item, (to as number[])[index], frame)));
  }

  slopeAt(frame: number): Slope | undefined {
    const { from, to } = this;
    if (typeof from !== 'number') return undefined;
    const frames = Math.min(Math.max(this.end - frame, 0), BLOCK_SIZE);
    const at = (place: number): number => this.#along(from, to as number, place);
    return { from: at(frame), to: at(frame + frames), frames };
  }

  #along(from: number, to: number, frame: number): number {
    if (frame >= this.end) return to;
    const share = (frame - this.start) / (this.end - this.start);
    const isByRatio = 'scale' in this.spec && this.spec.scale === 'log' && from > 0 && to > 0;
    return isByRatio ? from * pow(to / from, share) : from + (to - from) * share;
  }
}
