import { formatPortRef } from '../document/links.ts';
import type { Problem } from '../problems.ts';
import type { NodeMap, PlannedNode } from './plan.ts';

function unlinkedInputs({ shape, sources }: PlannedNode): string[] {
  return Object.keys(shape.inputs).filter((name) => !shape.inputs[name].optional && !sources.has(name));
}

function missingFiles({ shape, params, isBypassed }: PlannedNode): string[] {
  return Object.entries(shape.params)
    .filter(([name, spec]) => spec.kind === 'file' && spec.required && !params[name] && !isBypassed)
    .map(([name]) => name);
}

/** What a node lacks is an error if the node is needed, and otherwise a warning. */
export function unmetRequirements(
  node: PlannedNode,
  isNeeded: boolean,
  refusedInputs: Set<string>,
): Problem[] {
  const place = { severity: isNeeded ? 'error' : 'warning', node: node.id } as const;
  return [
    ...unlinkedInputs(node)
      .filter((port) => !refusedInputs.has(formatPortRef({ node: node.id, port })))
      .map((port) => ({
        ...place,
        port,
        message: `this input needs a link. Link a ${node.shape.inputs[port].type.name} output to it.`,
      })),
    ...missingFiles(node).map((param) => ({
      ...place,
      param,
      message: 'it needs a file. Give the name of one.',
    })),
  ];
}

/** Removes links from nodes that are gone, and then the nodes that cannot run without them, until all can. */
export function dropUnusable(order: readonly PlannedNode[], nodes: NodeMap): void {
  for (let before = -1; before !== nodes.size;) {
    before = nodes.size;
    for (const node of order) {
      for (const [port, sources] of node.sources) {
        const left = sources.filter((source) => nodes.has(source.node));
        if (left.length > 0) node.sources.set(port, left);
        else node.sources.delete(port);
      }
      if (unlinkedInputs(node).length > 0 || missingFiles(node).length > 0) nodes.delete(node.id);
    }
  }
}
