import { formatPortRef, ownValue, type GraphDocument, type NodeEntry, type PortRef } from '@grainloom/core';
import { addLink, changeNode, putNode } from './edits.ts';
import { typeGivenBy } from './flow.ts';
import type { Path } from './levels.ts';
import type { NodeTypes } from './node-types.ts';
import { silenceLinks } from './solo.ts';

/** An output, in the graph at the end of a path. */
export interface PlacedPort {
  readonly path: Path;
  readonly port: PortRef;
}

/** A node that brings one type of cable a step nearer to sound. */
interface Stage {
  readonly entry: NodeEntry;
  readonly input: string;
  readonly output: string;
}

const stage = (type: string, input: string, output: string, params?: NodeEntry['params']): Stage => ({
  entry: { type, params },
  input,
  output,
});

const SYNTH = stage('grain.synth', 'grains', 'out', { gain: 0.25 });

const VOICE: GraphDocument = {
  grainloom: 1,
  interface: { inputs: { notes: 'voices.notes' }, outputs: { out: 'fold.out' } },
  nodes: {
    voices: { type: 'notes.voices', params: { voices: 8 } },
    tone: { type: 'signal.oscillator', params: { amplitude: 0.15 } },
    shape: { type: 'signal.adsr' },
    level: { type: 'signal.gain' },
    fold: { type: 'signal.fold' },
  },
  links: [
    'voices.frequency -> tone.frequency',
    'voices.gate -> shape.gate',
    'voices.trigger -> shape.trigger',
    'tone.out -> level.in',
    'shape.out -> level.gain',
    'level.out -> fold.in',
  ],
};

const STAGES = new Map<string | undefined, readonly Stage[]>([
  // A control may hold a large steady value, and that DC must not reach the speakers.
  ['signal', [stage('signal.filter', 'in', 'out', { mode: 'highpass', cutoff: 10 })]],
  ['grains', [SYNTH]],
  ['bank', [stage('fuzzy.markov', 'bank', 'grains', { pattern: 'cycle', rate: 10 }), SYNTH]],
  ['vector', [stage('histogram.mapper', 'histogram', 'out', { gain: 0.25 })]],
  ['notes', [{ entry: { type: 'subgraph', graph: VOICE }, input: 'notes', output: 'out' }]],
]);

const EAR = '(listening)';

export const canBeHeard = (portType: string | undefined): boolean => STAGES.has(portType);

/** Makes an output from inside subgraphs an output of the outermost. */
function leadOut(
  document: GraphDocument,
  types: NodeTypes,
  { path: [id, ...path], port }: PlacedPort,
): [GraphDocument, PortRef] | undefined {
  if (id === undefined) return [document, port];
  const entry = ownValue(document.nodes, id);
  const held = entry && types.graphOf(entry);
  const led = held && leadOut(held, types, { path, port });
  if (!led) return undefined;
  const outputs = { ...held.interface?.outputs, listening: formatPortRef(led[1]) };
  const graph = { ...led[0], interface: { ...held.interface, outputs } };
  return [changeNode(document, id, { graph, file: undefined }), { node: id, port: 'listening' }];
}

/** The graph in which this output alone is heard. */
export function withListening(root: GraphDocument, types: NodeTypes, source: PlacedPort): GraphDocument {
  const led = leadOut(root, types, source);
  const stages = led && STAGES.get(typeGivenBy(led[0], types, led[1]));
  if (!stages) return root;
  let [document, from] = led;
  const [node, output] = Object.entries(root.nodes).find(([, entry]) => types.of(entry)?.renders) ?? [
    EAR,
    { type: 'signal.output' },
  ];
  document = silenceLinks(
    putNode(document, node, { ...output, mute: undefined }),
    types,
    ({ to }) => to.node === node,
  );
  for (const each of stages) {
    const id = `${EAR} ${each.entry.type}`;
    document = addLink(putNode(document, id, each.entry), { from, to: { node: id, port: each.input } });
    from = { node: id, port: each.output };
  }
  return addLink(document, { from, to: { node, port: types.of(output)?.renders ?? 'in' } });
}
