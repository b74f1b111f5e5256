export { QueueLength } from './queue-length.ts';

/** A piece of sound on its way to the speakers. */
export interface Chunk {
  /** Whole blocks of the left channel, and then as many of the right. */
  readonly samples: Float32Array<ArrayBuffer>;
  /** How many chunks go round, and so how many make a full queue. */
  readonly capacity: number;
  readonly isLast: boolean;
}

const FADE_SECONDS = 0.012;

/** Plays chunks in order. Wherever the sound breaks off or comes back, it does so without a jump. */
export class PlaybackQueue {
  framesPlayed = 0;
  dropouts = 0;

  readonly #chunks: Chunk[] = [];
  readonly #fadeStep: number;
  #state: 'filling' | 'playing' | 'stopping' | 'ended' = 'filling';
  #offset = 0;
  #gain = 1;
  /** The last sample of each side, and the value that dies away after a break. */
  readonly #last = new Float32Array(2);
  readonly #held = new Float32Array(2);
  #heldGain = 0;

  constructor(
    sampleRate: number,
    private readonly recycle: (samples: Chunk['samples']) => void,
  ) {
    this.#fadeStep = 1 / (FADE_SECONDS * sampleRate);
  }

  get isFinished(): boolean {
    return this.#state === 'ended' && this.#heldGain === 0;
  }

  add(chunk: Chunk): void {
    const isFull = this.#chunks.push(chunk) >= chunk.capacity || chunk.isLast;
    if (isFull && this.#state === 'filling') this.#state = 'playing';
  }

  stop(): void {
    if (this.#state === 'playing') this.#state = 'stopping';
    else if (this.#state === 'filling') this.#state = 'ended';
  }

  /** Writes one block. */
  read(left: Float32Array, right: Float32Array): void {
    if (this.#state === 'playing' && this.#chunks.length === 0) {
      this.dropouts++;
      this.#breakOff('filling');
    } else if (this.#state === 'stopping' && (this.#chunks.length === 0 || this.#gain === 0)) {
      this.#breakOff('ended');
    }
    const chunk = this.#state === 'playing' || this.#state === 'stopping' ? this.#chunks[0] : undefined;
    this.#write(chunk?.samples, left, right);
    if (chunk) this.#advance(chunk, left.length);
  }

  #write(samples: Float32Array | undefined, left: Float32Array, right: Float32Array): void {
    const step = this.#state === 'playing' ? this.#fadeStep : -this.#fadeStep;
    for (let frame = 0; frame < left.length; frame++) {
      this.#heldGain = Math.max(this.#heldGain - this.#fadeStep, 0);
      left[frame] = this.#held[0] * this.#heldGain;
      right[frame] = this.#held[1] * this.#heldGain;
      if (!samples) continue;
      this.#gain = Math.min(Math.max(this.#gain + step, 0), 1);
      left[frame] += this.#gain * samples[this.#offset + frame];
      right[frame] += this.#gain * samples[samples.length / 2 + this.#offset + frame];
    }
    this.#last[0] = left[left.length - 1];
    this.#last[1] = right[right.length - 1];
  }

  #advance({ samples, isLast }: Chunk, frames: number): void {
    this.framesPlayed += frames;
    this.#offset += frames;
    if (this.#offset < samples.length / 2) return;
    this.#offset = 0;
    this.#chunks.shift();
    if (isLast) this.#breakOff('ended');
    else this.recycle(samples);
  }

  #breakOff(state: 'filling' | 'ended'): void {
    this.#state = state;
    this.#held.set(this.#last);
    this.#heldGain = 1;
    this.#gain = 0;
  }
}
