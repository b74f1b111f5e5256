import { exp, log } from '@grainloom/maths';
import type { CloudGrain, CloudSlice } from '../simd/grain-cloud.ts';

/** A glide that is smaller than this, as a logarithm, would only be rounding. */
const LEAST_GLIDE = 1e-7;

/** Where in its recording a grain is at each of its frames, in samples. */
export class SlicePath {
  readonly #start: number;
  readonly #step: number;
  /** The logarithm of the factor by which the step grows in a frame. */
  readonly bend: number;

  /** Frame 0 is `time` seconds into the grain, and `samples` begin at `origin`. */
  constructor(grain: CloudGrain, slice: CloudSlice, origin: number, time: number, secondsPerFrame: number) {
    const { duration, sliceGlide = 1 } = grain;
    const glide = sliceGlide === 1 ? 0 : log(sliceGlide);
    const perSecond = Math.abs(glide) > LEAST_GLIDE ? glide / duration : 0;
    const speedUp = perSecond === 0 ? 1 : exp(perSecond * time);
    const travelled = perSecond === 0 ? time : (speedUp - 1) / perSecond;
    this.#start = origin + (slice.start + slice.ratio * travelled) * slice.sampleRate;
    this.#step = speedUp * slice.ratio * slice.sampleRate * secondsPerFrame;
    this.bend = perSecond * secondsPerFrame;
  }

  placeAt(frame: number): number {
    return this.#start + this.#step * (this.bend === 0 ? frame : (exp(this.bend * frame) - 1) / this.bend);
  }

  stepAt(frame: number): number {
    return this.bend === 0 ? this.#step : this.#step * exp(this.bend * frame);
  }

  /** Writes the places of `count` frames from this one on, and repeats the last. */
  write(frame: number, count: number, places: Float64Array): void {
    const growth = exp(this.bend);
    let place = this.placeAt(frame);
    let step = this.placeAt(frame + 1) - place;
    for (let at = 0; at < count; at++, place += step, step *= growth) places[at] = place;
    places.fill(places[count - 1], count);
  }
}
