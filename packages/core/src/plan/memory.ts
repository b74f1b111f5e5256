import { LIMITS } from '../limits.ts';
import { messageOf, type Problem } from '../problems.ts';
import { PAST_WORKING_MEMORY } from '../runtime/memory-budget.ts';
import type { PlannedNode } from './plan.ts';

/** The bytes that a node declares that it needs from its start. */
export function plannedBytes({ definition, params, channels }: PlannedNode, sampleRate: number): number {
  return definition.memory?.({ params, channels, sampleRate }) ?? 0;
}

/** If the nodes need too much together, reports it and returns all that declare memory, so that none of them starts. */
export function refuseOverweight(
  nodes: readonly PlannedNode[],
  sampleRate: number,
  problems: Problem[],
): string[] {
  const sharing: string[] = [];
  let total = 0;
  for (const node of nodes) {
    const refuse = (message: string): void =>
      void problems.push({ severity: 'error', node: node.id, message });
    try {
      const bytes = plannedBytes(node, sampleRate);
      if (bytes > 0) sharing.push(node.id);
      if (total <= LIMITS.workingBytes && total + bytes > LIMITS.workingBytes) refuse(PAST_WORKING_MEMORY);
      total += bytes;
    } catch (error) {
      refuse(messageOf(error));
      return [node.id];
    }
  }
  return total > LIMITS.workingBytes ? sharing : [];
}
