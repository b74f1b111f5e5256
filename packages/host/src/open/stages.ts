import type { Plan, PlannedNode } from '@grainloom/core';
import { takesInput } from '@grainloom/plugin-signal';

/** The plan, and those that its timeline changes to. */
export const stagesOf = (plan: Plan): Plan[] => [plan, ...plan.cues.flatMap((cue) => cue.plan ?? [])];

/** The nodes that take the microphone or an input file, at any time in the piece. */
export const inputNodesOf = (plan: Plan): PlannedNode[] =>
  stagesOf(plan).flatMap(({ nodes }) => nodes.filter(({ definition }) => takesInput(definition)));
