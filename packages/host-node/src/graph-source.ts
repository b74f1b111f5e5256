import {
  InputError,
  quoteAll,
  readDocument,
  type GraphDocument,
  type Plugin,
  type Problem,
} from '@grainloom/core';
import { decodeText, startsAsWav } from '@grainloom/formats';
import { NO_RECIPE, readRecipe, type Recipe } from '@grainloom/host';
import { version } from '../../../package.json';
import { FolderAccess, readGraphBytes } from './files/read-files.ts';
import { RecipeAccess } from './files/recipe-access.ts';

export interface GraphSource {
  readonly document: GraphDocument;
  /** Empty for a WAV, whose problems have no line. */
  readonly text: string;
  readonly recipe?: Recipe;
  readonly files: FolderAccess;
}

/** Reads a graph file, or the recipe of a WAV. `warn` hears of all that may make a recipe sound different. */
export function readGraphSource(
  path: string,
  folder: string,
  plugins: readonly Plugin[],
  warn: (problem: Problem) => void,
  bytes = readGraphBytes(path),
): GraphSource {
  if (!startsAsWav(bytes)) {
    const text = decodeText(bytes);
    return { document: readDocument(text), text, files: new FolderAccess(folder) };
  }
  const recipe = readRecipe(bytes);
  if (!recipe) throw new InputError(NO_RECIPE);
  const tell = (message: string): void => warn({ severity: 'warning', message });
  if (recipe.version !== version) {
    tell(`this WAV was made by version ${recipe.version}, and this is ${version}, so the sound may differ.`);
  }
  const missing = recipe.plugins.filter((name) => !plugins.some((plugin) => plugin.name === name));
  if (missing.length > 0) tell(`this WAV was made with plugins that are not loaded: ${quoteAll(missing)}.`);
  return { document: recipe.graph, text: '', recipe, files: new RecipeAccess(folder, recipe.inputs, tell) };
}
