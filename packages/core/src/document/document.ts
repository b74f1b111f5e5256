import type { KeyExpression } from '../plugins/services.ts';

/** The version of the graph file that this release writes. */
export const FORMAT_VERSION = 1;

export const DEFAULT_SEED = 0;
export const DEFAULT_SAMPLE_RATE = 48_000;

/** The type of a node that holds a graph. It belongs to the file format, and to no plugin. */
export const SUBGRAPH_TYPE = 'subgraph';

/** Joins a subgraph's id to that of a node inside it. */
export const INNER_SEPARATOR = '/';

/** The ports and parameters that a graph has as a node. Each stands for `node.port` of one or more inner nodes. */
export interface GraphInterface {
  readonly inputs?: Readonly<Record<string, string | readonly string[]>>;
  readonly outputs?: Readonly<Record<string, string>>;
  readonly params?: Readonly<Record<string, string | readonly string[]>>;
}

export interface NodeEntry {
  readonly type: string;
  /** The plugin that has the type. It is only ever named in a message, never loaded. */
  readonly plugin?: string;
  /** A subgraph has one of these: its graph, or the name of the file that holds it. */
  readonly graph?: GraphDocument;
  readonly file?: string;
  /** The version of the type that the parameters were saved for: 1 unless given. */
  readonly version?: number;
  readonly title?: string;
  readonly position?: readonly [x: number, y: number];
  /** Parameters that an editor shows as inputs even while nothing is linked to them. */
  readonly exposed?: readonly string[];
  /** Passes the first input of each type to the first output of that type, and leaves the others silent. */
  readonly bypass?: boolean;
  /** Silences its signals and drops its events, while it runs on. */
  readonly mute?: boolean;
  readonly params?: Readonly<Record<string, unknown>>;
}

/** Values by `node.parameter`. */
export type ParamSettings = Readonly<Record<string, unknown>>;

/** A timed edit. It has exactly one of `set`, `snapshot`, `key`, `graph` and `end`. */
export interface TimelineEntry {
  /** Seconds. It takes effect at the first block that starts then or later. */
  readonly at: number;
  readonly set?: ParamSettings;
  readonly snapshot?: string;
  /** The seconds in which numbers travel to their new values. */
  readonly over?: number;
  readonly key?: number;
  /** 1 unless given. 0 lifts the key. */
  readonly velocity?: number;
  /** Of a key from a MIDI device. */
  readonly midi?: KeyExpression;
  /** The whole graph from here on. */
  readonly graph?: GraphDocument;
  /** The values set by earlier entries that outlast the change of graph. */
  readonly keep?: readonly string[];
  /** The piece stops here, whatever its duration. */
  readonly end?: true;
  /** It was played, and so it wakes the nodes that have ended, as a live edit does. */
  readonly live?: boolean;
}

/** The MIDI controller that turns a parameter. */
export interface MidiKnob {
  readonly controller: number;
  /** Any channel unless given. */
  readonly channel?: number;
  /** The numbers at the knob's two ends: those of the parameter's slider unless given. */
  readonly range?: readonly [first: number, last: number];
  /** Unless false, the knob does nothing until it reaches the number that the parameter has. */
  readonly pickUp?: boolean;
}

export const KNOB_NUMBERS = {
  // The controllers above these are channel modes, such as All Notes Off.
  controller: { min: 0, max: 119, integer: true },
  channel: { min: 1, max: 16, integer: true },
} as const;

/** A rectangle that an editor draws behind some nodes. It has no effect on the sound. */
export interface GraphFrame {
  readonly title?: string;
  readonly note?: string;
  readonly position: readonly [x: number, y: number];
  readonly size: readonly [width: number, height: number];
}

/** A graph as it is saved: plain data, which may name types and parameters that no plugin knows. */
export interface GraphDocument {
  readonly $schema?: string;
  readonly grainloom: number;
  readonly title?: string;
  readonly description?: string;
  readonly seed?: number;
  readonly sampleRate?: number;
  readonly duration?: number;
  readonly fadeOut?: number;
  readonly interface?: GraphInterface;
  readonly nodes: Readonly<Record<string, NodeEntry>>;
  /** Each is `node.output -> node.input`. */
  readonly links?: readonly string[];
  readonly frames?: readonly GraphFrame[];
  /** By `node.parameter`. */
  readonly midi?: Readonly<Record<string, MidiKnob>>;
  readonly snapshots?: Readonly<Record<string, ParamSettings>>;
  readonly timeline?: readonly TimelineEntry[];
}

/** The keys of a graph and of a node, in the order that they are saved. */
export const DOCUMENT_KEYS = [
  '$schema',
  'grainloom',
  'title',
  'description',
  'seed',
  'sampleRate',
  'duration',
  'fadeOut',
  'interface',
  'nodes',
  'links',
  'frames',
  'midi',
  'snapshots',
  'timeline',
] as const satisfies readonly (keyof GraphDocument)[];

export const NODE_KEYS = [
  'type',
  'plugin',
  'file',
  'version',
  'title',
  'position',
  'exposed',
  'bypass',
  'mute',
  'params',
  'graph',
] as const satisfies readonly (keyof NodeEntry)[];

export const ENTRY_KEYS = [
  'at',
  'set',
  'snapshot',
  'over',
  'key',
  'velocity',
  'midi',
  'keep',
  'end',
  'live',
  'graph',
] as const satisfies readonly (keyof TimelineEntry)[];

/** Looks up a user's name without finding `constructor` and its like. */
export function ownValue<T>(record: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}

/** Whether links and overrides can name a node with this id. */
export function isValidNodeId(id: string): boolean {
  return id !== '' && id === id.trim() && !id.includes('->') && id !== '__proto__';
}
