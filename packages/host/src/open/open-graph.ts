import {
  applyOverrides,
  checkDocument,
  DEFAULT_MAX_DURATION,
  Diagnostics,
  FileAccess,
  GraphError,
  InputError,
  inspectedPlugin,
  isError,
  locateProblems,
  messageOf,
  NodeFailure,
  provide,
  quoteAll,
  resolveServices,
  SoundDecoding,
  type Engine,
  type FileBytes,
  type GetService,
  type GraphDocument,
  type Overrides,
  type Plan,
  type PlanTarget,
  type Plugin,
  type Problem,
  type Provider,
  type Run,
} from '@grainloom/core';
import { Kernels } from '@grainloom/dsp';
import type { Recording } from '@grainloom/formats';
import { SoundInput } from '@grainloom/plugin-signal';
import { createEngine } from '../engine.ts';
import { readInput, RecordedInput } from '../input/recorded-input.ts';
import type { Recipe, RecipeOptions } from '../recipe/recipe.ts';
import { Pause, SourcePlace } from '../services.ts';
import { Turns } from '../turns.ts';
import { VERSION } from '../version.ts';
import { withPlugin } from './plugin-problems.ts';
import type { GraphSource } from './read-graph.ts';
import { inputNodesOf } from './stages.ts';

export interface OpenOptions extends Overrides, Partial<RecipeOptions> {
  readonly plugins?: readonly Plugin[];
  /** The host's own. Its `Diagnostics` hears each warning, with its line. */
  readonly services?: readonly Provider[];
}

const FALLBACK_SERVICES = [provide(Pause, () => async () => {}), provide(SourcePlace, () => () => undefined)];

/** How much of a piece `check` computes when there are plugins, to see the items that their nodes send. */
const INSPECTED_SECONDS = 2;

const UNUSED_INPUT =
  'the input is not used, since no signal.input leads to the output. Add one, and link it.';

/** A graph with its overrides and an engine of its own: where every host plans, checks and starts it. */
export class OpenGraph {
  readonly document: GraphDocument;
  readonly recipe: Recipe | undefined;
  /** Those that were given, or else those of the WAV that the graph came from, or else the defaults. */
  readonly settings: Omit<RecipeOptions, 'input'> & { readonly maxDuration: number };
  /** The name of the file that plays into `signal.input`. */
  readonly input: string | undefined;
  readonly plugins: readonly Plugin[];
  readonly engine: Engine;
  readonly service: GetService;
  /** By the names that the graph gives them. */
  readonly filesRead = new Map<string, FileBytes>();
  readonly #files: Required<FileAccess>;
  readonly #services: readonly Provider[];
  #recording: Recording | undefined;
  #plan: Plan | undefined;
  #isChecking = false;

