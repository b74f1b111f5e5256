import { basename, dirname, parse } from 'node:path';
import { Catalog, InputError, messageOf, readPlugin, type Plugin } from '@grainloom/core';
import { builtInPlugins } from '@grainloom/host';
import { compileModules, type CompiledModules, type ModuleExports } from './compile-modules.ts';
import { PluginError, resolvePluginEntry } from './resolve-plugin.ts';
import { NO_PLUGINS, type LoadedPlugins } from './loaded-plugins.ts';
import type { TrustedPlugin } from './trusted-plugins.ts';

/** From the entry file to the way that the user named it. */
type Specifiers = ReadonlyMap<string, string>;

const loadFailure = (specifier: string, reason: string): PluginError =>
  new PluginError(specifier, `cannot load the plugin ${JSON.stringify(specifier)}: ${reason}`);

/** For a plugin that does not name itself. */
export function nameOf(entry: string): string {
  const { name } = parse(entry);
  return name === 'index' ? basename(dirname(entry).replace(/[\\/](?:src|dist|lib)$/, '')) : name;
}

async function compile(specifiers: Specifiers): Promise<CompiledModules> {
  try {
    return await compileModules([...specifiers.keys()]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (specifiers.size === 1) throw loadFailure([...specifiers.values()][0], error.message);
    // The faulty file may be deep among the imports, so each is compiled alone to see whose it is.
    for (const one of specifiers) await compile(new Map([one]));
    throw error;
  }
}

/** Node would exit in silence if a module waited for something that can no longer happen. */
function settled(loading: Promise<ModuleExports>): Promise<ModuleExports> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Error('it awaits something that never happens.'));
    process.once('beforeExit', giveUp);
    void loading.then(resolve, reject).finally(() => process.off('beforeExit', giveUp));
  });
}

function refuseClashes(plugins: ReadonlyMap<Plugin, string>): void {
  // Two copies of a plugin have one name, so only their paths tell them apart.
  const labelled = Array.from(plugins, ([{ name, nodes }, specifier]) => ({
    name: name === specifier ? name : `${name} (${specifier})`,
    nodes,
  }));
  Catalog.refuseClashes([...builtInPlugins, ...labelled]);
}

const standsInFor = ({ name, types }: TrustedPlugin, plugin: Plugin): boolean =>
  plugin.name === name || plugin.nodes.some(({ type }) => types.includes(type));

async function loadAll(
  given: readonly string[],
  cwd: string,
  trusted: readonly TrustedPlugin[],
): Promise<LoadedPlugins> {
  if (given.length + trusted.length === 0) return NO_PLUGINS;
  const specifiers = new Map(given.map((specifier) => [resolvePluginEntry(specifier, cwd), specifier]));
  const added = new Map<string, TrustedPlugin>();
  for (const plugin of trusted) {
    const entry = resolvePluginEntry(plugin.path, cwd);
    if (specifiers.has(entry)) continue;
    specifiers.set(entry, plugin.path);
    added.set(entry, plugin);
  }
  const { imports, places, sourcePaths } = await compile(specifiers);
  const plugins = new Map<Plugin, string>();
  for (const [index, [entry, specifier]] of [...specifiers].entries()) {
    const spare = added.get(entry);
    if (spare && [...plugins.keys()].some((plugin) => standsInFor(spare, plugin))) {
      specifiers.delete(entry);
      continue;
    }
    try {
      plugins.set(readPlugin(await settled(imports[index]()), nameOf(entry)), specifier);
    } catch (error) {
      const place = places.ofError(error);
      throw loadFailure(specifier, `${place ? `${place}: ` : ''}${messageOf(error)}`);
    }
  }
  refuseClashes(plugins);
  return { all: [...plugins.keys()], specifiers, sourcePaths, placeOf: (error) => places.ofError(error) };
}

/**
 * Loads each file, folder or package once, and then the trusted plugins that none of those stands in for. A given one
 * that fails throws an `InputError`. A trusted one is left out with a warning, since the call may do without it.
 */
export async function loadPlugins(
  given: readonly string[],
  cwd: string,
  trusted: readonly TrustedPlugin[] = [],
  warn?: (message: string) => void,
): Promise<LoadedPlugins> {
  try {
    return await loadAll(given, cwd, trusted);
  } catch (error) {
    if (!(error instanceof PluginError) || given.includes(error.specifier)) throw error;
    const others = trusted.filter(({ path }) => path !== error.specifier);
    if (others.length === trusted.length) throw error;
    warn?.(error.message);
    return loadPlugins(given, cwd, others, warn);
  }
}
