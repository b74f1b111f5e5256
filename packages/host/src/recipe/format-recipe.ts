import {
  DEFAULT_MAX_DURATION,
  formatDocument,
  normalFileName,
  type Catalog,
  type GraphDocument,
  type Plan,
} from '@grainloom/core';
import { builtInPlugins } from '../engine.ts';
import type { RenderOptions } from '../render/write-wav.ts';
import { fileNamesIn, mapFileNames, portableNames } from './portable-names.ts';
import { RECIPE_VERSION, type Recipe, type RecipeInput } from './recipe.ts';

export interface Ingredients {
  readonly version: string;
  /** With its overrides applied. */
  readonly document: GraphDocument;
  readonly plan: Plan;
  readonly catalog: Catalog;
  /** By the names that the engine asked for. */
  readonly inputs: readonly RecipeInput[];
  readonly options: Pick<RenderOptions, 'format' | 'normalize' | 'maxDuration'>;
}

function pluginsUsed({ plan, catalog }: Ingredients): string[] {
  const builtIn = new Set(builtInPlugins.flatMap(({ nodes }) => nodes));
  const names = plan.nodes.flatMap(({ definition }) =>
    builtIn.has(definition) ? [] : (catalog.pluginOf(definition.type) ?? []),
  );
  return [...new Set(names)].toSorted();
}

/** The text of a recipe. It holds no date and no absolute path, so the same render gives the same text. */
export function formatRecipe(ingredients: Ingredients): string {
  const { version, document, plan, catalog, inputs, options } = ingredients;
  const names = [...fileNamesIn(document, catalog), ...inputs.map(({ name }) => name)];
  const portable = portableNames(names, [...plan.included.keys()]);
  const listed = new Map(
    inputs.map(({ name: given, sha256, foundAt }) => {
      const name = normalFileName(portable(given));
      return [name, { name, sha256, foundAt: foundAt === name ? undefined : foundAt }];
    }),
  );
  const graph = mapFileNames({ ...document, seed: plan.seed }, catalog, portable);
  const { format, normalize = false, maxDuration = DEFAULT_MAX_DURATION } = options;
  const recipe: Recipe = {
    recipe: RECIPE_VERSION,
    version,
    options: {
      format,
      normalize,
      maxDuration: plan.duration === undefined && Number.isFinite(maxDuration) ? maxDuration : undefined,
    },
    plugins: pluginsUsed(ingredients),
    inputs: [...listed.values()].toSorted((a, b) => (a.name < b.name ? -1 : 1)),
    graph: JSON.parse(formatDocument(graph)) as GraphDocument,
  };
  return JSON.stringify(recipe);
}
