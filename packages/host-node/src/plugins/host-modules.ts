import { PLUGIN_MODULES } from '@grainloom/host/plugin-modules';
import * as testing from '@grainloom/host/testing';
import * as grainloom from '../library/index.ts';

/** Under Node a plugin and its tests also get the library and the test helpers. */
export const HOST_MODULES: typeof PLUGIN_MODULES = {
  ...PLUGIN_MODULES,
  grainloom,
  'grainloom/testing': testing,
};
