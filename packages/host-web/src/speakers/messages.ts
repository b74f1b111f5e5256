import type { Chunk } from '@grainloom/host/playback-queue';

export const PROCESSOR_NAME = 'grainloom-speakers';

/** From the page to the worklet, after the worker's port. */
export type Order = 'pause' | 'resume' | 'stop';

/** What a worker needs to send its sound to the speakers. */
export interface SpeakerLine {
  /** Leads to the worklet. */
  readonly port: MessagePort;
  /** The seconds of sound that the device takes at once. */
  readonly deviceSeconds: number;
}

/** From the worklet to the worker: a buffer to fill again. */
export interface SpentChunk {
  readonly samples: Chunk['samples'];
  readonly dropouts: number;
  /** The blocks that the microphone has given since the last of these, each by channel. */
  readonly input: readonly Float32Array[][];
  /** By `Date.now`, the one clock that both threads have. */
  readonly sentAt: number;
}

/** From the worklet to the page. */
export interface Progress {
  /** The seconds of the take that have left the worklet. */
  readonly time: number;
  readonly dropouts: number;
  readonly isFinished: boolean;
}
