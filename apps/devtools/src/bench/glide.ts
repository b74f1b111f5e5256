import type { GraphDocument } from '@grainloom/core';
import { renderCommand } from './processes.ts';
import { onOneCore, timeInTurn } from './timing.ts';
import { WORKLOADS } from './workloads.ts';

/** Upwards is the slower way, since fewer grains then fit a lower rate. */
const SEMITONES = 12;

export function benchGlide(folder: string): string {
  const cloud = WORKLOADS.cloud(1);
  const { vary } = cloud.nodes;
  const gliding: GraphDocument = {
    ...cloud,
    nodes: { ...cloud.nodes, vary: { ...vary, params: { ...vary.params, glide: SEMITONES } } },
  };
  const commands = [renderCommand(folder, 'cloud', cloud), renderCommand(folder, 'glide', gliding)];
  const [without, withGlide] = timeInTurn(commands.map(onOneCore), 3);
  return `cloud takes ${withGlide.toFixed(2)} s when every grain rises an octave: ${(withGlide / without).toFixed(2)} times as long as without`;
}
