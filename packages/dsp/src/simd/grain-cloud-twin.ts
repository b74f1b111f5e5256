import { log, pow, sin } from '@grainloom/maths';
import { WINDOWS } from '../windows.ts';
import type { CloudGrain, GrainPlacement } from './grain-cloud.ts';

/** What the cloud kernel computes for the `frame`-th frame of a grain of sines, before panning, as the plain formula. */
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
