import {
  InputError,
  quote,
  quoteAll,
  suggestName,
  type GraphDocument,
  type Overrides,
  type Plugin,
  type Provider,
  type SignalBlock,
} from '@grainloom/core';
import { SAMPLE_FORMATS, type SampleFormat } from '@grainloom/formats/internal';
import type { GraphBuilder } from '../builder/graph-builder.ts';
import type { OutputPort } from '../builder/graph-node.ts';
import { isLoudness, isStartTime, LOUDNESS_RANGE } from '../recipe/recipe.ts';

/** The path or `file:` URL of a graph file, its parsed contents, or what `createGraph` returned. */
export type Graph = string | URL | GraphDocument | GraphBuilder;

export interface GraphOptions extends Overrides {
  /** Seconds after which a graph with no duration is stopped with an `EndlessError`: 600 unless given. */
  readonly maxDuration?: number;
  /** The seconds to leave out at the start. What follows is the same as in the whole piece. */
  readonly from?: number;
  readonly plugins?: readonly Plugin[];
  readonly services?: readonly Provider[];
  /** Where the files that the graph names are: the graph file's folder, or else the current one, unless given. */
  readonly folder?: string | URL;
  /** A sound file to play into `signal.input`. */
  readonly input?: string | URL;
}

export interface StartOptions extends GraphOptions {
  /** Keeps every edit and key, for `recording`. */
  readonly record?: boolean;
}

export interface SoundOptions extends GraphOptions {
  /** Signal outputs to take too, in the same run and at the same length. */
  readonly stems?: readonly (string | OutputPort<SignalBlock>)[];
}

export interface WavOptions extends SoundOptions {
  /** `pcm24` unless given. */
  readonly format?: SampleFormat;
  /** Scales the peak to -1 dBFS. */
  readonly normalize?: boolean;
  /** Scales to this integrated loudness, in LUFS. */
  readonly loudness?: number;
  /** `false` leaves out the recipe from which the file can be rendered again. */
  readonly recipe?: boolean;
}

type Rule = readonly [accepts: (value: unknown) => boolean, demand: string];
export type OptionRules<Options> = Readonly<Record<keyof Options, Rule>>;

export const isPlace = (value: unknown): value is string | URL =>
  typeof value === 'string' || value instanceof URL;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

const listsWith = (value: unknown, key: string): boolean =>
  Array.isArray(value) && value.every((item) => isRecord(item) && item[key] !== undefined);

/** It is checked with the graph, whose setting it replaces. */
const SETTING: Rule = [() => true, ''];
const FLAG: Rule = [(value) => typeof value === 'boolean', 'be true or false.'];

export const GRAPH_OPTIONS: OptionRules<GraphOptions> = {
  seed: SETTING,
  duration: SETTING,
  sampleRate: SETTING,
  fadeOut: SETTING,
  snapshot: [(value) => typeof value === 'string', "be the name of one of the graph's snapshots."],
  from: [isStartTime, 'be a number of seconds, from 0.'],
  set: [isRecord, 'be an object such as { "chain.rate": 40 }.'],
  maxDuration: [(value) => typeof value === 'number' && value > 0, 'be a number of seconds above 0.'],
  plugins: [
    (value) => listsWith(value, 'nodes'),
    'list what definePlugin returned. Import each plugin, and pass that.',
  ],
  services: [(value) => listsWith(value, 'service'), 'list what provide returned.'],
  folder: [isPlace, 'be a path or a URL.'],
  input: [isPlace, 'be the path or URL of a sound file.'],
};

export const START_OPTIONS: OptionRules<StartOptions> = { ...GRAPH_OPTIONS, record: FLAG };

export const SOUND_OPTIONS: OptionRules<SoundOptions> = {
  ...GRAPH_OPTIONS,
  stems: [Array.isArray, 'list signal outputs, such as ["synth.out"].'],
};

export const WAV_OPTIONS: OptionRules<WavOptions> = {
  ...SOUND_OPTIONS,
  format: [
    (value) => SAMPLE_FORMATS.includes(value as SampleFormat),
    `be one of ${quoteAll(SAMPLE_FORMATS)}.`,
  ],
  normalize: FLAG,
  loudness: [
    isLoudness,
    `be a number of LUFS from ${LOUDNESS_RANGE.min} to ${LOUDNESS_RANGE.max}, such as -16.`,
  ],
  recipe: FLAG,
};

/** For scripts that no compiler has seen: a misspelt seed must not pass for the default. Null is no value. */
export function checkOptions<Options>(options: Options, rules: OptionRules<Options>): Options {
  if (!isRecord(options)) throw new InputError('the options must be an object, such as { seed: 7 }.');
  const given = Object.entries(options);
  for (const [name, value] of given) {
    if (!Object.hasOwn(rules, name)) {
      throw new InputError(`there is no option ${quote(name)}. ${suggestName(name, Object.keys(rules))}`);
    }
    const [accepts, demand] = rules[name as keyof Options];
    if (value !== undefined && value !== null && !accepts(value)) {
      throw new InputError(`${quote(name)} must ${demand}`);
    }
  }
  return Object.fromEntries(given.filter(([, value]) => value !== null)) as Options;
}
