import { EMPTY } from 'rxjs';
import type { Ports } from '../node/context.ts';
import type { NodeDefinition } from '../node/define-node.ts';
import { shapeOf, type NodeShape } from '../node/shape.ts';
import type { NodeOutline } from '../subgraphs/node-outlines.ts';
import type { PlannedNode } from './plan.ts';

/** One stand-in for each type, so that a run knows it again after an edit. */
const standIns = new WeakMap<NodeOutline, NodeDefinition>();

const firstOfType = (ports: Ports, type: string): string | undefined =>
  Object.keys(ports).find((name) => ports[name].type.name === type);

/** For each output that passes something on, its input. */
function routesOf({ inputs, outputs }: NodeShape): Map<string, string> {
  const routes = new Map<string, string>();
  for (const [output, { type }] of Object.entries(outputs)) {
    const input = firstOfType(inputs, type.name);
    if (input !== undefined && firstOfType(outputs, type.name) === output) routes.set(output, input);
  }
  return routes;
}

const relaxed = (ports: Ports = {}): Ports =>
  Object.fromEntries(
    Object.entries(ports).map(([name, spec]) => [name, { ...spec, optional: true, mono: false }]),
  );

/** What runs in place of a bypassed node. It has the same ports and parameters, and needs no link. */
export function bypassOf(outline: NodeOutline): NodeDefinition {
  const { numbered, outputs } = outline;
  const standIn = standIns.get(outline) ?? {
    ...outline,
    inputs: relaxed(outline.inputs),
    numbered: numbered && { ...numbered, inputs: relaxed(numbered.inputs) },
    services: {},
    channels: undefined,
    create: ({ inputs, params }) => {
      const routes = routesOf(shapeOf(outline, params));
      return Object.fromEntries(
        Object.keys(outputs).map((name) => [name, inputs[routes.get(name) ?? ''] ?? EMPTY]),
      );
    },
  };
  standIns.set(outline, standIn);
  return standIn;
}

/** Drops the links that a bypassed node does not pass on, so that they count for nothing. */
export function dropBypassedLinks(node: PlannedNode): void {
  const passed = new Set([...routesOf(node.shape).values(), node.definition.renders]);
  for (const name of node.sources.keys()) if (!passed.has(name)) node.sources.delete(name);
}
