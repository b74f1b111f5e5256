import { exp2, log2 } from '@grainloom/maths';

/** How much further back than the delay the interpolation reads. */
const EXTRA_TAPS = 2;

/** A delay in frames, with cubic interpolation between them. It takes only the memory that `reserve` asks for. */
export class DelayLine {
  #ring = new Float32Array(1);
  #position = 0;

  /** How many frames after a sample its last trace leaves. */
  static reachOf(delay: number): number {
    return Number.isInteger(delay) ? delay : Math.floor(delay) + EXTRA_TAPS;
  }

  /** The memory that `reserve` takes for this delay. */
  static bytesFor(delay: number): number {
    return Float32Array.BYTES_PER_ELEMENT * exp2(Math.ceil(log2(delay + EXTRA_TAPS + 1)));
  }

  /** Makes room for delays up to this long, and keeps what it holds. */
  reserve(delay: number): void {
    const old = this.#ring;
    const needed = delay + EXTRA_TAPS + 1;
    if (needed <= old.length) return;
    this.#ring = new Float32Array(exp2(Math.ceil(log2(needed))));
    this.#ring.set(old.subarray(this.#position));
    this.#ring.set(old.subarray(0, this.#position), old.length - this.#position);
    this.#position = old.length;
  }

  /** `delays` has one for each frame, from 0 up to what was reserved. */
  process(input: Float32Array, output: Float32Array, delays: Float64Array): void {
    const ring = this.#ring;
    const mask = ring.length - 1;
    let position = this.#position;
    for (let frame = 0; frame < input.length; frame++) {
      ring[position] = input[frame];
      const whole = delays[frame] | 0;
      const share = delays[frame] - whole;
      const at = position - whole;
      const near = ring[at & mask];
      if (share === 0) output[frame] = near;
      else {
        const far = ring[(at - 1) & mask];
        const older = ring[(at - 2) & mask];
        // Under one frame the newer neighbour has not arrived, so a straight line stands in for it.
        const newer = whole > 0 ? ring[(at + 1) & mask] : 2 * near - far;
        const cubic = 3 * (near - far) + older - newer;
        const square = 2 * newer - 5 * near + 4 * far - older;
        output[frame] = near + 0.5 * share * (far - newer + share * (square + share * cubic));
      }
      position = (position + 1) & mask;
    }
    this.#position = position;
  }
}
