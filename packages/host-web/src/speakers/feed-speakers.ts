import { SoundFeed, type FedRun, type FeedListener } from '@grainloom/host/live';
import type { SpeakerLine, SpentChunk } from './messages.ts';

/** A request that waited longer than this has others behind it, and sound comes before all else. */
const PROMPT_MILLISECONDS = 12;

export interface SpeakersListener extends Pick<FeedListener, 'onLevels'> {
  /** The queue is full, so there is a moment for other work. */
  onSpareTime?(): void;
  /** The last of the sound has been computed. */
  onEnd(): void;
  /** A block from the microphone, by channel. */
  onInput?(channels: readonly Float32Array[]): void;
}

/** Plays a run on the worklet at the other end of the line. Returns what stops it. */
export function feedSpeakers(run: FedRun, line: SpeakerLine, listener: SpeakersListener): () => void {
  const { port, deviceSeconds } = line;
  const feed = new SoundFeed(run, deviceSeconds, {
    onChunk: (chunk) => {
      if (chunk.isLast) listener.onEnd();
      port.postMessage(chunk, [chunk.samples.buffer]);
    },
    onLevels: (levels) => listener.onLevels(levels),
  });
  port.addEventListener('message', ({ data }: MessageEvent<SpentChunk>) => {
    for (const block of data.input) listener.onInput?.(block);
    feed.refill(data.samples, data.dropouts);
    if (!feed.isDone && Date.now() - data.sentAt <= PROMPT_MILLISECONDS) listener.onSpareTime?.();
  });
  port.start();
  return () => {
    feed.stop();
    port.close();
  };
}
