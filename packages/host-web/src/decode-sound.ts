import type { SoundDecoding } from '@grainloom/core';

/** The browser resamples to its context's rate, and does not tell the file's own. */
const SAMPLE_RATE = 48_000;

/** Only a page has a decoder. A worker gets nothing. */
export const decodeInBrowser: SoundDecoding = async (bytes) => {
  if (typeof OfflineAudioContext === 'undefined') return undefined;
  // The decoder detaches the buffer that it is given, so it gets a copy.
  const sound = await new OfflineAudioContext(1, 1, SAMPLE_RATE)
    .decodeAudioData(bytes.slice().buffer)
    .catch(() => {
      throw new Error('this browser cannot read it as sound. Convert it to WAV, FLAC, Opus or MP3.');
    });
  const channels = Array.from({ length: sound.numberOfChannels }, (_, channel) =>
    sound.getChannelData(channel),
  );
  return { sampleRate: sound.sampleRate, channels };
};
