import { LIMITS } from '../limits.ts';
import { readNumber } from '../node/param-values.ts';
import { capProblems, describeProblem, GraphError, messageOf, type Problem } from '../problems.ts';
import { quote, suggestName } from '../wording.ts';
import {
  DOCUMENT_KEYS,
  FORMAT_VERSION,
  isValidNodeId,
  NODE_KEYS,
  SUBGRAPH_TYPE,
  type GraphDocument,
  type NodeEntry,
} from './document.ts';
import { isObject, isTextList, within, type Fields, type Refuse } from './fields.ts';
import { locateProblems } from './locate.ts';
import { looseNumber } from './loose-number.ts';
import { parseJson } from './parse-json.ts';
import { readFrames } from './read-frames.ts';
import { checkInterface } from './read-interface.ts';
import { readKnobs } from './read-knobs.ts';
import { checkSnapshots, readTimeline } from './read-timeline.ts';
import { GRAPH_SETTINGS, SETTING_NAMES } from './settings.ts';

export const GRAPH_TOO_LARGE = `the graph is past the limit of ${LIMITS.graphBytes / 2 ** 20} MB, or ${LIMITS.timedGraphBytes / 2 ** 20} MB with a timeline. Shorten its lists.`;

const HOW_A_GRAPH_STARTS = `A graph starts with { "grainloom": ${FORMAT_VERSION}, "nodes": { … } }.`;

function checkKeys(fields: Fields, known: readonly string[], texts: readonly string[], refuse: Refuse): void {
  for (const key of Object.keys(fields).slice(0, known.length + LIMITS.problems + 1)) {
    const value = fields[key];
    if (!known.includes(key)) refuse([key], `${quote(key)} is not known here. ${suggestName(key, known)}`);
    else if (texts.includes(key) && value !== undefined && typeof value !== 'string') {
      refuse([key], `${quote(key)} must be text in double quotes.`);
    }
  }
}

/** A graph inside another may leave out its format version. */
function readInnerGraph(value: unknown, refuse: Refuse): GraphDocument | undefined {
  try {
    return toDocument(isObject(value) ? { grainloom: FORMAT_VERSION, ...value } : value);
  } catch (error) {
    if (!(error instanceof GraphError)) throw error;
    for (const problem of error.problems) refuse(problem.path ?? [], describeProblem(problem));
    return undefined;
  }
}

function readSubgraph(entry: Fields, refuse: Refuse): void {
  const given = ['graph', 'file'].filter((key) => entry[key] !== undefined);
  if (entry.type !== SUBGRAPH_TYPE) {
    for (const key of given)
      refuse([key], `only a subgraph has ${quote(key)}. Move it into "params", or remove it.`);
  } else if (given.length !== 1) {
    refuse([], 'a subgraph has either "graph" or "file". Give one of them.');
  } else if (entry.graph !== undefined) {
    entry.graph = readInnerGraph(entry.graph, within(refuse, 'graph'));
  }
}

function readNode(id: string, value: unknown, refuse: Refuse): NodeEntry {
  if (!isValidNodeId(id))
    refuse([], 'links cannot name this id. Choose one with no "->" and no space at its ends.');
  if (!isObject(value) || value.type === undefined) {
    refuse([], 'it has no type. Write it as { "type": "grain.source" }.');
    return { type: '' };
  }
  const entry = { ...value };
  checkKeys(entry, NODE_KEYS, ['type', 'plugin', 'file', 'title'], refuse);
  readSubgraph(entry, refuse);
  if (entry.version !== undefined) {
    const version = looseNumber(entry.version) ?? 0;
    if (!Number.isInteger(version) || version < 1)
      refuse(['version'], '"version" must be a whole number from 1.');
    entry.version = version;
  }
  if (entry.position !== undefined) {
    const position = Array.isArray(entry.position) ? entry.position.map(looseNumber) : [];
    if (position.length !== 2 || position.includes(undefined))
      refuse(['position'], '"position" must be [x, y].');
    entry.position = position;
  }
  if (entry.exposed !== undefined && !isTextList(entry.exposed)) {
    refuse(['exposed'], '"exposed" must be a list of parameter names, such as ["rate"].');
  }
  for (const flag of ['bypass', 'mute']) {
    if (entry[flag] !== undefined && typeof entry[flag] !== 'boolean')
      refuse([flag], `${quote(flag)} must be true or false, with no quotes.`);
  }
  if (entry.params !== undefined && !isObject(entry.params)) {
    refuse(['params'], '"params" must give values by name, as in { "rate": 20 }.');
  }
  return entry as unknown as NodeEntry;
}

