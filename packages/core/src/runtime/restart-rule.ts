import { isSameValue } from '../node/param-values.ts';
import { isLive } from '../node/params.ts';
import type { PlannedNode } from '../plan/plan.ts';
import { areSameOutlets, SignalInlet, ValueInlet } from './inlets.ts';
import type { Wiring } from './node-inputs.ts';
import type { RunningNode } from './running-node.ts';

function inputChanged(node: RunningNode, planned: PlannedNode, wiring: Wiring, name: string): boolean {
  const inlet = node.inputs.inlets[name];
  const sources = wiring.get(name) ?? [];
  if (inlet.linked !== sources.length > 0) return true;
  if (inlet instanceof ValueInlet) return false;
  if (inlet instanceof SignalInlet && inlet.channelCount !== (planned.inputChannels.get(name) ?? 1))
    return true;
  // An Observable that has completed cannot carry a new source.
  return inlet.ended && !areSameOutlets(sources, node.wiring.get(name) ?? []);
}

function editedParams(before: PlannedNode, { params }: PlannedNode): string[] {
  return Object.keys(params).filter((name) => !isSameValue(params[name], before.params[name]));
}

/** Whether the node's links or typed values differ from those that it runs with. */
export function isEdited(node: RunningNode, planned: PlannedNode, wiring: Wiring): boolean {
  const names = [...wiring.keys(), ...node.wiring.keys()];
  return (
    editedParams(node.planned, planned).length > 0 ||
    node.planned.muted.size !== planned.muted.size ||
    names.some((name) => !areSameOutlets(wiring.get(name) ?? [], node.wiring.get(name) ?? []))
  );
}

/** Whether another value of this parameter restarts the node. */
export const restartsFor = ({ definition, shape }: PlannedNode, param: string): boolean =>
  param === definition.numbered?.count || !isLive(shape.params[param]);

/** Whether a node cannot take an edit as it runs, and must be made anew. */
export function needsRestart(node: RunningNode, planned: PlannedNode, wiring: Wiring): boolean {
  const before = node.planned;
  if (node.state !== 'running' && node.state !== 'ended') return true;
  if (before.definition !== planned.definition || before.channels !== planned.channels) return true;

  return (
    editedParams(before, planned).some((name) => restartsFor(planned, name)) ||
    Object.keys(before.shape.inputs).some((name) => inputChanged(node, planned, wiring, name))
  );
}
