import {
  AddedTypes,
  Engine,
  provide,
  TextDecoding,
  type EngineOptions,
  type Plugin,
  type Provider,
} from '@grainloom/core';
import { Kernels } from '@grainloom/dsp';
import { decodeText } from '@grainloom/formats';
import { automataPlugin } from '@grainloom/plugin-automata';
import { grainPlugin } from '@grainloom/plugin-grain';
import { noKeyboard, notesPlugin } from '@grainloom/plugin-notes';
import { noSoundInput, signalPlugin } from '@grainloom/plugin-signal';
import { walshPlugin } from '@grainloom/plugin-walsh';

export const builtInPlugins: readonly Plugin[] = [
  grainPlugin,
  walshPlugin,
  automataPlugin,
  notesPlugin,
  signalPlugin,
];

const BUILT_IN_TYPES = new Set(builtInPlugins.flatMap(({ nodes }) => nodes.map(({ type }) => type)));

export const isAddedType = (type: string): boolean => !BUILT_IN_TYPES.has(type);

export const builtInServices: readonly Provider[] = [
  provide(AddedTypes, () => isAddedType),
  provide(Kernels, () => new Kernels()),
  provide(TextDecoding, () => decodeText),
  noKeyboard,
  noSoundInput,
];

/** An engine with the built-in nodes, and whatever the host adds. */
export function createEngine({ plugins = [], services = [] }: EngineOptions = {}): Engine {
  return new Engine({
    plugins: [...builtInPlugins, ...plugins],
    services: [...builtInServices, ...services],
  });
}
