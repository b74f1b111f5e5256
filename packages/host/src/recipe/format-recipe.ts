import { inSavedOrder, normalFileName, type Catalog, type GraphDocument, type Plan } from '@grainloom/core';
import type { OpenGraph } from '../open/open-graph.ts';
import { addedPluginOf } from '../open/plugin-problems.ts';
import { stagesOf } from '../open/stages.ts';
import { Digest } from '../services.ts';
import { VERSION } from '../version.ts';
import { fileNamesIn, mapFileNames, portableNames } from './portable-names.ts';
import { RECIPE_VERSION, type Recipe, type RecipeInput } from './recipe.ts';

/** The path from the WAV's folder to the file that the graph knows by this name, if it is worth recording. */
export type FindInput = (name: string) => string | undefined;

function pluginsUsed(catalog: Catalog, plan: Plan): string[] {
  const names = stagesOf(plan)
    .flatMap(({ nodes }) => nodes)
    .flatMap(({ definition }) => addedPluginOf(catalog, definition.type) ?? []);
  return [...new Set(names)].toSorted();
}

/**
 * The text of a recipe. It holds no date and no absolute path, so the same render gives the same text. A recording
 * gives its own document, and the plan of that.
 */
export async function formatRecipe(
  open: OpenGraph,
  plan: Plan,
  find?: FindInput,
  document = open.document,
): Promise<string> {
  const { filesRead } = open;
  const { catalog } = open.engine;
  const names = [...fileNamesIn(document, catalog), ...filesRead.keys()];
  const portable = portableNames(
    names,
    stagesOf(plan).flatMap(({ included }) => [...included.keys()]),
  );
  const inputs = new Map<string, RecipeInput>();
  for (const [given, bytes] of filesRead) {
    const name = normalFileName(portable(given));
    const foundAt = find?.(given);
    const sha256 = await open.service(Digest)(bytes);
    inputs.set(name, { name, sha256, foundAt: foundAt === name ? undefined : foundAt });
  }
  const graph = mapFileNames({ ...document, seed: plan.seed }, catalog, portable);
  const { maxDuration } = open.settings;
  const isLimited = plan.duration === undefined && Number.isFinite(maxDuration);
  const input = open.input !== undefined && filesRead.has(open.input) ? portable(open.input) : undefined;
  const recipe: Recipe = {
    recipe: RECIPE_VERSION,
    version: VERSION,
    options: { ...open.settings, maxDuration: isLimited ? maxDuration : undefined, input },
    plugins: pluginsUsed(catalog, plan),
    inputs: [...inputs.values()].toSorted((a, b) => (a.name < b.name ? -1 : 1)),
    graph: inSavedOrder(graph) as GraphDocument,
  };
  return JSON.stringify(recipe);
}
