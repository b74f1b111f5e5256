import { GraphError, InputError, readDocument, type GraphDocument } from '@grainloom/core';
import { decodeText } from '@grainloom/formats';
import { mayHideBackslash, startsAsWav } from '@grainloom/formats/internal';
import { NO_RECIPE, readRecipe, type Recipe } from '../recipe/recipe.ts';

export interface GraphSource {
  readonly document: GraphDocument;
  /** Of a graph file. Problems of any other graph have no line. */
  readonly text?: string;
  /** Of a WAV. */
  readonly recipe?: Recipe;
}

const OTHER_ENCODING =
  'The file is not UTF-8. If it is in Shift JIS, GBK or Big5, some of its letters look like backslashes: save it as UTF-8.';

function readGraphText(bytes: Uint8Array): GraphSource {
  const text = decodeText(bytes);
  try {
    return { document: readDocument(text), text };
  } catch (error) {
    if (!(error instanceof GraphError) || !mayHideBackslash(bytes)) throw error;
    throw new GraphError(
      error.problems.map((each) => ({ ...each, message: `${each.message} ${OTHER_ENCODING}` })),
    );
  }
}

/** Reads a graph file, or the recipe in the start of a WAV. */
export function readGraph(bytes: Uint8Array): GraphSource {
  if (!startsAsWav(bytes)) return readGraphText(bytes);
  const recipe = readRecipe(bytes);
  if (!recipe) throw new InputError(NO_RECIPE);
  return { document: recipe.graph, recipe };
}
