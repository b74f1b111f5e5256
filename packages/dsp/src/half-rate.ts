import { cos, log2, pow } from '@grainloom/maths';

/** A half-band filter has a middle tap of ½, and others only at odd distances: these, under a Blackman window. */
const ODD_TAPS = Float64Array.from({ length: 8 }, (_, index) => {
  const distance = 2 * index + 1;
  const angle = (Math.PI * distance) / 17;
  return (pow(-1, index) / (Math.PI * distance)) * (0.42 + 0.5 * cos(angle) + 0.08 * cos(2 * angle));
});

/** An octave up, with room for a 48 kHz recording in a 44.1 kHz graph. */
const FASTEST_PLAIN_STEP = 2.25;
const MOST_HALVINGS = 16;

const halves = new WeakMap<Float32Array, Float32Array>();

/** Every second sample, without the upper half of the spectrum and with no delay. */
function halveRate(samples: Float32Array): Float32Array {
  const half = new Float32Array(Math.ceil(samples.length / 2));
  for (let index = 0; index < half.length; index++) {
    const middle = 2 * index;
    let sum = samples[middle] / 2;
    for (let tap = 0, distance = 1; tap < ODD_TAPS.length; tap++, distance += 2) {
      if (middle >= distance) sum += ODD_TAPS[tap] * samples[middle - distance];
      if (middle + distance < samples.length) sum += ODD_TAPS[tap] * samples[middle + distance];
    }
    half[index] = sum;
  }
  return half;
}

/** How often to halve a recording's rate before reading it `step` samples a frame, so that it aliases little. */
export function halvingsFor(step: number): number {
  const speed = Math.abs(step);
  return speed <= FASTEST_PLAIN_STEP ? 0 : Math.min(Math.round(log2(speed)), MOST_HALVINGS);
}

/** Each copy is made when it is first needed, and lives as long as the recording. */
export function halved(samples: Float32Array, halvings: number): Float32Array {
  if (halvings === 0) return samples;
  const half = halves.get(samples) ?? halveRate(samples);
  halves.set(samples, half);
  return halved(half, halvings - 1);
}
