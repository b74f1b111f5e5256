import { existsSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { messageOf, quote } from '@grainloom/core';
import {
  NO_PLUGINS,
  readTrustedPlugins,
  wantedPlugins,
  type LoadedPlugins,
  type TrustedPlugin,
} from '@grainloom/host-node';
import { EXIT } from '../terminal/failure.ts';
import { runInThread } from '../terminal/interruption.ts';
import { printMessage, printWarning } from '../terminal/print.ts';
import { shellWord } from '../terminal/shell-word.ts';
import type { PluginOptions } from './options.ts';

/** Long enough for the errors that RxJS reports from a timer. */
const LINGER_MILLISECONDS = 20;

interface PluginCall extends PluginOptions {
  /** Only the added plugins that these graph files use are loaded. Without it, all are. */
  readonly graphs?: readonly string[];
  /** If there are plugins, the command runs again in a thread, so that Ctrl-C works even if one of them hangs. */
  readonly inThread?: boolean;
}

/** The plugins of `plugins add` that a call needs. One that cannot be had gets a warning, since the call may do without. */
export function addedPluginsFor(graphs?: readonly string[]): TrustedPlugin[] {
  // A thread would only repeat what the main one has said.
  const warn = (message: string): void => {
    if (isMainThread) printWarning(message);
  };
  try {
    const trusted = readTrustedPlugins();
    return (graphs ? wantedPlugins(trusted, graphs) : trusted).filter(({ name, path }) => {
      if (existsSync(path)) return true;
      const removal = `grainloom plugins remove ${shellWord(name)}`;
      warn(`the plugin ${quote(name)} is no longer at ${path}. Add it again, or run: ${removal}`);
      return false;
    });
  } catch (error) {
    warn(messageOf(error));
    return [];
  }
}

/** Does a command's work with the plugins that `--plugin` names, and the added ones that it needs. */
export async function withPlugins(
  { plugin: specifiers = [], graphs, inThread }: PluginCall,
  work: (plugins: LoadedPlugins) => void | Promise<void>,
): Promise<void> {
  const added = addedPluginsFor(graphs);
  if (specifiers.length + added.length === 0) return work(NO_PLUGINS);
  if (inThread && isMainThread) {
    process.exitCode = await runInThread();
    return;
  }
  try {
    // Loaded only now, so that a call with no plugin does not wait for the compiler.
    const { loadPlugins } = await import('@grainloom/host-node/plugins');
    const plugins = await loadPlugins(specifiers, process.cwd(), added, printWarning);
    process.on('uncaughtException', (error) => {
      printMessage(`${plugins.placeOf(error) ?? 'grainloom'}: error: ${messageOf(error)}`);
      process.exit(EXIT.failure);
    });
    await work(plugins);
  } finally {
    // A timer or a connection that a plugin left open must not keep the command from ending.
    setTimeout(() => process.exit(), LINGER_MILLISECONDS).unref();
  }
}
