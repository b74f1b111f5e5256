import {
  describeProblem,
  formatLink,
  inputTypeOf,
  linkFault,
  ownValue,
  quote,
  type GraphDocument,
  type Link,
  type PortRef,
} from '@grainloom/core';
import { addLink, linksOf, replaceLink, setExposed, unplug, type Position } from '../model/edits.ts';
import { fittingPort, type LooseCable } from '../model/new-node.ts';
import type { NodeTypes } from '../model/node-types.ts';
import type { SidedPort } from './canvas.ts';
import { shapeIn } from '../model/flow.ts';
import type { FacePort } from './node-face.ts';
import type { Socket } from './scene.ts';

/** A cable in the user's hand. The document is untouched until it is dropped. */
export interface HeldCable {
  readonly anchor: Socket;
  /** The link that it was, if it was pulled off an input. */
  readonly lifted: Link | undefined;
  readonly end: Position;
  readonly isRefused: boolean;
}

/** What dropping a cable on a port or a node would do. */
export type Landing = { readonly link: Link; readonly exposes?: boolean } | { readonly refusal: string };

export const fits = (a: FacePort, b: FacePort): boolean =>
  a.side !== b.side && (a.type === b.type || !a.type || !b.type);

function linkBetween(cable: LooseCable, { node, port }: PortRef): Link {
  const other = { node, port };
  return cable.fixedTo === 'output' ? { from: cable.port, to: other } : { from: other, to: cable.port };
}

export function landOnPort(
  document: GraphDocument,
  types: NodeTypes,
  cable: LooseCable,
  port: SidedPort,
): Landing {
  if (port.side === cable.fixedTo)
    return { refusal: `Both ends are ${port.side}s. Link an output to an input.` };
  const link = linkBetween(cable, port);
  const fault = linkFault(
    link,
    shapeIn(document, types, link.from.node),
    shapeIn(document, types, link.to.node),
  );
  return fault ? { refusal: `Not linked: ${describeProblem({ severity: 'error', ...fault })}` } : { link };
}

/** An input that is still free is preferred, so that cables dropped on a mixer fill its channels. */
export function landOnNode(
  document: GraphDocument,
  types: NodeTypes,
  cable: LooseCable,
  node: string,
): Landing {
  const shape = shapeIn(document, types, node);
  if (!shape)
    return { refusal: `The type of ${quote(node)} is unknown. Drop the cable on one of its ports.` };
  const taken = linksOf(document).flatMap(({ to }) => (to.node === node ? to.port : []));
  const inputs = Object.fromEntries(Object.entries(shape.inputs).filter(([name]) => !taken.includes(name)));
  const port = fittingPort({ ...shape, inputs, params: {} }, cable) ?? fittingPort(shape, cable);
  if (port === undefined) {
    const lack = cable.fixedTo === 'output' ? 'input that takes' : 'output that gives';
    return { refusal: `Not linked: ${quote(node)} has no ${lack} ${cable.portType || 'this cable'}.` };
  }
  const exposes = cable.fixedTo === 'output' && ownValue(shape.params, port) !== undefined;
  return { link: linkBetween(cable, { node, port }), exposes };
}

/** Makes the link in place of the one that was lifted. An input that takes a value loses the link that it had. */
export function plug(
  document: GraphDocument,
  types: NodeTypes,
  { link, exposes }: Extract<Landing, { link: Link }>,
  lifted?: Link,
): GraphDocument {
  if (lifted && formatLink(lifted) === formatLink(link)) return document;
  const target = shapeIn(document, types, link.to.node);
  const result = lifted ? unplug(document, lifted) : document;
  const takesOne = target && inputTypeOf(target, link.to.port)?.kind === 'value';
  const linked = (takesOne ? replaceLink : addLink)(result, link);
  return exposes && linked !== result ? setExposed(linked, link.to, true) : linked;
}
