import { BLOCK_SIZE, OutputBlock } from '@grainloom/core';
import { Kernels, Limiter, Workbench } from '@grainloom/dsp';
import type { LiveRun } from './live-run.ts';
import type { Chunk } from './playback-queue.ts';
import { QueueLength } from './queue-length.ts';

const CHUNK_SECONDS = 0.005;
/** With the limiter, an edit's glide and the device, this leaves a change heard within 100 ms. */
const QUEUE_SECONDS = 0.055;
export const SPEAKER_CEILING = 0.98;
const METER_SECONDS = 0.04;
const LOAD_SMOOTHING = 0.1;

export interface Levels {
  /** The start of the stretch of the piece that was measured. */
  readonly time: number;
  /** Left and right, before the limiter. */
  readonly peaks: readonly [number, number];
  /** The share of real time that computing takes. */
  readonly load: number;
}

/** A run, or what plays one run after another. */
export type FedRun = Pick<LiveRun, 'clock' | 'step' | 'stereo' | 'isOver'>;

export interface FeedListener {
  onChunk(chunk: Chunk): void;
  onLevels(levels: Levels): void;
}

/** Computes a run ahead of the speakers, as they hand their buffers back. */
export class SoundFeed {
  readonly #limiter: Limiter;
  readonly #limited = new OutputBlock(2);
  readonly #bench = new Workbench(new Kernels());
  readonly #chunkFrames: number;
  readonly #length: QueueLength;
  /** How many buffers go round, and how many the speakers were last told to wait for. */
  #buffers = 0;
  #capacity = 0;
  #sentFrames = 0;
  #lastFrame = Infinity;
  #isDone = false;
  #peaks: [number, number] = [0, 0];
  #load = 0;
  #busyMilliseconds = 0;
  #meteredTime = 0;

  constructor(
    private readonly run: FedRun,
    /** The seconds of sound that the device takes at once. */
    deviceSeconds: number,
    private readonly listener: FeedListener,
  ) {
    const { sampleRate } = run.clock;
    this.#limiter = new Limiter(this.#bench, 2, sampleRate);
    this.#chunkFrames = BLOCK_SIZE * Math.ceil((CHUNK_SECONDS * sampleRate) / BLOCK_SIZE);
    this.#length = new QueueLength(Math.max(QUEUE_SECONDS, 2 * deviceSeconds));
    this.#fitQueue();
  }

  get isDone(): boolean {
    return this.#isDone;
  }

  stop(): void {
    this.#isDone = true;
  }

  /** Fills a spent buffer again, unless the queue has one too many. */
  refill(samples: Chunk['samples'], dropouts: number): void {
    // The speakers hear of a shorter queue first, or after a dropout they would wait for a buffer that is gone.
    if (this.#buffers > this.#capacity) {
      this.#buffers--;
      return;
    }
    this.#length.follow(this.#sentFrames / this.run.clock.sampleRate, dropouts);
    this.#fitQueue();
    this.#send(samples);
  }

  #fitQueue(): void {
    this.#capacity = Math.round((this.#length.seconds * this.run.clock.sampleRate) / this.#chunkFrames);
    for (; this.#buffers < this.#capacity; this.#buffers++)
      this.#send(new Float32Array(2 * this.#chunkFrames));
  }

  #send(samples: Chunk['samples']): void {
    if (this.#isDone) return;
    const start = performance.now();
    for (let offset = 0; offset < this.#chunkFrames; offset += BLOCK_SIZE)
      this.#computeBlock(samples, offset);
    this.#busyMilliseconds += performance.now() - start;
    this.#sentFrames += this.#chunkFrames;
    this.#isDone = this.run.clock.frame >= this.#lastFrame;
    this.listener.onChunk({ samples, capacity: this.#capacity, isLast: this.#isDone });
    if (this.run.clock.time >= this.#meteredTime + METER_SECONDS) this.#meter();
  }

  #computeBlock(samples: Float32Array, offset: number): void {
    const { run } = this;
    run.step();
    if (run.isOver) this.#lastFrame = Math.min(this.#lastFrame, run.clock.frame + this.#limiter.latency);
    this.#limiter.process(run.stereo.channels, this.#limited, this.#bench.factors.fill(SPEAKER_CEILING));
    for (let side = 0; side < 2; side++) {
      samples.set(this.#limited.channels[side], side * this.#chunkFrames + offset);
      const unlimited = run.stereo.channels[side];
      let peak = this.#peaks[side];
      for (let frame = 0; frame < BLOCK_SIZE; frame++) peak = Math.max(peak, Math.abs(unlimited[frame]));
      this.#peaks[side] = peak;
    }
  }

  #meter(): void {
    const { time } = this.run.clock;
    const load = this.#busyMilliseconds / (1000 * (time - this.#meteredTime));
    this.#load += LOAD_SMOOTHING * (load - this.#load);
    this.listener.onLevels({ time: this.#meteredTime, peaks: this.#peaks, load: this.#load });
    this.#peaks = [0, 0];
    this.#busyMilliseconds = 0;
    this.#meteredTime = time;
  }
}
