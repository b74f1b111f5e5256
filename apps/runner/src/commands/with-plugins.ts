import { messageOf } from '@grainloom/core';
import { NO_PLUGINS, type LoadedPlugins } from '@grainloom/host-node';
import { EXIT } from '../terminal/failure.ts';
import { printMessage } from '../terminal/print.ts';
import type { PluginOptions } from './options.ts';

/** Long enough for the errors that RxJS reports from a timer. */
const LINGER_MILLISECONDS = 20;

/** Does a command's work with the plugins that `--plugin` names. */
export async function withPlugins(
  { plugin: specifiers = [] }: PluginOptions,
  work: (plugins: LoadedPlugins) => void | Promise<void>,
): Promise<void> {
  if (specifiers.length === 0) return work(NO_PLUGINS);
  try {
    // Loaded only now, so that a call with no plugin does not wait for the compiler.
    const { loadPlugins } = await import('@grainloom/host-node/plugins');
    const plugins = await loadPlugins(specifiers, process.cwd());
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
