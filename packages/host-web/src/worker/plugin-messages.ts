import type { Plugin } from '@grainloom/core';

/** A plugin that was named with `--plugin`, as the server lists it: built, or else with the reason. */
export interface ServedPlugin {
  /** As it was typed on the command line. */
  readonly specifier: string;
  /** For a plugin that does not name itself. */
  readonly name: string;
  /** Changes whenever the code does. */
  readonly url?: string;
  readonly fault?: string;
}

export type PluginScript = Required<Omit<ServedPlugin, 'fault'>>;

/** What a worker is to load. */
export interface PluginSetup {
  readonly scripts: readonly PluginScript[];
  /** Whether it announces each turn of a plugin's code, which is too slow to do always. */
  readonly isTraced?: boolean;
}

export interface PluginFault {
  readonly specifier: string;
  /** Goes on from "The plugin X". */
  readonly reason: string;
}

/** Code of a plugin that is about to run, and is to blame if the worker then falls silent. */
export interface PluginTurn {
  readonly specifier: string;
  /** Goes on from "It stopped answering". */
  readonly place: string;
}

/** With no turn, the worker has left the plugins' code. */
export type Announce = (turn: PluginTurn | undefined) => void;

export type ImportPlugin = (script: PluginScript) => Promise<Plugin>;
