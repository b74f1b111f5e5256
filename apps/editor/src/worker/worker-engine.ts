import { FileAccess, provide, type Engine, type EngineOptions, type Provider } from '@grainloom/core';
import { builtInPlugins, createEngine } from '@grainloom/host';
import { picturesPlugin } from '@grainloom/pictures';
import type { Greeting } from './file-messages.ts';
import { loadPlugins } from './load-plugins.ts';
import { PageFiles } from './page-files.ts';
import type { Announce, PluginFault } from './plugin-messages.ts';
import { TurnTracer } from './turn-tracer.ts';

export interface WorkerEngineOptions {
  readonly services?: readonly Provider[];
  /** Called once the bytes of a changed file have been forgotten. */
  readonly onFileChange?: () => void;
  readonly announce?: Announce;
}

export interface WorkerEngine extends EngineOptions {
  readonly engine: Engine;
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
 * The engine of a worker that the page made with `startWorker` (start-worker.ts).
 * Listen for your own messages before awaiting it, or the first ones are lost.
 */
export async function createWorkerEngine({
  services = [],
  onFileChange,
  announce = (): void => undefined,
}: WorkerEngineOptions = {}): Promise<WorkerEngine> {
  const { filePort, plugins: setup } = await greeting;
  const files = new PageFiles(filePort, onFileChange);
  const { plugins, faults } = await loadPlugins(setup.scripts, [...builtInPlugins, picturesPlugin], announce);
  const tracer = setup.isTraced ? new TurnTracer(announce) : undefined;
  const added = [...plugins].map(([specifier, plugin]) => tracer?.trace(plugin, specifier) ?? plugin);
  const options = {
    plugins: [picturesPlugin, ...added],
    services: [provide(FileAccess, () => files), ...services],
  };
  const engine = createEngine(options);
  tracer?.tracePlans(engine);
  return { ...options, engine, faults };
}
