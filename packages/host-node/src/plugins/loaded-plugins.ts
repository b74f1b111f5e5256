import type { Plugin } from '@grainloom/core';

export interface LoadedPlugins {
  readonly all: readonly Plugin[];
  /** From each entry file to the way that the user named it. */
  readonly specifiers: ReadonlyMap<string, string>;
  readonly sourcePaths: readonly string[];
  /** `file:line:column` of the plugin code that threw this, if any did. */
  placeOf(error: unknown): string | undefined;
}

export const NO_PLUGINS: LoadedPlugins = {
  all: [],
  specifiers: new Map(),
  sourcePaths: [],
  placeOf: () => undefined,
};
