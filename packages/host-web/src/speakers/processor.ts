import { PlaybackQueue, type Chunk } from '@grainloom/host/playback-queue';
import type { Progress, SpentChunk } from './messages.ts';

declare const sampleRate: number;
declare const currentTime: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

const PROGRESS_SECONDS = 0.015;

/** Plays one take. The page sends it the worker's port first, and later perhaps `stop`. */
class SpeakersProcessor extends AudioWorkletProcessor {
  readonly #queue = new PlaybackQueue(sampleRate, (samples) => this.#giveBack(samples));
  #worker: MessagePort | undefined;
  #nextProgress = 0;

  constructor() {
    super();
    this.port.addEventListener('message', ({ data }: MessageEvent<MessagePort | 'stop'>) => {
      if (data === 'stop') return this.#queue.stop();
      this.#worker = data;
      data.addEventListener('message', (event: MessageEvent<Chunk>) => this.#queue.add(event.data));
      data.start();
    });
    this.port.start();
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    this.#queue.read(outputs[0][0], outputs[0][1]);
    const { framesPlayed, dropouts, isFinished } = this.#queue;
    if (isFinished || (framesPlayed > 0 && currentTime >= this.#nextProgress)) {
      this.#nextProgress = currentTime + PROGRESS_SECONDS;
      const time = framesPlayed / sampleRate;
      this.port.postMessage({ time, contextTime: currentTime, dropouts, isFinished } satisfies Progress);
    }
    if (isFinished) this.#worker?.close();
    return !isFinished;
  }

  #giveBack(samples: Chunk['samples']): void {
    const spent: SpentChunk = { samples, dropouts: this.#queue.dropouts, sentAt: Date.now() };
    this.#worker?.postMessage(spent, [samples.buffer]);
  }
}

registerProcessor('speakers', SpeakersProcessor);
