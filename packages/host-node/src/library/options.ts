import {
  InputError,
  quote,
  suggestName,
  type GraphDocument,
  type Overrides,
  type Plugin,
  type Provider,
} from '@grainloom/core';
import type { GraphBuilder } from '@grainloom/host/builder';

/** The path or `file:` URL of a graph file, its parsed contents, or what `createGraph` returned. */
export type Graph = string | URL | GraphDocument | GraphBuilder;

export interface GraphOptions extends Overrides {
  /** Seconds after which a graph with no duration is stopped with an `EndlessError`: 600 unless given. */
  readonly maxDuration?: number;
  readonly plugins?: readonly Plugin[];
  readonly services?: readonly Provider[];
  /** Where the files that the graph names are: the graph file's folder, or else the current one, unless given. */
  readonly folder?: string | URL;
}

const OPTION_NAMES = [
  'seed',
  'duration',
  'sampleRate',
  'set',
  'maxDuration',
  'plugins',
  'services',
  'folder',
] satisfies (keyof GraphOptions)[];

/** For scripts that no compiler has seen: a misspelt seed must not pass for the default. */
export function checkOptions(options: GraphOptions, otherNames: readonly string[] = []): void {
  const names = [...OPTION_NAMES, ...otherNames];
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError(`there is no option ${quote(unknown)}. ${suggestName(unknown, names)}`);
  }
  const { maxDuration, plugins = [] } = options;
  if (maxDuration !== undefined && !(typeof maxDuration === 'number' && maxDuration > 0)) {
    throw new InputError('"maxDuration" must be a number of seconds above 0.');
  }
  if (!Array.isArray(plugins) || !plugins.every((plugin?: Plugin) => Array.isArray(plugin?.nodes))) {
    throw new InputError(
      '"plugins" must list what definePlugin returned. Import each plugin, and pass that.',
    );
  }
}
