import {
  inputTypeOf,
  ownValue,
  WHOLE_NODE,
  type Box,
  type GraphDocument,
  type Link,
  type NodeEntry,
  type NodeShape,
  type PortRef,
} from '@grainloom/core';
import { shapeIn } from '../model/flow.ts';
import { outerPortFor, outerPortsOf } from '../model/interface-edits.ts';
import type { NodeTypes } from '../model/node-types.ts';
import { shortText } from '../ui/short-text.ts';
import type { Side } from './canvas.ts';

export const NODE_WIDTH = 168;
export const HEADER_HEIGHT = 38;
const VALUE_HEIGHT = 14;
const PADDING = 7;
const WELL_HEIGHT = 44;
/** Square pictures need more height, by port type. */
const GRID_HEIGHTS = new Map([
  ['cells', 96],
  ['matrix', 60],
]);
const NODE_VIEW_HEIGHT = 64;
const PORT_HEIGHT = 18;
const WELL_GAP = 4;
const MOST_VALUES = 3;
const MOST_WELLS = 3;

export interface FacePort {
  readonly name: string;
  readonly side: Side;
  /** Undefined where neither the node nor the other end of the link declares one. */
  readonly type: string | undefined;
  readonly isLinked: boolean;
  readonly isShownOutside: boolean;
  readonly x: number;
  readonly y: number;
}

/** The dark box on a node that shows a live picture. */
export interface Well {
  readonly source: PortRef;
  readonly box: Box;
  /** The parameter that a drag across it sets. */
  readonly drags?: string;
}

/** All that a node shows, as plain data, measured from its top left corner. */
export interface NodeFace {
  readonly title: string;
  readonly type: string;
  /** The one that a subgraph is read from. */
  readonly file: string | undefined;
  readonly isKnown: boolean;
  readonly height: number;
  readonly ports: readonly FacePort[];
  readonly values: readonly {
    readonly name: string;
    readonly text: string;
    readonly isMark: boolean;
    readonly y: number;
  }[];
  readonly wells: readonly Well[];
}

function portTypeOf(shape: NodeShape | undefined, side: Side, name: string): string | undefined {
  if (!shape) return undefined;
  return (side === 'input' ? inputTypeOf(shape, name) : ownValue(shape.outputs, name)?.type)?.name;
}

function typedValues(
  entry: NodeEntry,
  shape: NodeShape | undefined,
  ports: readonly FacePort[],
): [string, string][] {
  return Object.entries(entry.params ?? {})
    .filter(([name]) => !ports.some((port) => port.side === 'input' && port.name === name && port.isLinked))
    .slice(0, MOST_VALUES)
    .map(([name, value]) => {
      const spec = ownValue(shape?.params, name);
      return [name, shortText(value, spec?.kind === 'number' ? spec.unit : '')];
    });
}

/** The node's ports and parameters that show outside the graph, and as what. */
function outerNames(document: GraphDocument, id: string): [string, string][] {
  return outerPortsOf(document).flatMap(({ name, targets }) =>
    targets
      .filter(({ node }) => node === id)
      .map(({ port }): [string, string] => [port, name === port ? 'outside' : `outside as ${name}`]),
  );
}

function declaredNames(
  entry: NodeEntry,
  shape: NodeShape | undefined,
  side: Side,
  linked: readonly string[],
): string[] {
  if (!shape) return [];
  if (side === 'output') return Object.keys(shape.outputs);
  const isShown = (name: string): boolean => linked.includes(name) || (entry.exposed ?? []).includes(name);
  const params = Object.keys(shape.params).filter((name) => isShown(name) && inputTypeOf(shape, name));
  return [...Object.keys(shape.inputs), ...params];
}

/** One output of each pictured type: the first that is linked, or else the first. */
function picturedOutputs(ports: readonly FacePort[], types: NodeTypes): FacePort[] {
  const outputs = ports.filter(({ side, type }) => side === 'output' && type && types.isPictured(type));
  return [...new Set(outputs.map(({ type }) => type))].map((type) => {
    const ofType = outputs.filter((port) => port.type === type);
    return ofType.find(({ isLinked }) => isLinked) ?? ofType[0];
  });
}

function stackWells(top: number, pictures: readonly (Omit<Well, 'box'> & { height?: number })[]): Well[] {
  let y = top;
  return pictures.slice(0, MOST_WELLS).map(({ height = WELL_HEIGHT, ...picture }) => {
    const box = {
      x: PADDING,
      y,
      width: NODE_WIDTH - 2 * PADDING,
      height,
    };
    y += box.height + WELL_GAP;
    return { ...picture, box };
  });
}

/** `links` are those that touch the node. A link to a port that is not declared still gets a port. */
export function faceOf(
  id: string,
  document: GraphDocument,
  links: readonly Link[],
  types: NodeTypes,
  idPrefix: string,
): NodeFace {
  const entry = document.nodes[id];
  const shape = types.shapeOf(entry);
  const portsOn = (side: Side): FacePort[] => {
    const [own, far, farSide] =
      side === 'input' ? (['to', 'from', 'output'] as const) : (['from', 'to', 'input'] as const);
    const attached = links.filter((link) => link[own].node === id);
    const linked = attached.map((link) => link[own].port);
    return [...new Set([...declaredNames(entry, shape, side, linked), ...linked])].map((name, row) => {
      const other = attached.find((link) => link[own].port === name)?.[far];
      const type = shape
        ? portTypeOf(shape, side, name)
        : other && portTypeOf(shapeIn(document, types, other.node), farSide, other.port);
      const [x, y] = [side === 'input' ? 0 : NODE_WIDTH, HEADER_HEIGHT + 3 + (row + 0.5) * PORT_HEIGHT];
      const isShownOutside = outerPortFor(document, `${side}s`, { node: id, port: name }) !== undefined;
      return { name, side, type, isLinked: other !== undefined, isShownOutside, x, y };
    });
  };
  const ports = [...portsOn('input'), ...portsOn('output')];
  const valuesTop = Math.max(HEADER_HEIGHT + 3, ...ports.map(({ y }) => y + PORT_HEIGHT / 2));
  const typed = typedValues(entry, shape, ports);
  const values = [...typed, ...outerNames(document, id)].map(([name, text], row) => ({
    name,
    text,
    isMark: row >= typed.length,
    y: valuesTop + (row + 0.5) * VALUE_HEIGHT,
  }));
  const rendered = links.find(({ to }) => to.node === id && to.port === types.of(entry)?.renders)?.from;
  const view = types.viewOf(entry);
  const pictured = shape && !view ? picturedOutputs(ports, types) : [];
  const drags = links.some(({ to }) => to.node === id && to.port === view?.drags) ? undefined : view?.drags;
  const wells = stackWells(valuesTop + values.length * VALUE_HEIGHT + 3, [
    ...(rendered ? [{ source: { ...rendered, node: idPrefix + rendered.node } }] : []),
    ...(view ? [{ source: { node: idPrefix + id, port: WHOLE_NODE }, height: NODE_VIEW_HEIGHT, drags }] : []),
    ...pictured.map(({ name, type = '' }) => ({
      source: { node: idPrefix + id, port: name },
      height: GRID_HEIGHTS.get(type),
    })),
  ]);
  const last = wells.at(-1)?.box;
  const height = (last ? last.y + last.height : valuesTop + values.length * VALUE_HEIGHT) + PADDING;
  return {
    title: entry.title || id,
    type: entry.type,
    file: entry.file,
    isKnown: shape !== undefined,
    height,
    ports,
    values,
    wells,
  };
}
