import { readPlugin, type Plugin } from '@grainloom/core';
import { PLUGIN_MODULES } from '@grainloom/host/plugin-modules';
import type { PluginScript } from './plugin-messages.ts';

// A plugin that is bundled for the browser takes its imports from this global.
Object.assign(globalThis, { __grainloomHost: { modules: PLUGIN_MODULES } });

export async function importPlugin({ url, name }: PluginScript): Promise<Plugin> {
  return readPlugin((await import(new URL(url, location.href).href)) as Record<string, unknown>, name);
}
