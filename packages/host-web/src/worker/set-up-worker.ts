import {
  FileAccess,
  provide,
  SoundDecoding,
  TurnListener,
  type EngineOptions,
  type NodeDefinition,
} from '@grainloom/core';
import { builtInPlugins } from '@grainloom/host';
import type { Greeting } from './file-messages.ts';
import { loadPlugins } from './load-plugins.ts';
import { PageFiles } from './page-files.ts';
import type { Announce, ImportPlugin, PluginFault } from './plugin-messages.ts';
import { TurnTracer } from './turn-tracer.ts';

/** A worker's line to its page. */
export interface PageLine {
  postMessage(message: unknown): void;
  addEventListener(type: 'message', listener: (event: MessageEvent) => void, options?: { once: true }): void;
}

export interface WorkerOptions extends EngineOptions {
  /** The worker's own scope, unless given. */
  readonly page?: PageLine;
  /** That of import-plugin.ts. A worker without it is smaller, and loads no plugin. */
  readonly importPlugin?: ImportPlugin;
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

/**
 * The plugins and services of a worker that the page made with `startWorker` (start-worker.ts).
 * Call it as the script starts, before you listen for your own messages: it takes the first one away.
 */
export async function setUpWorker(options: WorkerOptions): Promise<WorkerSetup> {
  const { plugins: own = [], services = [], announce = (): void => undefined } = options;
  const page: PageLine = options.page ?? globalThis;
  const { filePort, plugins: setup } = await new Promise<Greeting>((resolve) => {
    const greet = (event: MessageEvent<Greeting>): void => {
      event.stopImmediatePropagation();
      resolve(event.data);
    };
    page.addEventListener('message', greet, { once: true });
  });
  const files = new PageFiles(filePort, options.onFileChange);
  const { plugins, faults } = await loadPlugins(
    setup.scripts,
    [...builtInPlugins, ...own],
    announce,
    options,
  );
  const tracer = setup.isTraced ? new TurnTracer(announce) : undefined;
  return {
    plugins: [
      ...own,
      ...Array.from(plugins, ([specifier, plugin]) => tracer?.trace(plugin, specifier) ?? plugin),
    ],
    services: [
      provide(FileAccess, () => files),
      provide(SoundDecoding, () => files.decodeSound),
      provide(TurnListener, () => tracer ?? {}),
      ...services,
    ],
    faults,
  };
}
