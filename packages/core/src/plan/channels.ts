import { LIMITS } from '../limits.ts';
import type { NumberSpec } from '../node/params.ts';
import { inputTypeOf } from '../node/shape.ts';
import { InputError, NodeFailure, type Problem } from '../problems.ts';
import type { NodeMap, PlannedNode } from './plan.ts';

const MATCH_CURE = 'Make the counts equal, or add the channels of one signal together first.';

/** The channel count that signals share. A mono signal fits any count. */
function commonCount(counts: Iterable<readonly [port: string, count: number]>): number {
  let common = 1;
  for (const [port, count] of counts) {
    if (count !== 1 && common !== 1 && count !== common) {
      throw new InputError(`one signal has ${count} channels, and another has ${common}. ${MATCH_CURE}`, {
        port,
      });
    }
    common = Math.max(common, count);
  }
  return common;
}

function countInputs(node: PlannedNode, nodes: NodeMap): void {
  node.inputChannels.clear();
  for (const [port, sources] of node.sources) {
    if (inputTypeOf(node.shape, port)?.kind !== 'signal') continue;
    const counts = sources.map((source) => [port, nodes.get(source.node)?.channels ?? 1] as const);
    node.inputChannels.set(port, commonCount(counts));
  }
}

export function countOutputs({ definition, shape, params, inputChannels }: PlannedNode): number {
  const sendsSignals = Object.values(shape.outputs).some(({ type }) => type.kind === 'signal');
  const followsControls = sendsSignals && !definition.channels;
  for (const [port, count] of inputChannels) {
    const takesMany = Object.hasOwn(shape.inputs, port)
      ? !shape.inputs[port].mono
      : followsControls || (shape.params[port] as NumberSpec).polyphonic;
    if (count > 1 && !takesMany) {
      throw new InputError(`it takes one channel, and is given ${count}. Add them together first.`, { port });
    }
  }
  if (!definition.channels) return commonCount(inputChannels);
  const inputs = Object.fromEntries(
    Object.keys(shape.inputs).map((port) => [port, inputChannels.get(port) ?? 1]),
  );
  const count = definition.channels({ params, inputs });
  if (Number.isInteger(count) && count >= 1 && count <= LIMITS.channels) return count;
  throw new InputError(
    `it would send ${count} channels, and a signal has 1 to ${LIMITS.channels}. Use fewer.`,
  );
}

/** Works out every channel count. Returns the nodes where counts do not fit. */
export function countChannels(order: readonly PlannedNode[], nodes: NodeMap, problems: Problem[]): string[] {
  const faults = new Map<string, Problem>();
  // A count that comes round a loop is only seen in the next pass. A few settle any loop that settles at all.
  for (let pass = 0, changed = true; changed; pass++) {
    changed = false;
    faults.clear();
    for (const node of order) {
      try {
        countInputs(node, nodes);
        const count = countOutputs(node);
        if (count === node.channels) continue;
        if (pass > LIMITS.channels)
          throw new InputError(`its channel count changes on the way round a feedback loop. ${MATCH_CURE}`);
        node.channels = count;
        changed = true;
      } catch (error) {
        faults.set(node.id, new NodeFailure(node.id, error).problem);
      }
    }
  }
  problems.push(...faults.values());
  return [...faults.keys()];
}
