import { Catalog, messageOf, type NodeDefinition, type Plugin } from '@grainloom/core';
import type { Announce, ImportPlugin, PluginFault, PluginScript } from './plugin-messages.ts';

export interface LoadedPlugins {
  /** By specifier. */
  readonly plugins: ReadonlyMap<string, Plugin>;
  readonly faults: readonly PluginFault[];
}

/** Loads the scripts in order. One that fails, or clashes with an earlier plugin, is left out. */
export async function loadPlugins(
  scripts: readonly PluginScript[],
  builtIn: readonly Plugin[],
  announce: Announce,
  { vet, importPlugin }: { vet?: (definition: NodeDefinition) => void; importPlugin?: ImportPlugin },
): Promise<LoadedPlugins> {
  const plugins = new Map<string, Plugin>();
  const faults: PluginFault[] = [];
  if (scripts.length === 0 || !importPlugin) return { plugins, faults };
  for (const script of scripts) {
    const { specifier } = script;
    announce({ specifier, place: 'while it loaded' });
    try {
      const plugin = await importPlugin(script);
      Catalog.refuseClashes([...builtIn, ...plugins.values(), plugin]);
      for (const definition of plugin.nodes) vet?.(definition);
      plugins.set(specifier, plugin);
    } catch (error) {
      faults.push({ specifier, reason: `did not load: ${messageOf(error)}` });
    }
  }
  announce(undefined);
  return { plugins, faults };
}
