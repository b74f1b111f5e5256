import { BLOCK_SIZE, channelOf, type NumberControl, type SignalInput } from '@grainloom/core';
import { Panner, type Workbench } from '@grainloom/dsp';
import { sin } from '@grainloom/maths';

/** One input of a mixer, with its gain and its pan. */
export class MixerStrip {
  readonly #panner: Panner;
  /** What each channel gets while the pan rests on `#sharedAt`. */
  readonly #shares: Float64Array;
  #sharedAt = NaN;

  constructor(
    readonly input: SignalInput,
    private readonly gain: NumberControl,
    private readonly pan: NumberControl,
    channelCount: number,
  ) {
    this.#panner = new Panner(channelCount);
    this.#shares = new Float64Array(channelCount);
  }

  isHeardOn(channel: number): boolean {
    const { input, pan } = this;
    if (input.isSteady(channel) && channelOf(input.current, channel)[0] === 0) return false;
    return !pan.isSteady() || this.#restingShare(channel) !== 0;
  }

  /** Adds its part of a channel to the bench's signal. */
  addTo({ signal, other, factors }: Workbench, channel: number): void {
    other.load(channelOf(this.input.current, channel));
    if (this.pan.isSteady())
      return signal.mix(other, factors.load(this.gain, 0), this.#restingShare(channel));
    const gains = this.gain.view();
    const pans = this.pan.view();
    const moving = factors.write();
    for (let frame = 0; frame < BLOCK_SIZE; frame++)
      moving[frame] = gains[frame] * this.#shareOf(pans[frame], channel);
    signal.mix(other, factors, 1);
  }

  #restingShare(channel: number): number {
    const pan = this.pan.view()[0];
    if (pan !== this.#sharedAt) {
      this.#sharedAt = pan;
      for (let each = 0; each < this.#shares.length; each++) this.#shares[each] = this.#shareOf(pan, each);
    }
    return this.#shares[channel];
  }

  /** One channel is placed by `pan`. Two keep their sides, and `pan` turns the far one down. More ignore it. */
  #shareOf(pan: number, channel: number): number {
    if (this.input.channelCount === 1) return this.#panner.moveTo(pan).gainOf(channel);
    if (this.input.channelCount > 2) return 1;
    return sin((Math.min(1 + (channel === 0 ? -pan : pan), 1) * Math.PI) / 2);
  }
}
