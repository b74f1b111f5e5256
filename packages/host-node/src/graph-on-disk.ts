import { homedir } from 'node:os';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import {
  Diagnostics,
  FileAccess,
  provide,
  SoundDecoding,
  type GraphDocument,
  type Plan,
  type Run,
} from '@grainloom/core';
import {
  Digest,
  fileNamesIn,
  formatRecipe,
  OpenGraph,
  Pause,
  readGraph,
  Spooling,
  writeWav,
  type GraphSource,
  type OpenOptions,
  type RenderOptions,
  type RenderResult,
} from '@grainloom/host';
import type { Destination } from './files/destination.ts';
import { FolderAccess, readGraphBytes } from './files/read-files.ts';
import { RecipeAccess } from './files/recipe-access.ts';
import { sha256Of } from './files/sha256.ts';
import { Spool } from './files/spool.ts';

const MOST_STEPS_UP = 2;

const NODE_SERVICES = [
  provide(Pause, () => () => setImmediate()),
  provide(
    SoundDecoding,
    () =>
      async (...call) =>
        (await import('./files/ffmpeg.ts')).decodeWithFfmpeg(...call),
  ),
  provide(Digest, () => sha256Of),
  provide(Spooling, () => () => new Spool()),
];

export interface DiskOptions extends OpenOptions {
  /** Where the files that the graph names are: the graph file's folder, or else the current one, unless given. */
  readonly folder?: string;
}

/** A relative path, or undefined if it climbs so high that it would reveal the absolute one. */
function shortWay(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  const steps = way.split(sep);
  const up = steps.filter((step) => step === '..');
  const top = resolve(folder, ...up);
  const isTooHigh = top === dirname(top) || top === dirname(homedir());
  return isAbsolute(way) || up.length > MOST_STEPS_UP || isTooHigh ? undefined : steps.join('/');
}

/** An open graph with the services of Node, whose files are on disk. */
export class GraphOnDisk extends OpenGraph {
  readonly files: FolderAccess;

  /** The source is read from `path`, unless it is given. */
  constructor(
    readonly path: string | undefined,
    options: DiskOptions,
    source: GraphSource = readGraph(readGraphBytes(path ?? '')),
  ) {
    const folder = resolve(options.folder ?? dirname(path ?? '.'));
    // The caller names the input, not the graph, so it is counted from the current folder.
    const input = options.input === undefined ? undefined : resolve(options.input);
    const warn = (message: string): void =>
      this.service(Diagnostics).report({ severity: 'warning', message });
    const files = source.recipe
      ? new RecipeAccess(folder, source.recipe.inputs, warn, input)
      : new FolderAccess(folder, Object.values(options.set ?? {}));
    const services = [...NODE_SERVICES, provide(FileAccess, () => files), ...(options.services ?? [])];
    super(source, { ...options, input, services });
    this.files = files;
  }

  /** What no result may replace: the graph, the files that it read, and those of nodes that did not have to run. */
  pathsUsedBy(plan: Plan): string[] {
    const { catalog } = this.engine;
    const named = [this.document, ...plan.included.values()].flatMap((graph) => fileNamesIn(graph, catalog));
    const paths = [...this.filesRead.keys(), ...named].map((name) => this.files.pathOf(name));
    return this.path === undefined ? paths : [this.path, ...paths];
  }

  /** The caller keeps or discards the destination. */
  writeWav(run: Run, wav: Destination, options: RenderOptions): Promise<RenderResult> {
    return writeWav(this, run, wav, { ...options, foundAt: (name) => this.#wayFrom(wav, name) });
  }

  /** The recipe for a WAV that holds a performance of this graph. */
  async recipeOf(recording: GraphDocument, wav: Destination): Promise<string> {
    const plan = await this.engine.plan(recording, 'everything');
    return formatRecipe(this, plan, (name) => this.#wayFrom(wav, name), recording);
  }

  #wayFrom(wav: Destination, name: string): string | undefined {
    return wav.temporaryPath && shortWay(dirname(wav.name), this.files.pathOf(name));
  }
}
