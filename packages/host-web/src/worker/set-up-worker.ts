import { FileAccess, provide, TurnListener, type EngineOptions, type NodeDefinition } from '@grainloom/core';
import { builtInPlugins, Digest, Spooling } from '@grainloom/host';
import { openSpool } from '../blobs.ts';
import { sha256Of } from '../sha256.ts';
import type { Greeting } from './file-messages.ts';
import { loadPlugins } from './load-plugins.ts';
import { PageFiles } from './page-files.ts';
import type { Announce, PluginFault } from './plugin-messages.ts';
import { TurnTracer } from './turn-tracer.ts';

export interface WorkerOptions extends EngineOptions {
  /** Throws to refuse a plugin for one of its nodes. */
  readonly vet?: (definition: NodeDefinition) => void;
  /** Called once the bytes of a changed file have been forgotten. */
  readonly onFileChange?: () => void;
  readonly announce?: Announce;
}

export interface WorkerSetup extends Required<EngineOptions> {
  /** Of the plugins that it lacks. */
  readonly faults: readonly PluginFault[];
}

// Listening on import comes before the worker's own listener, which so never sees the greeting.
const greeting = new Promise<Greeting>((resolve) => {
  const greet = (event: MessageEvent<Greeting>): void => {
    event.stopImmediatePropagation();
    resolve(event.data);
  };
  addEventListener('message', greet, { once: true });
});

/**
 * The plugins and services of a worker that the page made with `startWorker` (start-worker.ts).
 * Listen for your own messages before awaiting it, or the first ones are lost.
 */
export async function setUpWorker(options: WorkerOptions): Promise<WorkerSetup> {
  const { plugins: own = [], services = [], announce = (): void => undefined } = options;
  const { filePort, plugins: setup } = await greeting;
  const files = new PageFiles(filePort, options.onFileChange);
  const { plugins, faults } = await loadPlugins(
    setup.scripts,
    [...builtInPlugins, ...own],
    announce,
    options.vet,
  );
  const tracer = setup.isTraced ? new TurnTracer(announce) : undefined;
  return {
    plugins: [
      ...own,
      ...Array.from(plugins, ([specifier, plugin]) => tracer?.trace(plugin, specifier) ?? plugin),
    ],
    services: [
      provide(FileAccess, () => files),
      provide(Digest, () => sha256Of),
      provide(Spooling, () => openSpool),
      provide(TurnListener, () => tracer ?? {}),
      ...services,
    ],
    faults,
  };
}
