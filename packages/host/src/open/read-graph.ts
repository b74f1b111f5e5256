import { InputError, readDocument, type GraphDocument } from '@grainloom/core';
import { decodeText, startsAsWav } from '@grainloom/formats';
import { NO_RECIPE, readRecipe, type Recipe } from '../recipe/recipe.ts';

export interface GraphSource {
  readonly document: GraphDocument;
  /** Of a graph file. Problems of any other graph have no line. */
  readonly text?: string;
  /** Of a WAV. */
  readonly recipe?: Recipe;
}

/** Reads a graph file, or the recipe in the start of a WAV. */
export function readGraph(bytes: Uint8Array): GraphSource {
  if (!startsAsWav(bytes)) {
    const text = decodeText(bytes);
    return { document: readDocument(text), text };
  }
  const recipe = readRecipe(bytes);
  if (!recipe) throw new InputError(NO_RECIPE);
  return { document: recipe.graph, recipe };
}
