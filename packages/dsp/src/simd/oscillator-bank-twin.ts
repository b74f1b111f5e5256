import { sin } from '@grainloom/maths';

export interface TwinPartial {
  /** Turns. */
  readonly phase: number;
  frequencyAt(frame: number): number;
  amplitudeAt(frame: number): number;
}

/** What `OscillatorBank` computes on one channel, except for its short fades at half the sample rate. */
export function bankSamples(
  partials: readonly TwinPartial[],
  frames: number,
  sampleRate: number,
): Float64Array {
  const samples = new Float64Array(frames);
  for (const partial of partials) {
    let turns = partial.phase;
    for (let frame = 0; frame < frames; frame++) {
      const frequency = partial.frequencyAt(frame);
      if (2 * Math.abs(frequency) < sampleRate)
        samples[frame] += partial.amplitudeAt(frame) * sin(2 * Math.PI * turns);
      turns += frequency / sampleRate;
    }
  }
  return samples;
}
