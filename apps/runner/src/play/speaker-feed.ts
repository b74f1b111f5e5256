import { BLOCK_SIZE, createBlock, OutputBlock } from '@grainloom/core';
import { Kernels, Limiter, Workbench } from '@grainloom/dsp';
import type { SoundDevice } from '@grainloom/host-node/devices';
import { foldDown, SPEAKER_CEILING } from '@grainloom/host/live';
import type { QueueLength } from '@grainloom/host/playback-queue';

/** The share of the queue that is written at once. Each piece costs the device some work. */
const PIECE_SHARE = 0.25;
const STOCK_SECONDS = 0.25;
const FADE_SECONDS = 0.012;
/** A piece that is too heavy must still let keys and Ctrl-C be heard. */
const LONGEST_TURN_MILLISECONDS = 50;

export interface FedSound {
  readonly sampleRate: number;
  /** The next block, or nothing after the last. */
  nextBlock(): readonly Float32Array[] | undefined;
  /** Called when computing goes on after it has waited for the device. */
  resume(): void;
}

export interface Reading {
  /** Before the limiter. */
  readonly peak: number;
  /** The share of real time that computing takes. */
  readonly load: number;
}

/** Keeps a device supplied, through a limiter. */
export class SpeakerFeed {
  readonly #bench = new Workbench(new Kernels());
  readonly #limiter: Limiter;
  readonly #limited: OutputBlock;
  readonly #fitted: readonly Float32Array[];
  #writtenSeconds = 0;
  #isAhead = false;
  #isFading = false;
  #gain = 1;
  /** Counts down once the sound has ended. */
  #framesInLimiter: number;
  #meter = { peak: 0, frames: 0, milliseconds: 0 };

  constructor(
    private readonly sound: FedSound,
    private readonly device: SoundDevice,
    private readonly queue: QueueLength,
  ) {
    this.#limiter = new Limiter(this.#bench, device.channelCount, sound.sampleRate);
    this.#limited = new OutputBlock(device.channelCount);
    this.#fitted = createBlock(device.channelCount).channels;
    this.#framesInLimiter = this.#limiter.latency;
  }

  get isDone(): boolean {
    return this.#framesInLimiter <= 0;
  }

  /** How long a host may wait between two calls of `fill`. */
  get restMilliseconds(): number {
    return Math.min((1000 * this.queue.seconds * PIECE_SHARE) / 2, 20);
  }

  /** The first blocks are slow, so the device starts on one long piece. */
  start(): void {
    this.#write(STOCK_SECONDS);
    this.#isAhead = true;
  }

  fill(): void {
    if (this.queue.follow(this.#writtenSeconds, this.device.dropouts)) this.#isAhead = true;
    if (this.device.queuedSeconds >= this.queue.seconds) return;
    if (this.#isAhead) this.sound.resume();
    this.#isAhead = false;
    this.#fillTo(this.queue.seconds);
  }

  /** Gets further ahead, once, before other work that may take a while. */
  stockUp(): void {
    this.#fillTo(this.queue.seconds + STOCK_SECONDS);
    this.#isAhead = true;
  }

  fadeOut(): void {
    this.#isFading = true;
  }

  /** What was measured since the last call, if anything was computed. */
  takeReading(): Reading | undefined {
    const { peak, frames, milliseconds } = this.#meter;
    this.#meter = { peak: 0, frames: 0, milliseconds: 0 };
    return frames > 0 ? { peak, load: (milliseconds * this.sound.sampleRate) / (1000 * frames) } : undefined;
  }

  #fillTo(seconds: number): void {
    const deadline = performance.now() + LONGEST_TURN_MILLISECONDS;
    while (!this.isDone && this.device.queuedSeconds < seconds && performance.now() < deadline)
      this.#write(this.queue.seconds * PIECE_SHARE);
  }

  #write(seconds: number): void {
    const start = performance.now();
    const frames = BLOCK_SIZE * Math.ceil((seconds * this.sound.sampleRate) / BLOCK_SIZE);
    const piece = this.#fitted.map(() => new Float32Array(frames));
    for (let offset = 0; offset < frames && !this.isDone; offset += BLOCK_SIZE) {
      this.#computeBlock();
      piece.forEach((samples, channel) => samples.set(this.#limited.channels[channel], offset));
    }
    this.#meter.frames += frames;
    this.#meter.milliseconds += performance.now() - start;
    this.#writtenSeconds += frames / this.sound.sampleRate;
    this.device.write(piece);
  }

  #computeBlock(): void {
    const fitted = this.#fitted;
    const block = this.#gain > 0 ? this.sound.nextBlock() : undefined;
    if (!block) {
      for (const samples of fitted) samples.fill(0);
      this.#framesInLimiter -= BLOCK_SIZE;
    } else if (block.length === fitted.length)
      fitted.forEach((samples, channel) => samples.set(block[channel]));
    else foldDown(block, fitted);
    if (this.#isFading) this.#fade();
    let { peak } = this.#meter;
    for (const samples of fitted)
      for (let frame = 0; frame < BLOCK_SIZE; frame++) peak = Math.max(peak, Math.abs(samples[frame]));
    this.#meter.peak = peak;
    this.#limiter.process(fitted, this.#limited, this.#bench.factors.fill(SPEAKER_CEILING));
  }

  #fade(): void {
    for (let frame = 0; frame < BLOCK_SIZE; frame++) {
      this.#gain = Math.max(this.#gain - 1 / (FADE_SECONDS * this.sound.sampleRate), 0);
      for (const samples of this.#fitted) samples[frame] *= this.#gain;
    }
  }
}
