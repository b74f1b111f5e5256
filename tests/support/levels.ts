import { BLOCK_SIZE } from '@grainloom/core';
import { Kernels, LoudnessMeter, TruePeaks } from '@grainloom/dsp';

const TAPS = 12;

const rounded = (value) => Math.round(100 * value) / 100;

function loudnessOf({ channels, sampleRate }) {
  const frames = new Float32Array(channels.length * channels[0].length);
  channels.forEach((samples, channel) => {
    for (let at = 0; at < samples.length; at++) frames[at * channels.length + channel] = samples[at];
  });
  const meter = new LoudnessMeter(channels.length, sampleRate);
  meter.add(frames);
  return meter.loudness();
}

function truePeakOf(samples) {
  const meter = new TruePeaks(new Kernels(), 1, TAPS);
  const block = new Float32Array(BLOCK_SIZE);
  let peak = 0;
  for (let start = 0; start < samples.length + TAPS; start += BLOCK_SIZE) {
    block.fill(0).set(samples.subarray(start, start + BLOCK_SIZE));
    meter.process([block]);
    for (let at = 0; at < BLOCK_SIZE; at++) if (meter.peaks[at] > peak) peak = meter.peaks[at];
  }
  return 20 * Math.log10(peak);
}

/** The length of a sound, its loudness in LUFS, and the true peak of each channel in dB. */
export const levelsOf = (sound) => ({
  seconds: rounded(sound.channels[0].length / sound.sampleRate),
  loudness: rounded(loudnessOf(sound)),
  truePeaks: sound.channels.map(truePeakOf).map(rounded),
});
