import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { normalFileName, SUBGRAPH_TYPE, type GraphDocument } from '@grainloom/core';
import { readGraph, type GraphSource } from '@grainloom/host';
import { isFile } from '../files/is-file.ts';
import { readGraphBytes } from '../files/read-files.ts';
import type { TrustedPlugin } from './trusted-plugins.ts';

/** The names that some graphs give to plugins and to node types. */
class Wants {
  readonly plugins = new Set<string>();
  readonly types = new Set<string>();
  readonly #read = new Set<string>();

  addFile(path: string): void {
    // A pipe can be read only once, and that is for the command.
    if (!isFile(path) || this.#read.has(realpathSync(path))) return;
    this.#read.add(realpathSync(path));
    let source: GraphSource;
    try {
      source = readGraph(readGraphBytes(path));
    } catch {
      // The command reports it, with its line.
      return;
    }
    for (const name of source.recipe?.plugins ?? []) this.plugins.add(name);
    this.#addGraph(source.document, dirname(path));
  }

  #addGraph({ nodes, timeline = [] }: GraphDocument, folder: string): void {
    for (const { type, plugin, graph, file } of Object.values(nodes)) {
      this.types.add(type);
      if (plugin !== undefined) this.plugins.add(plugin);
      if (graph) this.#addGraph(graph, folder);
      else if (type === SUBGRAPH_TYPE && file) this.addFile(resolve(folder, normalFileName(file)));
    }
    for (const { graph } of timeline) if (graph) this.#addGraph(graph, folder);
  }
}

/** Those of the trusted plugins that the graph files name, or have a type of. A name is only ever compared. */
export function wantedPlugins(trusted: readonly TrustedPlugin[], graphs: readonly string[]): TrustedPlugin[] {
  if (trusted.length === 0) return [];
  const wants = new Wants();
  for (const path of graphs) wants.addFile(path);
  return trusted.filter(
    ({ name, types }) => wants.plugins.has(name) || types.some((type) => wants.types.has(type)),
  );
}
