import { Cures, Diagnostics, provide, type Problem } from '@grainloom/core';
import { SourcePlace, type GraphSource, type OpenOptions } from '@grainloom/host';
import { GraphOnDisk, type LoadedPlugins } from '@grainloom/host-node';
import { EXIT, reportFailure } from '../terminal/failure.ts';
import { printProblems } from '../terminal/print.ts';

export const COMMAND_CURES = provide(Cures, () => ({
  loadPlugin: (name) =>
    name
      ? `Load it with --plugin, or if it is a package that you trust, run "npm install ${name}" and "grainloom plugins add ${name}".`
      : 'Load it with --plugin, or keep it with "grainloom plugins add".',
  listTypes: '"grainloom nodes" lists the types.',
}));

/** A graph file as the command line names it, with the changes that the call makes to it. */
export class GraphCall {
  #graph: GraphOnDisk | undefined;

  constructor(
    readonly path: string,
    readonly options: OpenOptions,
    readonly plugins: LoadedPlugins,
    /** Stands in for the file, so that the many renders of a sweep see one graph. */
    private readonly source?: GraphSource,
    private readonly warn = (warning: Problem): void => printProblems([warning], this),
  ) {}

  /** The file is read on first use. */
  get graph(): GraphOnDisk {
    const services = [
      COMMAND_CURES,
      provide(Diagnostics, () => ({ report: this.warn })),
      provide(SourcePlace, () => (error) => this.plugins.placeOf(error)),
      ...(this.options.services ?? []),
    ];
    const options = { ...this.options, plugins: this.plugins.all, services };
    return (this.#graph ??= new GraphOnDisk(this.path, options, this.source));
  }

  problemsOf(error: unknown): Problem[] | undefined {
    return this.#graph?.problemsOf(error);
  }

  /** Does a command's work on the graph. A failure is reported against its file and sets the exit status. */
  async attempt(work: (call: GraphCall) => Promise<void>): Promise<void> {
    try {
      await work(this);
    } catch (error) {
      process.exitCode = Math.max(Number(process.exitCode ?? EXIT.success), reportFailure(error, this));
    }
  }
}