  constructor(
    readonly source: GraphSource,
    options: OpenOptions = {},
  ) {
    const { document, recipe } = source;
    const { plugins = [], services = [] } = options;
    this.recipe = recipe;
    this.plugins = plugins;
    this.service = resolveServices([...FALLBACK_SERVICES, ...services]);
    this.document = applyOverrides(document, options);
    if (options.normalize && options.loudness !== undefined)
      throw new InputError(
        'a sound cannot be both normalized and scaled to a loudness. Ask for one of the two.',
      );
    const scaling = (options.normalize ?? options.loudness) === undefined ? recipe?.options : options;
    this.settings = {
      format: options.format ?? recipe?.options.format ?? 'pcm24',
      normalize: scaling?.normalize ?? false,
      loudness: scaling?.loudness,
      from: (options.from ?? recipe?.options.from) || undefined,
      maxDuration: options.maxDuration ?? recipe?.options.maxDuration ?? DEFAULT_MAX_DURATION,
    };
    this.#files = {
      open: (name, maxBytes) => this.#openFile(name, maxBytes),
      read: async (name, maxBytes) => (await this.#openFile(name, maxBytes)).subarray(),
    };
    this.input = options.input ?? recipe?.options.input;
    const recordedInput = provide(SoundInput, (get) =>
      this.#recording ? new RecordedInput(this.#recording, get(Kernels)) : { blockAt: () => undefined },
    );
    const report = (problem: Problem): void => {
      // A failure is thrown, unless the run is a recorded performance, which goes on without the node.
      if (this.#isChecking || (isError(problem) && !this.#plan?.isPerformance)) return;
      this.#warn([{ ...this.#explain(problem, this.#plan), severity: 'warning' }]);
    };
    this.#services = [
      ...services,
      ...(this.input === undefined ? [] : [recordedInput]),
      provide(FileAccess, () => this.#files),
      provide(Diagnostics, () => ({ report })),
    ];
    this.engine = createEngine({ plugins, services: this.#services });
    if (recipe) for (const doubt of this.#doubtsOf(recipe)) this.#warnOf(doubt);
  }

  /** Gives its warnings to `Diagnostics`. Throws a `GraphError` unless the graph can run. */
  async plan(target: PlanTarget = 'output'): Promise<Plan> {
    const plan = await this.engine.plan(this.document, target);
    if (plan.problems.some(isError)) throw new GraphError(this.#locate(plan.problems));
    this.#plan = plan;
    this.#warn(plan.problems);
    if (inputNodesOf(plan).length > 0) await this.readInput();
    else if (this.input !== undefined && target === 'output') this.#warnOf(UNUSED_INPUT);
    return plan;
  }

  async start(target?: PlanTarget): Promise<Run> {
    return this.engine.start(await this.plan(target));
  }

  /** Every error and warning of the graph. */
  async check(): Promise<Problem[]> {
    await this.readInput();
    this.#isChecking = true;
    const engine = createEngine({ plugins: this.plugins.map(inspectedPlugin), services: this.#services });
    const seconds = this.plugins.length > 0 ? INSPECTED_SECONDS : 0;
    const problems = await checkDocument(
      engine,
      this.document,
      (...found) => this.#explain(...found),
      seconds,
    );
    this.#isChecking = false;
    return this.#locate(problems);
  }

  /** What an error from any work on this graph says, with its line and the plugin that is at fault. */
  problemsOf(error: unknown): Problem[] {
    if (error instanceof GraphError) return this.#locate(error.problems);
    if (error instanceof NodeFailure)
      return this.#locate([this.#explain(error.problem, this.#plan, error.cause)]);
    const source = this.service(SourcePlace)(error);
    return [{ severity: 'error', message: messageOf(error) + (source ? ` (${source})` : '') }];
  }

  takeTurns(report?: () => void): Turns {
    return new Turns(this.service(Pause), report);
  }

  /** A plan does this if it has a node that takes the input. Call it first if an edit may add one. */
  async readInput(): Promise<void> {
    if (this.input !== undefined)
      this.#recording ??= await readInput(this.input, this.#files, this.service(SoundDecoding), (message) =>
        this.#warnOf(message),
      );
  }

  async #openFile(name: string, maxBytes: number): Promise<FileBytes> {
    const files = this.service(FileAccess);
    const file = await (files.open?.(name, maxBytes) ?? files.read(name, maxBytes));
    this.filesRead.set(name, file);
    return file;
  }

  #explain(problem: Problem, plan: Plan | undefined, cause?: unknown): Problem {
    if (!plan) return problem;
    const { message } = withPlugin(problem, plan, this.engine.catalog, this.service(SourcePlace)(cause));
    return plan.place({ ...problem, message });
  }

  #doubtsOf({ version, plugins }: Recipe): string[] {
    const missing = plugins.filter((name) => !this.plugins.some((plugin) => plugin.name === name));
    return [
      version !== VERSION &&
        `this WAV was made by version ${version}, and this is ${VERSION}, so the sound may differ.`,
      missing.length > 0 && `this WAV was made with plugins that are not loaded: ${quoteAll(missing)}.`,
    ].filter((doubt) => doubt !== false);
  }

  #locate(problems: readonly Problem[]): Problem[] {
    const { text } = this.source;
    return text === undefined ? [...problems] : locateProblems(text, problems);
  }

  #warnOf(message: string): void {
    this.#warn([{ severity: 'warning', message }]);
  }

  #warn(warnings: readonly Problem[]): void {
    for (const warning of this.#locate(warnings)) this.service(Diagnostics).report(warning);
  }
}
