import { setSource } from './slice-sources.ts';
import { copyFrames, type Track } from './track.ts';

/**
 * The recent past of a running sound, silent before frame 0. It only ever appends, and moves to a new array when one
 * is full, so the stretches that it has given out never change and need no copy.
 */
export class GrowingTrack implements Track {
  readonly isGrowing = true;
  end = 0;
  #samples: Float32Array;
  /** The frame at which that array begins. */
  #origin: number;
  /** The frame of the graph that `end` stands for, or undefined during a pause. */
  #endInGraph: number | undefined;

  static bytesFor(keptFrames: number): number {
    // Twice over, for the array that it has just left.
    return 2 * 2 * keptFrames * Float32Array.BYTES_PER_ELEMENT;
  }

  constructor(
    private readonly keptFrames: number,
    private readonly sampleRate: number,
  ) {
    this.#samples = new Float32Array(2 * keptFrames);
    this.#origin = -keptFrames;
  }

  get first(): number {
    return this.end - this.keptFrames;
  }

  copy(start: number, target: Float32Array): void {
    copyFrames(this.#samples, start - this.#origin, target);
  }

  /** Appends a block that starts at this frame of the graph. */
  record(block: Float32Array, frame: number): void {
    if (this.end + block.length > this.#origin + this.#samples.length) {
      const fresh = new Float32Array(this.#samples.length);
      this.copy(this.first, fresh.subarray(0, this.keptFrames));
      this.#samples = fresh;
      this.#origin = this.first;
    }
    this.#samples.set(block, this.end - this.#origin);
    this.end += block.length;
    this.#endInGraph = frame + block.length;
  }

  /** Stands still until the next `record`. */
  pause(): void {
    this.#endInGraph = undefined;
  }

  /** These frames as the `samples` of slices, whose grains can run on into what is recorded later. */
  stretch(start: number, end: number): Float32Array {
    const samples = this.#samples.subarray(start - this.#origin, end - this.#origin);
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
