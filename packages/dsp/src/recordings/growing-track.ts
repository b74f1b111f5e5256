import { setSource } from './slice-sources.ts';
import type { Track } from './track.ts';

/** The recent past of a running sound, which is silent before frame 0. */
export class GrowingTrack implements Track {
  readonly isGrowing = true;
  end = 0;
  /** Frame n is at n modulo its length. */
  readonly #ring: Float32Array;
  /** The frame of the graph that `end` stands for, or undefined during a pause. */
  #endInGraph: number | undefined;

  constructor(
    keptFrames: number,
    private readonly sampleRate: number,
  ) {
    this.#ring = new Float32Array(keptFrames);
  }

  get first(): number {
    return this.end - this.#ring.length;
  }

  copy(start: number, target: Float32Array): void {
    const ring = this.#ring;
    const end = Math.min(start + target.length, this.end);
    target.fill(0);
    for (let frame = Math.max(start, this.first, 0); frame < end;) {
      const at = frame % ring.length;
      const piece = ring.subarray(at, at + end - frame);
      target.set(piece, frame - start);
      frame += piece.length;
    }
  }

  /** Appends a block that starts at this frame of the graph. */
  record(block: Float32Array, frame: number): void {
    for (const sample of block) this.#ring[this.end++ % this.#ring.length] = sample;
    this.#endInGraph = frame + block.length;
  }

  /** Stands still until the next `record`. */
  pause(): void {
    this.#endInGraph = undefined;
  }

  /** A copy of these frames as the `samples` of slices, whose grains can run on into what is recorded later. */
  stretch(start: number, end: number): Float32Array {
    const samples = new Float32Array(end - start);
    this.copy(start, samples);
    setSource(samples, { mono: this, origin: start, slideAt: this.#slideFrom(end) });
    return samples;
  }

  #slideFrom(frame: number): (time: number) => number {
    return (time) => {
      const toCome = this.#endInGraph === undefined ? 0 : this.#endInGraph / this.sampleRate - time;
      return (this.end - frame) / this.sampleRate - toCome;
    };
  }
}
