// Computes each partial of a bank at each frame, so that its frequency can change on any of them.

import {
  amplitudesAt,
  Bank,
  DRIVE_TURNS,
  IS_AUDIBLE,
  LAST_AUDIBLE_FREQUENCY,
  MIXES,
  PADDED_BYTES,
  PHASE,
  PLACES,
  SECOND_WEIGHTS,
  WEIGHTS,
} from './bank-state';
import { sineOfTurns } from './sine-of-turns';

/** The amplitudes of four partials at the first frame of the run, and then at its last. */
const amplitudes = memory.data(32, 16);

// @inline
function addScaled(at: usize, samples: v128, gain: v128): void {
  v128.store(at, f32x4.add(v128.load(at), f32x4.mul(samples, gain)));
}

function addPartial(bank: Bank, partial: i32, first: f32, last: f32): void {
  const base = changetype<usize>(bank);
  const doubles = base + 8 * partial;
  // One that has passed half the sample rate fades at the frequency that it had, and so never aliases.
  const isAudible = load<f32>(base + 4 * partial, IS_AUDIBLE) !== 0;
  const held = f32x4.splat(isAudible ? 0 : load<f32>(base + 4 * partial, LAST_AUDIBLE_FREQUENCY));
  const firstWeight = f32x4.splat(isAudible ? <f32>load<f64>(doubles, WEIGHTS) : 0);
  const secondWeight = f32x4.splat(isAudible ? <f32>load<f64>(doubles, SECOND_WEIGHTS) : 0);

  const place = base + PLACES + 16 * partial;
  const firstMix = base + MIXES + load<i32>(place) * PADDED_BYTES;
  const secondMix = base + MIXES + load<i32>(place, 4) * PADDED_BYTES;
  const firstGain = v128.load32_splat(place, 8);
  const secondGain = v128.load32_splat(place, 12);
  const isPanned = bank.channelCount > 1;

  const lanes = f32x4(0, 1, 2, 3);
  const slope = f32x4.splat((last - first) / <f32>max(bank.end - 1 - bank.start, 1));
  const amplitudeStep = f32x4.mul(slope, f32x4.splat(4));
  const phaseStep = f32x4.mul(held, f32x4.splat(4));
  let amplitude = f32x4.add(f32x4.splat(first), f32x4.mul(slope, lanes));
  let phase = f32x4.mul(held, f32x4.add(lanes, f32x4.splat(<f32>bank.start)));
  phase = f32x4.add(phase, f32x4.splat(<f32>load<f64>(doubles, PHASE)));
  for (let at = 4 * bank.start, end = 4 * bank.end; at < end; at += 16) {
    const driven = f32x4.add(
      f32x4.mul(firstWeight, v128.load(base + at, DRIVE_TURNS)),
      f32x4.mul(secondWeight, v128.load(base + at, DRIVE_TURNS + PADDED_BYTES)),
    );
    const samples = f32x4.mul(amplitude, sineOfTurns(f32x4.add(phase, driven)));
    addScaled(firstMix + at, samples, firstGain);
    if (isPanned) addScaled(secondMix + at, samples, secondGain);
    amplitude = f32x4.add(amplitude, amplitudeStep);
    phase = f32x4.add(phase, phaseStep);
  }
}

/** Writes the run. It may spoil three frames after that, which the next run overwrites. */
export function renderDirectly(bank: Bank): void {
  for (let channel = 0; channel < bank.channelCount; channel++) {
    const mix = changetype<usize>(bank) + MIXES + channel * PADDED_BYTES;
    memory.fill(mix + 4 * bank.start, 0, PADDED_BYTES - 4 * bank.start);
  }
  for (let group = 0; group < bank.count; group += 4) {
    v128.store(amplitudes, amplitudesAt(bank, group, bank.firstLevel, bank.firstGain, bank.start));
    v128.store(amplitudes, amplitudesAt(bank, group, bank.lastLevel, bank.lastGain, bank.end - 1), 16);
    for (let lane = 0; lane < 4; lane++) {
      const first = load<f32>(amplitudes + 4 * lane);
      const last = load<f32>(amplitudes + 4 * lane, 16);
      if (first !== 0 || last !== 0) addPartial(bank, group + lane, first, last);
    }
  }
}
