import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  applyOverrides,
  Diagnostics,
  FileAccess,
  GraphError,
  isError,
  locateProblems,
  provide,
  toDocument,
  type Catalog,
  type Engine,
  type GraphDocument,
  type Plan,
  type PlanTarget,
  type Plugin,
  type Problem,
} from '@grainloom/core';
import { createEngine, type Recipe } from '@grainloom/host';
import { GraphBuilder } from '@grainloom/host/builder';
import { FolderAccess } from '../files/read-files.ts';
import { readGraphSource } from '../graph-source.ts';
import type { Graph, GraphOptions } from './options.ts';

interface Source {
  readonly document: GraphDocument;
  readonly plugins?: readonly Plugin[];
  readonly file?: { readonly path: string; readonly text: string };
  readonly recipe?: Recipe;
  readonly files: FolderAccess;
}

export const pathOf = (place: string | URL): string =>
  typeof place === 'string' && !place.startsWith('file://') ? place : fileURLToPath(place);

function sourceOf(graph: Graph, options: GraphOptions, warn: (problem: Problem) => void): Source {
  const folderOr = (usual: string): string => resolve(pathOf(options.folder ?? usual));
  if (typeof graph === 'string' || graph instanceof URL) {
    const path = pathOf(graph);
    const source = readGraphSource(path, folderOr(dirname(path)), options.plugins ?? [], warn);
    return { ...source, file: { path, text: source.text } };
  }
  const files = new FolderAccess(folderOr('.'));
  if (graph instanceof GraphBuilder) return { document: graph.document, plugins: graph.plugins, files };
  return { document: toDocument(graph), files };
}

/** The given plugins, and those of a builder that they do not stand in for. */
function pluginsOf(given: readonly Plugin[], brought: readonly Plugin[]): Plugin[] {
  const givenNodes = new Set(given.flatMap(({ nodes }) => nodes));
  const missing = brought.filter(({ nodes }) => !nodes.some((node) => givenNodes.has(node)));
  return [...new Set([...missing, ...given])];
}

/** A graph as a script gave it, with an engine of its own. */
export class OpenGraph {
  readonly document: GraphDocument;
  readonly engine: Engine;
  readonly #file: Source['file'];
  readonly files: FolderAccess;
  /** Set if the graph came from a WAV. */
  readonly recipe: Recipe | undefined;
  readonly #warnings: Problem[] = [];

  constructor(graph: Graph, options: GraphOptions) {
    const {
      document,
      plugins = [],
      file,
      files,
      recipe,
    } = sourceOf(graph, options, (problem) => this.#warnings.push(problem));
    this.document = applyOverrides(document, options);
    this.#file = file;
    this.files = files;
    this.recipe = recipe;
    const report = (problem: Problem): void => {
      if (!isError(problem)) this.#warnings.push(problem);
    };
    this.engine = createEngine({
      plugins: pluginsOf(options.plugins ?? [], plugins),
      services: [
        provide(FileAccess, () => this.files),
        provide(Diagnostics, () => ({ report })),
        ...(options.services ?? []),
      ],
    });
  }

  get path(): string | undefined {
    return this.#file?.path;
  }

  get catalog(): Catalog {
    return this.engine.catalog;
  }

  /** Those of the plan, and those that nodes have given since. */
  get warnings(): Problem[] {
    return this.locate(this.#warnings);
  }

  /** Gives each problem its line and column, if the graph is a file. */
  locate(problems: readonly Problem[]): Problem[] {
    return [...(this.#file ? locateProblems(this.#file.text, problems) : problems)];
  }

  /** Throws a `GraphError` unless the graph can run. */
  async plan(target: PlanTarget): Promise<Plan> {
    const plan = await this.engine.plan(this.document, target);
    if (plan.problems.some(isError)) throw new GraphError(this.locate(plan.problems));
    this.#warnings.push(...plan.problems);
    return plan;
  }
}
