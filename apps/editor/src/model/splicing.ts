import {
  inputTypeOf,
  ownValue,
  type GraphDocument,
  type Link,
  type NodeShape,
  type PortRef,
} from '@grainloom/core';
import { addLink, isSamePort, linksOf, removeNodes, unplug } from './edits.ts';
import { inputsAlike, reached, shapeIn, typeGivenBy } from './flow.ts';
import type { NodeTypes } from './node-types.ts';

/** The way through a node for one type of cable: the first input and the first output of that type. */
export function passageOf(
  { inputs, outputs }: NodeShape,
  portType: string | undefined,
): { readonly input: string; readonly output: string } | undefined {
  // An optional input of one channel is a gate or a clock, which starts the node and does not pass through it.
  const input = Object.entries(inputs).find(
    ([, { type, optional, mono }]) => type.name === portType && !(optional && mono),
  )?.[0];
  const output = Object.keys(outputs).find((name) => outputs[name].type.name === portType);
  return input === undefined || output === undefined ? undefined : { input, output };
}

/** Whether the link lies on a loop that has no feedback input, which could not run. */
function closesLoop(document: GraphDocument, types: NodeTypes, link: Link): boolean {
  const isAtOnce = ({ to }: Link): boolean => {
    const entry = ownValue(document.nodes, to.node);
    return !entry || types.of(entry)?.feedback !== to.port;
  };
  const links = linksOf(document).filter(isAtOnce);
  return isAtOnce(link) && reached(links, [link.to.node], 'downstream').has(link.from.node);
}

/** Leads a cable through a node. Nothing changes unless the node fits, has that input free, and feeds nothing yet. */
export function insertInCable(
  document: GraphDocument,
  types: NodeTypes,
  node: string,
  cable: Link,
): GraphDocument {
  const shape = shapeIn(document, types, node);
  const passage = shape && passageOf(shape, typeGivenBy(document, types, cable.from));
  if (!passage || cable.to.node === node) return document;
  const into = { from: cable.from, to: { node, port: passage.input } };
  const onward = { from: { node, port: passage.output }, to: cable.to };
  if (linksOf(document).some(({ from, to }) => from.node === node || isSamePort(to, into.to)))
    return document;
  const cut = unplug(document, cable);
  const inserted = addLink(addLink(cut, into), onward);
  return cut === document || closesLoop(inserted, types, onward) ? document : inserted;
}

/** Removes nodes, and joins the cables that ran through them. */
export function removeAndHeal(
  document: GraphDocument,
  types: NodeTypes,
  ids: readonly string[],
): GraphDocument {
  const gone = new Set(ids);
  const links = linksOf(document);

  function sourcesOf(output: PortRef, passed: Set<string>): PortRef[] {
    const { node } = output;
    if (!gone.has(node)) return [output];
    const shape = shapeIn(document, types, node);
    const passage = shape && passageOf(shape, typeGivenBy(document, types, output));
    if (passage?.output !== output.port || passed.has(node)) return [];
    passed.add(node);
    const inputs = inputsAlike(document, types, { node, port: passage.input });
    return inputs
      .flatMap((port) => links.filter(({ to }) => isSamePort(to, { node, port })))
      .flatMap(({ from }) => sourcesOf(from, passed));
  }

  return links
    .filter(({ from, to }) => gone.has(from.node) && !gone.has(to.node))
    .flatMap(({ from, to }) => {
      const target = shapeIn(document, types, to.node);
      const takesOne = target && inputTypeOf(target, to.port)?.kind === 'value';
      const sources = sourcesOf(from, new Set());
      return (takesOne ? sources.slice(0, 1) : sources).map((source) => ({ from: source, to }));
    })
    .reduce(
      (healed, link) => (closesLoop(healed, types, link) ? healed : addLink(healed, link)),
      removeNodes(document, ids),
    );
}
