import type { Clock, ListControl, NumberControl } from '../node/context.ts';
import { heldTo } from '../node/param-values.ts';
import type { ListSpec, NumberRange, NumberSpec } from '../node/params.ts';
import type { Vector } from '../ports/items.ts';
import { channelOf, type SignalBlock } from '../ports/signal-block.ts';
import { BLOCK_SIZE } from '../time.ts';
import type { Slope } from '../timeline/ramp.ts';
import { Glide } from './glide.ts';
import { areSameOutlets, EventInlet, SignalInlet } from './inlets.ts';
import { NONE } from './none.ts';
import type { Outlet } from './outlets.ts';

/** Unrolled, since every moving link passes through here. */
function isWithin(samples: Float64Array, min: number, max: number): boolean {
  for (let at = BLOCK_SIZE - 4; at >= 0; at -= 4) {
    const a = samples[at + 3];
    const b = samples[at + 2];
    const c = samples[at + 1];
    const d = samples[at];
    if (a < min || a > max || b < min || b > max || c < min || c > max || d < min || d > max) return false;
  }
  return true;
}

function areAllHeld(range: NumberRange, values: readonly number[]): boolean {
  if (range.integer || range.powerOfTwo) return values.every((value) => heldTo(range, value) === value);
  const { min, max } = range;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < min || values[index] > max) return false;
  }
  return true;
}

function copyHeld(range: NumberRange, linked: Float32Array, samples: Float64Array): void {
  samples.set(linked);
  if (!range.integer && !range.powerOfTwo && isWithin(samples, range.min, range.max)) return;
  for (let frame = 0; frame < BLOCK_SIZE; frame++) samples[frame] = heldTo(range, samples[frame]);
}

export class NumberParam implements NumberControl {
  #typed = NaN;
  #sources: readonly Outlet[] = [];
  #inlet: SignalInlet | undefined;
  #channels = [new Float64Array(BLOCK_SIZE)];
  #steady = [false];
  /** Most controls have one channel and never move. These two answer for them without the lists. */
  #first = this.#channels[0];
  #isConstant = false;
  #glide: Glide | undefined;
  /** Whether the node uses `samples`, and so may have kept its array. Otherwise a link is copied only if it must be. */
  #isSampled = false;
  /** The link, in a block in which its own samples are the control's. */
  #direct: SignalInlet | undefined;
  /** A ramp's way through the next block, and whether this block had one. */
  #slope: Slope | undefined;
  #isSloped = false;

  constructor(
    private readonly spec: NumberSpec,
    private readonly clock: Clock,
  ) {}

  get linked(): boolean {
    return this.#inlet !== undefined;
  }

  get ended(): boolean {
    return this.#inlet?.ended ?? false;
  }

  get channelCount(): number {
    return this.#channels.length;
  }

  get linkedBlock(): SignalBlock | undefined {
    return this.#direct?.current;
  }

  get frames(): number {
    return this.#inlet?.current.frames ?? BLOCK_SIZE;
  }

  /** Whether the next block may differ from this one. */
  get isMoving(): boolean {
    return this.linked || this.#glide !== undefined || !this.#steady[0];
  }

