import { Kernels, TruePeaks } from '@grainloom/dsp';
import { LoudnessMeter } from '@grainloom/dsp/internal';
import type { Sound } from './read-sound.ts';

const TAPS = 12;
const BLOCK_SIZE = 128;

function truePeakOf({ samples, channels, frames }: Sound, channel: number) {
  const meter = new TruePeaks(new Kernels(), 1, TAPS);
  const block = new Float32Array(BLOCK_SIZE);
  let peak = 0;
  for (let start = 0; start < frames + TAPS; start += BLOCK_SIZE) {
    for (let at = 0; at < BLOCK_SIZE; at++)
      block[at] = start + at < frames ? samples[(start + at) * channels + channel] : 0;
    meter.process([block]);
    for (let at = 0; at < BLOCK_SIZE; at++) if (meter.peaks[at] > peak) peak = meter.peaks[at];
  }
  return 20 * Math.log10(peak);
}

/** The length of a sound, its loudness in LUFS, and the true peak of each channel in dB. */
export function levelsOf(sound: Sound) {
  const meter = new LoudnessMeter(sound.channels, sound.sampleRate);
  meter.add(sound.samples);
  return {
    seconds: sound.frames / sound.sampleRate,
    loudness: meter.loudness(),
    truePeaks: Array.from({ length: sound.channels }, (_, channel) => truePeakOf(sound, channel)),
  };
}
