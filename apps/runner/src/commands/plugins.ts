import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Catalog, InputError, quote, suggestName, type Plugin } from '@grainloom/core';
import { readTrustedPlugins, trustedPluginsPath, writeTrustedPlugins } from '@grainloom/host-node';
import type { Command } from 'commander';
import { printMessage, printResult, printWarning } from '../terminal/print.ts';
import { examples } from './options.ts';
import { withPlugins } from './with-plugins.ts';

async function add(specifier: string, { name, nodes }: Plugin): Promise<void> {
  const { packageNameAt, resolvePluginPlace } = await import('@grainloom/host-node/plugins');
  const path = resolvePluginPlace(specifier, process.cwd());
  const trusted = readTrustedPlugins();
  const others = trusted.filter((other) => other.name !== name && other.path !== path);
  const types = nodes.map(({ type }) => type);
  Catalog.refuseClashes([
    ...others.map((other) => ({ name: other.name, nodes: other.types.map((type) => ({ type })) })),
    { name, nodes },
  ]);
  writeTrustedPlugins([...others, { name, path, types }]);
  const verb = others.length < trusted.length ? 'Updated' : 'Added';
  printResult(`${verb} the plugin ${quote(name)}, from ${path}. A graph that names it now loads it.`);
  const packageName = packageNameAt(path);
  if (packageName !== undefined && packageName !== name) {
    printWarning(
      `graphs will ask for ${quote(name)}, but the package is ${quote(packageName)}. ` +
        'If it is yours, give definePlugin the name of the package, so that others can find it.',
    );
  }
}

function list(): void {
  const trusted = readTrustedPlugins();
  if (trusted.length === 0) return printMessage('No plugins are added. "grainloom plugins add" adds one.');
  const width = Math.max(...trusted.map(({ name }) => name.length));
  printResult(
    ...trusted.map(
      ({ name, path }) => `${name.padEnd(width)}  ${path}${existsSync(path) ? '' : '  (missing)'}`,
    ),
  );
}

function remove(given: string): void {
  const trusted = readTrustedPlugins();
  const gone =
    trusted.find(({ name }) => name === given) ??
    trusted.find(({ path }) => path === resolve(given) || path.endsWith(resolve('/node_modules', given)));
  if (!gone) {
    const names = trusted.map(({ name }) => name);
    const cure = names.length > 0 ? suggestName(given, names) : 'There are none.';
    throw new InputError(`no plugin ${quote(given)} has been added. ${cure}`);
  }
  writeTrustedPlugins(trusted.filter((plugin) => plugin !== gone));
  printResult(`Removed the plugin ${quote(gone.name)}. Its files stay in ${gone.path}.`);
}

export function addPluginsCommand(program: Command): void {
  const plugins = program
    .command('plugins')
    .description('keep the plugins that you trust, which then load when a graph names them')
    .addHelpText(
      'after',
      () =>
        `${examples('plugins add my-plugin', 'plugins list', 'plugins remove my-plugin')}\n\n` +
        `The list is kept in ${trustedPluginsPath()}`,
    );
  plugins
    .command('add')
    .description('trust a plugin, which runs with all of your rights')
    .argument('<path-or-package>', 'a .ts or .js file, a folder or an installed package')
    .action((specifier: string) =>
      withPlugins({ plugin: [specifier], graphs: [] }, ({ all: [plugin] }) => add(specifier, plugin)),
    );
  plugins.command('list').description('list the added plugins, with their places').action(list);
  plugins
    .command('remove')
    .description('stop trusting a plugin, and leave its files')
    .argument('<name>', 'its name, or its path or package')
    .action(remove);
}
