import { dirname } from 'node:path';
import {
  applyOverrides,
  Diagnostics,
  FileAccess,
  formatPortRef,
  isError,
  locateProblems,
  parsePortRef,
  provide,
  quote,
  startChecked,
  type Catalog,
  type Engine,
  type GraphDocument,
  type NodeFailure,
  type Overrides,
  type Plan,
  type PlanTarget,
  type Problem,
  type Run,
} from '@grainloom/core';
import { createEngine, type Recipe } from '@grainloom/host';
import {
  readGraphSource,
  type FolderAccess,
  type GraphSource,
  type LoadedPlugins,
} from '@grainloom/host-node';
import { printProblems } from './terminal/print.ts';

/** A problem with what it came from: `file:line:column`, or the option that caused it. */
export interface PlacedProblem {
  readonly place: string;
  readonly problem: Problem;
}

/** A graph on disk, with the changes that the command line makes to it. */
export class GraphFile {
  readonly #overrides: Overrides;
  #source: GraphSource | undefined;
  #document: GraphDocument | undefined;
  #catalog: Catalog | undefined;
  #plan: Plan | undefined;

  constructor(
    readonly path: string,
    overrides: Overrides,
    readonly plugins: LoadedPlugins,
    /** Stands in for the file, so that the many renders of a sweep see one graph. */
    private readonly readBytes?: () => Uint8Array,
  ) {
    this.#overrides = overrides;
  }

  get files(): FolderAccess {
    return this.#read().files;
  }

  /** Set if the file is a WAV. */
  get recipe(): Recipe | undefined {
    return this.#read().recipe;
  }

  get catalog(): Catalog {
    return (this.#catalog ??= this.#createEngine().catalog);
  }

  get document(): GraphDocument {
    return (this.#document ??= applyOverrides(this.#read().document, this.#overrides));
  }

  /** The file is read once, so all who ask see the same graph. */
  #read(): GraphSource {
    return (this.#source ??= readGraphSource(
      this.path,
      dirname(this.path),
      this.plugins.all,
      (problem) => printProblems([{ place: this.path, problem }]),
      this.readBytes?.(),
    ));
  }

  #createEngine(report: (problem: Problem) => void = () => {}): Engine {
    return createEngine({
      plugins: this.plugins.all,
      services: [provide(FileAccess, () => this.files), provide(Diagnostics, () => ({ report }))],
    });
  }

  /** Starts the graph or throws its errors. Warnings go to `warn`, now and while it runs. */
  async start(target: PlanTarget, warn: (warnings: readonly PlacedProblem[]) => void): Promise<Run> {
    const engine = this.#createEngine((problem) => {
      if (!isError(problem)) warn(this.place([this.#plan?.place(problem) ?? problem]));
    });
    this.#catalog = engine.catalog;
    const run = await startChecked(engine, this.document, target);
    this.#plan = run.plan;
    warn(this.place(run.plan.problems));
    return run;
  }

  /** Every problem of the graph, with those that show in its first block. */
  async check(): Promise<Problem[]> {
    const engine = this.#createEngine();
    this.#plan = await engine.plan(this.document, 'everything');
    const run = engine.start(this.#plan);
    run.step();
    const { failure } = run;
    const found = run.problems.map((problem) =>
      this.explain(problem === failure?.problem ? failure : { problem }),
    );
    run.stop();
    return [...this.#plan.problems, ...found];
  }

  /** The problem of a running node, pointed at its line and with the plugin that the node comes from. */
  explain({ problem, cause }: Pick<NodeFailure, 'problem' | 'cause'>): Problem {
    const placed = this.#plan?.place(problem) ?? problem;
    const definition = this.#plan?.nodes.find(({ id }) => id === problem.node)?.definition;
    const plugin = this.plugins.all.find(({ nodes }) => definition && nodes.includes(definition));
    if (!plugin || !isError(problem)) return placed;
    const source = this.plugins.placeOf(cause);
    const origin = `plugin ${quote(plugin.name)}${source ? `, ${source}` : ''}`;
    return { ...placed, message: `${placed.message} (${origin})` };
  }

  place(problems: readonly Problem[]): PlacedProblem[] {
    return locateProblems(this.#source?.text ?? '', problems).map((problem) => ({
      problem,
      place: this.#placeOf(problem),
    }));
  }

  #placeOf({ node, param, port, path, position }: Problem): string {
    const setting = Object.keys(this.#overrides.set ?? {})
      .map(parsePortRef)
      .find((target) => target && target.node === node && target.port === (param ?? port));
    if (setting && path?.[0] !== 'links') return `${this.path} (--set ${formatPortRef(setting)})`;
    return position ? `${this.path}:${position.line}:${position.column}` : this.path;
  }
}
