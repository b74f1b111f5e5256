export * from './describe-nodes.ts';
export { builtInPlugins, builtInServices, createEngine } from './engine.ts';
export { graphSchema } from './graph-schema.ts';
export { QueuedInput } from './input/queued-input.ts';
export { OpenGraph, type OpenOptions } from './open/open-graph.ts';
export { addedPluginOf } from './open/plugin-problems.ts';
export { inputNodesOf } from './open/stages.ts';
export { formatRecipe } from './recipe/format-recipe.ts';
export { readGraph, type GraphSource } from './open/read-graph.ts';
export {
  bareName,
  fileNamesIn,
  isAbsoluteName,
  mapFileNames,
  portableNames,
} from './recipe/portable-names.ts';
export * from './recipe/recipe.ts';
export { ditherOf } from './render/dither.ts';
export { describeLoudness, describePeak, levelAdvice } from './render/level-advice.ts';
export type { ByteSink } from './render/wav-writer.ts';
export { writeWav, type RenderOptions, type RenderResult } from './render/write-wav.ts';
export * from './services.ts';
export { Turns } from './turns.ts';
export { VERSION } from './version.ts';
export { Keyboard, type KeyEvent } from '@grainloom/plugin-notes';
export { SoundInput, takesInput } from '@grainloom/plugin-signal';