function readNodes(value: unknown, problems: Problem[], refuse: Refuse): GraphDocument['nodes'] {
  const entries = isObject(value) ? Object.entries(value) : [];
  if (!isObject(value)) {
    refuse(
      ['nodes'],
      '"nodes" must give each node by its id, as in { "source": { "type": "grain.source" } }.',
    );
  } else if (entries.length > LIMITS.nodes) {
    refuse(['nodes'], `${entries.length} nodes are past the limit of ${LIMITS.nodes}. Split the piece.`);
    return {};
  }
  const refuseIn =
    (node: string): Refuse =>
    (path, message) =>
      problems.push({ severity: 'error', node, message, path: ['nodes', node, ...path] });
  return Object.fromEntries(entries.map(([id, entry]) => [id, readNode(id, entry, refuseIn(id))]));
}

function checkFormatVersion(value: unknown): asserts value is Fields {
  const version = isObject(value) ? looseNumber(value.grainloom) : undefined;
  if (version === FORMAT_VERSION) return;
  const message =
    version !== undefined && version > FORMAT_VERSION
      ? `this graph has format version ${version}, and this release reads up to ${FORMAT_VERSION}. Update Grainloom.`
      : `this is not a Grainloom graph. ${HOW_A_GRAPH_STARTS}`;
  throw new GraphError([{ severity: 'error', message, path: ['grainloom'] }]);
}

/** Checks the outline of a graph. Types, parameters and links are checked when it is planned. */
export function toDocument(value: unknown): GraphDocument {
  checkFormatVersion(value);
  const problems: Problem[] = [];
  const refuse: Refuse = (path, message) => problems.push({ severity: 'error', message, path });
  const fields: Fields = { ...value, grainloom: FORMAT_VERSION };

  checkKeys(fields, DOCUMENT_KEYS, ['$schema', 'title', 'description'], refuse);
  for (const name of SETTING_NAMES.filter((setting) => fields[setting] !== undefined)) {
    try {
      fields[name] = readNumber(GRAPH_SETTINGS[name], fields[name]);
    } catch (error) {
      refuse([name], `setting ${quote(name)}: ${messageOf(error)}`);
    }
  }
  if (fields.interface !== undefined) checkInterface(fields.interface, within(refuse, 'interface'));
  if (fields.frames !== undefined) fields.frames = readFrames(fields.frames, within(refuse, 'frames'));
  if (fields.midi !== undefined) fields.midi = readKnobs(fields.midi, within(refuse, 'midi'));
  if (fields.snapshots !== undefined) checkSnapshots(fields.snapshots, within(refuse, 'snapshots'));
  if (fields.timeline !== undefined)
    fields.timeline = readTimeline(fields.timeline, within(refuse, 'timeline'), readInnerGraph);
  fields.nodes = readNodes(fields.nodes, problems, refuse);
  const { links = [] } = fields;
  if (!isTextList(links)) {
    refuse(['links'], '"links" must be a list such as ["source.bank -> chain.bank"].');
  }
  if (problems.length > 0) throw new GraphError(capProblems(problems));
  return fields as unknown as GraphDocument;
}

/** Reads the text of a graph file. Throws a `GraphError` whose problems have a line and a column. */
export function readDocument(text: string): GraphDocument {
  if (
    text.length > LIMITS.graphBytes &&
    (text.length > LIMITS.timedGraphBytes || !text.includes('"timeline"'))
  )
    throw new GraphError([{ severity: 'error', message: GRAPH_TOO_LARGE }]);
  if (text.trim() === '') {
    throw new GraphError([{ severity: 'error', message: `the file is empty. ${HOW_A_GRAPH_STARTS}` }]);
  }
  const value = parseJson(text);
  try {
    return toDocument(value);
  } catch (error) {
    throw error instanceof GraphError ? new GraphError(locateProblems(text, error.problems)) : error;
  }
}
