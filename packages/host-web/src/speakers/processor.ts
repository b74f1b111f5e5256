import { PlaybackQueue, type Chunk } from '@grainloom/host/playback-queue';
import { PROCESSOR_NAME, type Order, type Progress, type SpentChunk } from './messages.ts';

declare const sampleRate: number;
declare const currentTime: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

/** What is kept of the microphone while the worker is away. */
const MOST_INPUT_BLOCKS = 256;
const PROGRESS_SECONDS = 0.015;
const PAUSE_FADE_SECONDS = 0.012;

/** Plays one take. The page sends it the worker's port first, and then its orders. */
class SpeakersProcessor extends AudioWorkletProcessor {
  readonly #queue = new PlaybackQueue(sampleRate, (samples) => this.#giveBack(samples));
  #worker: MessagePort | undefined;
  #input: Float32Array[][] = [];
  #nextProgress = 0;
  #isPaused = false;
  #isStopped = false;
  #gain = 1;

  constructor() {
    super();
    this.port.addEventListener('message', ({ data }: MessageEvent<MessagePort | Order>) => {
      if (typeof data === 'string') return this.#obey(data);
      this.#worker = data;
      data.addEventListener('message', (event: MessageEvent<Chunk>) => this.#queue.add(event.data));
      data.start();
    });
    this.port.start();
  }

  process([input]: Float32Array[][], outputs: Float32Array[][]): boolean {
    // A pause takes nothing from the queue, and so the worker waits too.
    const isHeld = this.#isPaused && (this.#gain === 0 || this.#queue.framesPlayed === 0);
    if (isHeld && !this.#isStopped) return true;
    if (input.length > 0 && this.#input.length < MOST_INPUT_BLOCKS)
      this.#input.push(input.map((samples) => samples.slice()));
    const [left, right] = outputs[0];
    this.#queue.read(left, right);
    if (this.#isPaused || this.#gain < 1) this.#fade(left, right);
    const { framesPlayed, dropouts, isFinished } = this.#queue;
    if (isFinished || (framesPlayed > 0 && currentTime >= this.#nextProgress)) {
      this.#nextProgress = currentTime + PROGRESS_SECONDS;
      const time = framesPlayed / sampleRate;
      this.port.postMessage({ time, dropouts, isFinished } satisfies Progress);
    }
    if (isFinished) this.#worker?.close();
    return !isFinished;
  }

  #obey(order: Order): void {
    if (order === 'stop') {
      this.#isStopped = true;
      this.#queue.stop();
    } else this.#isPaused = order === 'pause';
  }

  #fade(left: Float32Array, right: Float32Array): void {
    const step = (this.#isPaused ? -1 : 1) / (PAUSE_FADE_SECONDS * sampleRate);
    for (let frame = 0; frame < left.length; frame++) {
      this.#gain = Math.min(Math.max(this.#gain + step, 0), 1);
      left[frame] *= this.#gain;
      right[frame] *= this.#gain;
    }
  }

  #giveBack(samples: Chunk['samples']): void {
    const spent: SpentChunk = {
      samples,
      dropouts: this.#queue.dropouts,
      input: this.#input,
      sentAt: Date.now(),
    };
    this.#input = [];
    this.#worker?.postMessage(spent, [samples.buffer]);
  }
}

registerProcessor(PROCESSOR_NAME, SpeakersProcessor);
