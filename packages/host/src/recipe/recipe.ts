import { InputError, LIMITS, messageOf, readDocument, type GraphDocument } from '@grainloom/core';
import { findRecipeChunk, SAMPLE_FORMATS, type SampleFormat } from '@grainloom/formats/internal';

/** Every later release must go on reading each version that has been written. */
export const RECIPE_VERSION = 1;
/** How much of the start of a WAV may be needed to read its recipe. */
export const RECIPE_HEAD_BYTES = LIMITS.timedGraphBytes + 2 ** 20;

/** Nothing under -70 LUFS can be measured. */
export const LOUDNESS_RANGE = { min: -69, max: 0 };

export const isLoudness = (value: unknown): boolean =>
  typeof value === 'number' && value >= LOUDNESS_RANGE.min && value <= LOUDNESS_RANGE.max;

export const isStartTime = (value: unknown): boolean => Number.isFinite(value) && Number(value) >= 0;

export interface RecipeInput {
  /** As the recipe's graph names it. */
  readonly name: string;
  readonly sha256: string;
  /** The file's path from the WAV's folder, if that is short and differs from `name`. */
  readonly foundAt?: string;
}

/** The options that change the samples. */
export interface RecipeOptions {
  readonly format: SampleFormat;
  readonly normalize: boolean;
  /** The integrated loudness to scale to, in LUFS. */
  readonly loudness?: number;
  readonly maxDuration?: number;
  /** The seconds that are left out at the start. */
  readonly from?: number;
  /** The sound file that plays into `signal.input`. */
  readonly input?: string;
}

/** All that it takes to make a WAV again. */
export interface Recipe {
  readonly recipe: number;
  /** The release that wrote it. */
  readonly version: string;
  readonly options: RecipeOptions;
  readonly plugins: readonly string[];
  readonly inputs: readonly RecipeInput[];
  readonly graph: GraphDocument;
}

type Unchecked<T> = { readonly [Key in keyof T]?: unknown } | null | undefined;

const isText = (value: unknown): value is string => typeof value === 'string';
const isName = (value: unknown): boolean => isText(value) && !value.includes('\0');

const isInput = (input: Unchecked<RecipeInput>): boolean =>
  isName(input?.name) && isText(input?.sha256) && (input.foundAt === undefined || isName(input.foundAt));

const isTimeLimit = (value: unknown): boolean => Number.isFinite(value) && Number(value) > 0;

const areOptions = (options: Unchecked<RecipeOptions>): boolean =>
  SAMPLE_FORMATS.some((format) => format === options?.format) &&
  options?.normalize !== undefined &&
  (options.loudness === undefined || isLoudness(options.loudness)) &&
  (options.from === undefined || isStartTime(options.from)) &&
  (options.input === undefined || isName(options.input)) &&
  (options.maxDuration === undefined || isTimeLimit(options.maxDuration));

function checkRecipe(fields: Unchecked<Recipe>): Recipe {
  const { recipe, version, options, plugins, inputs, graph } = fields ?? {};
  if (typeof recipe === 'number' && recipe > RECIPE_VERSION) {
    throw new InputError(
      `its recipe has format version ${recipe}, and this release reads up to ${RECIPE_VERSION}. Update Grainloom.`,
    );
  }
  const checks = {
    recipe: recipe === RECIPE_VERSION,
    version: isText(version),
    options: areOptions(options as Unchecked<RecipeOptions>),
    plugins: Array.isArray(plugins) && plugins.every(isText),
    inputs: Array.isArray(inputs) && inputs.every(isInput),
    graph: graph !== undefined,
  };
  const [faulty] = Object.entries(checks).find(([, isRight]) => !isRight) ?? [];
  if (faulty) throw new Error(`"${faulty}" is missing or wrong.`);
  const given = fields as Recipe;
  // Release 0.1.0 wrote whatever a script had passed, such as 1 for true.
  const normalize = Boolean(given.options.normalize as unknown);
  return { ...given, options: { ...given.options, normalize }, graph: readDocument(JSON.stringify(graph)) };
}

/** The recipe in the start of a WAV, if it has one. Throws an `InputError` if it cannot be used. */
export function readRecipe(head: Uint8Array): Recipe | undefined {
  try {
    const chunk = findRecipeChunk(head);
    const text = chunk && new TextDecoder('utf-8', { fatal: true }).decode(chunk);
    return text === undefined ? undefined : checkRecipe(JSON.parse(text) as Unchecked<Recipe>);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = messageOf(error).replace(/\.?$/, '.');
    throw new InputError(`its recipe is damaged: ${reason} Use another copy of the WAV, or its graph file.`);
  }
}

export const NO_RECIPE =
  'this WAV has no recipe: it was written by another program, or with --no-recipe. Use its graph file.';
