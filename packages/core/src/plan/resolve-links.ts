import { ownValue, type GraphDocument } from '../document/document.ts';
import { formatLink, formatPortRef, parseLink, type Link, type PortRef } from '../document/links.ts';
import { LIMITS } from '../limits.ts';
import { inputTypeOf, type NodeShape } from '../node/shape.ts';
import type { Problem } from '../problems.ts';
import { quote, quoteAll, suggestName } from '../wording.ts';
import type { NodeMap } from './plan.ts';

type Fault = Pick<Problem, 'node' | 'port' | 'message'>;

function linkableNames(shape: NodeShape): string[] {
  return [...Object.keys(shape.inputs), ...Object.keys(shape.params)].filter((name) =>
    inputTypeOf(shape, name),
  );
}

export function unknownNodeFault({ node }: PortRef, document: GraphDocument): Fault | undefined {
  if (ownValue(document.nodes, node)) return undefined;
  return { message: `there is no node ${quote(node)}. ${suggestName(node, Object.keys(document.nodes))}` };
}

export function outputFault({ node, port }: PortRef, shape: NodeShape): Fault | undefined {
  if (ownValue(shape.outputs, port)) return undefined;
  return { node, port, message: `there is no such output. ${suggestName(port, Object.keys(shape.outputs))}` };
}

function inputFault({ node, port }: PortRef, shape: NodeShape): Fault | undefined {
  if (inputTypeOf(shape, port)) return undefined;
  const message = ownValue(shape.params, port)
    ? 'this parameter takes no link. Remove the link and type a value.'
    : `there is no such input. ${suggestName(port, linkableNames(shape))}`;
  return { node, port, message };
}

/** Why two ports cannot be linked, if they cannot. A node of unknown type has no shape, and takes any link. */
export function linkFault({ from, to }: Link, source?: NodeShape, target?: NodeShape): Fault | undefined {
  const fault = (source && outputFault(from, source)) ?? (target && inputFault(to, target));
  if (fault || !source || !target) return fault;
  const given = source.outputs[from.port].type.name;
  const wanted = inputTypeOf(target, to.port)?.name;
  if (given === wanted) return undefined;
  const fitting = linkableNames(target).filter((name) => inputTypeOf(target, name)?.name === given);
  const alternative = fitting.length > 0 ? `, or move this link to ${quoteAll(fitting)}` : '';
  return {
    ...to,
    message: `it takes ${wanted}, but ${quote(formatPortRef(from))} gives ${given}. Link a ${wanted} output here${alternative}.`,
  };
}

function addSource({ from, to }: Link, nodes: NodeMap): Fault | undefined {
  const target = nodes.get(to.node);
  if (!target) return undefined;
  const sources = target.sources.get(to.port) ?? [];
  if (sources.length > 0 && inputTypeOf(target.shape, to.port)?.kind === 'value') {
    return {
      ...to,
      message: `it takes one link, and ${quote(formatPortRef(sources[0]))} is linked already. Remove one.`,
    };
  }
  sources.push(from);
  target.sources.set(to.port, sources);
  return undefined;
}

/** Fills in each node's sources. Returns the inputs whose link was refused, which need no second complaint. */
export function resolveLinks(document: GraphDocument, nodes: NodeMap, problems: Problem[]): Set<string> {
  const refusedInputs = new Set<string>();
  const seen = new Set<string>();
  let strays = 0;
  for (const [index, text] of (document.links ?? []).entries()) {
    const path = ['links', index];
    const link = parseLink(text);
    if (!link) {
      const message = `${quote(text)} is not a link. Write it as "node.output -> node.input".`;
      problems.push({ severity: 'error', message, path });
    } else if (seen.has(formatLink(link))) {
      const message = `the link ${quote(text)} is given twice, and counts once. Remove one.`;
      problems.push({ severity: 'warning', ...link.to, message, path });
    } else {
      seen.add(formatLink(link));
      // Looking for the nearest id is slow, and problems past the limit are not shown.
      const isStray = !ownValue(document.nodes, link.from.node) || !ownValue(document.nodes, link.to.node);
      if (isStray && strays++ > LIMITS.problems) continue;
      const fault =
        unknownNodeFault(link.from, document) ??
        unknownNodeFault(link.to, document) ??
        linkFault(link, nodes.get(link.from.node)?.shape, nodes.get(link.to.node)?.shape) ??
        addSource(link, nodes);
      if (!fault) continue;
      problems.push({ severity: 'error', ...fault, path });
      refusedInputs.add(formatPortRef(link.to));
    }
  }
  // This order decides how sums round and which of two simultaneous events is first, so it must not be the file's.
  for (const sources of [...nodes.values()].flatMap((node) => [...node.sources.values()])) {
    sources.sort((a, b) => (formatPortRef(a) < formatPortRef(b) ? -1 : 1));
  }
  return refusedInputs;
}
