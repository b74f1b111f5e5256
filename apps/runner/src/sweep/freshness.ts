import { existsSync, readFileSync } from 'node:fs';
import { formatDocument } from '@grainloom/core';
import { sha256Of } from '@grainloom/host-node';
import { VERSION } from '@grainloom/host';
import type { GraphCall } from '../commands/graph-call.ts';
import type { SweepOptions } from './arguments.ts';
import type { SweepRecord } from './outcome.ts';

/** Tells which records were made from the current graph, options, plugins and inputs, wherever the graph now lies. */
export class Freshness {
  readonly fingerprint: string;
  readonly #inputHashes = new Map<string, string | undefined>();

  constructor(
    private readonly call: GraphCall,
    { format, normalize = false, loudness, recipe, maxDuration, input, from }: SweepOptions,
  ) {
    const document = formatDocument({ ...call.graph.document, seed: undefined, $schema: undefined });
    // Some of a plugin's modules are the compiler's own, and have no file.
    const sources = call.plugins.sourcePaths.filter((path) => existsSync(path));
    const plugins = sources.map((path) => sha256Of(readFileSync(path))).sort();
    const common = [
      VERSION,
      document,
      plugins,
      format,
      normalize,
      recipe,
      maxDuration,
      loudness,
      input,
      from,
    ];
    this.fingerprint = sha256Of(Buffer.from(JSON.stringify(common)));
  }

  async accepts({ fingerprint, inputs }: SweepRecord): Promise<boolean> {
    if (fingerprint !== this.fingerprint) return false;
    for (const { name, sha256 } of inputs) {
      if (!this.#inputHashes.has(name)) {
        this.#inputHashes.set(
          name,
          await this.call.graph.files.open(name, 2 ** 31).then(sha256Of, () => undefined),
        );
      }
      if (this.#inputHashes.get(name) !== sha256) return false;
    }
    return true;
  }
}
