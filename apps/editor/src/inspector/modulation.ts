import { ownValue, type GraphDocument, type NodeEntry, type NumberSpec, type PortRef } from '@grainloom/core';
import {
  addLink,
  isSamePort,
  linksOf,
  putNode,
  removeLinks,
  removeNodes,
  unusedId,
  type Position,
} from '../model/edits.ts';
import { outerPortFor } from '../model/interface-edits.ts';
import { swingAround, valueIn, type Swing } from './swing.ts';

export type Modulator = 'lfo' | 'drift' | 'curve';

const TYPES = { lfo: 'signal.oscillator', drift: 'signal.noise', curve: 'signal.curve' } as const;
/** Turns a swing in semitones into one by ratio, around a reference between these limits. */
const CONVERTER = { type: 'signal.convert', least: 0.001, most: 100_000 };
const LFO_HERTZ = 0.25;
const DRIFT_HERTZ = 0.5;
const COLUMN_WIDTH = 212;

export interface Modulated {
  readonly port: PortRef;
  readonly spec: NumberSpec;
  readonly value: number;
  /** Where its node is shown. */
  readonly at: Position;
  /** How long a curve lasts. */
  readonly seconds: number;
}

function paramsOf(kind: Modulator, swing: Swing, { value, seconds }: Modulated): NodeEntry['params'] {
  if (kind === 'curve') {
    const places = swing.start === 0 ? [1, -1] : [-swing.start];
    const values = [value, ...places.map((place) => valueIn(swing, place)), value];
    const timeOf = (index: number): number => Number(((seconds * index) / (values.length - 1)).toFixed(2));
    return { points: values.map((each, index) => [timeOf(index), each]) };
  }
  const levels = { amplitude: swing.depth, ...(!swing.isRatio && { offset: swing.centre }) };
  if (kind === 'drift') return { rate: DRIFT_HERTZ, motion: 'gliding', ...levels };
  return { frequency: LFO_HERTZ, ...levels, ...(swing.start !== 0 && { phase: swing.start / 4 }) };
}

/** Unlinks a parameter, and removes the modulators that then drive nothing. */
export function removeModulation(document: GraphDocument, port: PortRef): GraphDocument {
  const removable: readonly string[] = [...Object.values(TYPES), CONVERTER.type];
  const sources = linksOf(document).filter(({ to }) => isSamePort(to, port));
  let rest = removeLinks(document, ({ to }) => isSamePort(to, port));
  for (const { node } of sources.map(({ from }) => from)) {
    const isOutput = outerPortFor(rest, 'outputs', { node, port: 'out' }) !== undefined;
    const isUsed = isOutput || linksOf(rest).some(({ from }) => from.node === node);
    if (!isUsed && removable.includes(rest.nodes[node]?.type))
      rest = removeNodes(removeModulation(rest, { node, port: 'in' }), [node]);
  }
  return rest;
}

/** Drives a number by a new node, in place of any links. `id` is the node that sets the rate and the depth. */
export function addModulation(
  before: GraphDocument,
  kind: Modulator,
  target: Modulated,
): { document: GraphDocument; id: string } {
  const { port, spec, value, at } = target;
  const ratio = swingAround(spec, value, true);
  const fits = kind === 'curve' || (ratio.centre >= CONVERTER.least && ratio.centre <= CONVERTER.most);
  const swing = fits ? ratio : swingAround(spec, value, false);
  let document = before;
  let column = 0;
  const drive = (to: PortRef, name: string, entry: NodeEntry): string => {
    const id = unusedId(document, name);
    const beside: Position = [Math.round(at[0]) - ++column * COLUMN_WIDTH, Math.round(at[1])];
    // A node that takes over an id does not count as new, so the store would not move it off the others.
    const position = ownValue(before.nodes, id)?.position ?? beside;
    document = addLink(putNode(document, id, { ...entry, position }), {
      from: { node: id, port: 'out' },
      to,
    });
    return id;
  };
  document = removeModulation(document, port);
  const converter = { type: CONVERTER.type, params: { reference: swing.centre } };
  const isConverted = swing.isRatio && kind !== 'curve';
  const to = isConverted ? { node: drive(port, 'centre', converter), port: 'in' } : port;
  const title = isConverted ? { title: `${kind}, in semitones` } : {};
  const id = drive(to, kind, { type: TYPES[kind], ...title, params: paramsOf(kind, swing, target) });
  return { document, id };
}