  samples(channel = 0): Float64Array {
    this.#isSampled = true;
    if (this.#direct) this.#copyLink(this.#direct);
    return this.#copyOf(channel);
  }

  view(channel = 0): Float32Array | Float64Array {
    return this.#direct ? channelOf(this.#direct.current, channel) : this.#copyOf(channel);
  }

  isSteady(channel = 0): boolean {
    if (this.#direct) return this.#direct.isSteady(channel);
    return this.#isConstant || this.#steady[channel < this.#steady.length ? channel : 0];
  }

  at(time: number): number {
    if (!this.linked && !this.#isSloped) return this.#typed;
    return this.view()[Math.min(this.clock.offsetOf(time), BLOCK_SIZE - 1)];
  }

  /** Takes another typed value. With a slope, the samples follow that and do not glide. */
  retype(typed: number, glides: boolean, slope?: Slope): void {
    this.configure(typed, this.#sources, this.#channels.length, glides && !slope);
    if (this.linked) return;
    this.#slope = slope;
    if (slope) this.#steady[0] = false;
  }

  configure(typed: number, sources: readonly Outlet[], channelCount: number, glides: boolean): void {
    const isSame = areSameOutlets(sources, this.#sources) && (this.linked || typed === this.#typed);
    this.#typed = typed;
    if (isSame) return;
    if (this.#direct) this.#copyLink(this.#direct);
    if (glides && !this.spec.integer && !this.spec.powerOfTwo)
      this.#glide = new Glide(this.#channels, this.clock.sampleRate);
    this.#sources = sources;
    this.#inlet = sources.length > 0 ? new SignalInlet(this.clock) : undefined;
    this.#inlet?.connect(sources, channelCount, false);
    if (channelCount !== this.#channels.length) {
      this.#channels = Array.from({ length: channelCount }, (_, channel) => this.#copyOf(channel).slice());
      this.#first = this.#channels[0];
    }
    this.#steady = this.#channels.map(() => false);
    this.#isConstant = false;
  }

  gather(): void {
    this.#isSloped = this.#slope !== undefined;
    this.#isConstant = !this.#inlet && !this.#glide && !this.#isSloped;
    if (this.#inlet) this.#gatherLink(this.#inlet);
    else if (this.#slope) this.#followSlope(this.#slope);
    else {
      this.#channels[0].fill(this.#typed);
      this.#steady[0] = true;
    }
    if (this.#glide) this.#applyGlide(this.#glide);
  }

  #followSlope({ from, to, frames }: Slope): void {
    const samples = this.#first;
    for (let frame = 0; frame < frames; frame++)
      samples[frame] = heldTo(this.spec, from + ((to - from) * frame) / frames);
    samples.fill(heldTo(this.spec, to), frames);
    this.#slope = undefined;
  }

  #applyGlide(glide: Glide): void {
    if (!glide.apply(this.#channels)) this.#glide = undefined;
    const { min, max } = this.spec;
    for (const samples of this.#channels) {
      for (let frame = 0; frame < BLOCK_SIZE; frame++)
        samples[frame] = Math.min(Math.max(samples[frame], min), max);
    }
    this.#steady.fill(false);
  }

  #gatherLink(inlet: SignalInlet): void {
    inlet.gather();
    const { min, max, integer, powerOfTwo } = this.spec;
    if (this.#isSampled || this.#glide || integer || powerOfTwo || !inlet.survey.staysWithin(min, max))
      this.#copyLink(inlet);
    else this.#direct = inlet;
  }

  #copyOf(channel: number): Float64Array {
    return channel === 0 || channel >= this.#channels.length ? this.#first : this.#channels[channel];
  }

  #copyLink(inlet: SignalInlet): void {
    this.#direct = undefined;
    const { spec } = this;
    for (let channel = 0; channel < this.#channels.length; channel++) {
      const linked = inlet.current.channels[channel];
      const samples = this.#channels[channel];
      const steady = inlet.isSteady(channel);
      if (steady) {
        const value = heldTo(spec, linked[0]);
        if (!this.#steady[channel] || samples[0] !== value) samples.fill(value);
      } else copyHeld(spec, linked, samples);
      this.#steady[channel] = steady;
    }
  }
}

export class ListParam implements ListControl {
  arrivals: readonly Vector[] = NONE;
  readonly #inlet = new EventInlet();
  #typed: readonly number[] = [];
  /** The last vector before this block. */
  #held: readonly number[] | undefined;

  constructor(private readonly spec: ListSpec) {}

  get linked(): boolean {
    return this.#inlet.linked;
  }

  get ended(): boolean {
    return this.linked && this.#inlet.ended;
  }

  get isMoving(): boolean {
    return this.linked;
  }

  at(time: number): readonly number[] {
    // Two nodes reach one moment by different sums, so times that close are the same.
    for (let index = this.arrivals.length - 1; index >= 0; index--) {
      if (this.arrivals[index].time <= time + 1e-10) return this.arrivals[index].values;
    }
    return this.#held ?? this.#typed;
  }

  retype(typed: readonly number[]): void {
    this.#typed = typed;
  }

  configure(typed: readonly number[], sources: readonly Outlet[]): void {
    this.#typed = typed;
    this.#inlet.connect(sources);
    if (this.linked) return;
    this.#held = undefined;
    this.arrivals = NONE;
  }

  gather(): void {
    if (this.arrivals.length > 0) this.#held = this.arrivals[this.arrivals.length - 1].values;
    this.#inlet.gather();
    const due = this.#inlet.due as readonly Vector[];
    this.arrivals = due.every(this.#fits) ? due : due.map((vector) => this.#heldToRange(vector));
  }

  readonly #fits = ({ values }: Vector): boolean =>
    values.length <= this.spec.maxLength && areAllHeld(this.spec, values);

  #heldToRange(vector: Vector): Vector {
    if (this.#fits(vector)) return vector;
    const { spec } = this;
    return { ...vector, values: vector.values.slice(0, spec.maxLength).map((value) => heldTo(spec, value)) };
  }
}
