import { exp2, log, pow, sin } from '@grainloom/maths';
import { halved, halvingsFor } from '../half-rate.ts';
import { WINDOWS } from '../windows.ts';
import type { CloudGrain, CloudSlice, GrainPlacement } from './grain-cloud.ts';

function sliceSample(slice: CloudSlice, time: number, sampleRate: number): number {
  const halvings = halvingsFor((slice.ratio * slice.sampleRate) / sampleRate);
  const samples = halved(slice.samples, halvings);
  const position = ((slice.start + time * slice.ratio) * slice.sampleRate) / exp2(halvings);
  const index = Math.floor(position);
  const x = position - index;
  const [a, b, c, d] = [-1, 0, 1, 2].map((offset) => samples[index + offset] ?? 0);
  return b + (x / 2) * (c - a + x * (2 * a - 5 * b + 4 * c - d + x * (3 * (b - c) + d - a)));
}

/** What the cloud kernel computes for a grain's `frame`-th frame, before panning, as the plain formula. */
export function grainSample(
  grain: CloudGrain,
  placement: GrainPlacement,
  frame: number,
  sampleRate: number,
): number {
  const { age, frames, window, emphasis } = placement;
  if (frame < 0 || frame >= frames) return 0;
  const forwards = age + frame / sampleRate;
  const time = grain.reversed ? grain.duration - forwards : forwards;
  const level = grain.gain * WINDOWS[window](time / grain.duration);
  if (grain.slice && emphasis === 0) return level * sliceSample(grain.slice, time, sampleRate);
  let sum = 0;
  const x = time / grain.duration;
  for (const { frequency, amplitude, membership, phase, glide = 1, swell = 1 } of grain.partials) {
    const risen = pow(glide, x);
    if (frequency * risen >= sampleRate / 2) continue;
    const turns = frequency * (glide === 1 ? time : (grain.duration * (risen - 1)) / log(glide));
    const weight = (1 + (swell - 1) * x) * (1 - emphasis + emphasis * membership);
    sum += amplitude * weight * sin(2 * Math.PI * turns + phase);
  }
  return level * sum;
}
