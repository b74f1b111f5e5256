import type { Plugin } from '@grainloom/core';

export interface LoadedPlugins {
  readonly all: readonly Plugin[];
  readonly sourcePaths: readonly string[];
  /** `file:line:column` of the plugin code that threw this, if any did. */
  placeOf(error: unknown): string | undefined;
}

export const NO_PLUGINS: LoadedPlugins = { all: [], sourcePaths: [], placeOf: () => undefined };
