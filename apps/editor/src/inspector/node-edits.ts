import { ownValue, shapeOf, type GraphDocument, type PortRef } from '@grainloom/core';
import { setExposed, setParam } from '../model/edits.ts';
import { hideInside } from '../model/interface-edits.ts';
import type { NodeType } from '../model/node-types.ts';
import { forgetTimedParams } from '../model/timed-edits.ts';

/** The numbered inputs and parameters that a node loses when this parameter, if it is their count, takes this value. */
export function portsLost(
  document: GraphDocument,
  type: NodeType,
  { node, port }: PortRef,
  value: unknown,
): PortRef[] {
  if (type.numbered?.count !== port) return [];
  const namesIn = ({ nodes }: GraphDocument): string[] => {
    const { inputs, params } = shapeOf(type, ownValue(nodes, node)?.params);
    return Object.keys({ ...inputs, ...params });
  };
  const kept = new Set(namesIn(setParam(document, node, port, value)));
  return namesIn(document)
    .filter((name) => !kept.has(name))
    .map((name) => ({ node, port: name }));
}

/** Sets a parameter, and drops the values, links and automation of the numbered ports that this takes away. */
export function setParamAndPrune(
  document: GraphDocument,
  type: NodeType,
  port: PortRef,
  value: unknown,
): GraphDocument {
  const lost = portsLost(document, type, port, value);
  return lost.reduce(
    (pruned, gone) =>
      hideInside(setExposed(setParam(pruned, gone.node, gone.port, undefined), gone, false), 'inputs', gone),
    forgetTimedParams(setParam(document, port.node, port.port, value), lost),
  );
}
