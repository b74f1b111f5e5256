import { quote } from '@grainloom/core';
import { PLUGIN_MODULES } from '@grainloom/host/plugin-modules';
import { fetchBytes } from '../fetched-files.ts';
import { scriptUrl } from './script-url.ts';

/** By their first address, so that a module which two plugins import runs once. */
const linked = new Map<string, string>();

function hostModule(name: string): string {
  const names = Object.keys(PLUGIN_MODULES[name]).join(', ');
  return `export const { ${names} } = __grainloomHost.modules[${JSON.stringify(name)}];`;
}

async function linkedCode(url: string, importers: readonly string[]): Promise<string> {
  if (importers.includes(url)) throw new Error(`${url} imports itself, by way of others. Bundle the plugin.`);
  const { parse } = await import('es-module-lexer/js');
  let code = new TextDecoder().decode(await fetchBytes(new URL(url)));
  // From the end, so that the places of the others hold.
  for (const { n: name, s: start, e: end, d: kind } of parse(code, url)[0].toReversed()) {
    if (name === undefined) continue;
    const isHosted = Object.hasOwn(PLUGIN_MODULES, name);
    if (!isHosted && !/^(\.{0,2}\/|https?:)/.test(name))
      throw new Error(`a browser cannot find ${quote(name)}. Bundle it into the plugin.`);
    const target = await link(isHosted ? name : new URL(name, url).href, [...importers, url]);
    // The place of a name in import() includes its quotes.
    code = code.slice(0, start) + (kind >= 0 ? JSON.stringify(target) : target) + code.slice(end);
  }
  return `${code}\n//# sourceURL=${url}`;
}

async function link(name: string, importers: readonly string[]): Promise<string> {
  const url =
    linked.get(name) ??
    scriptUrl(Object.hasOwn(PLUGIN_MODULES, name) ? hostModule(name) : await linkedCode(name, importers));
  linked.set(name, url);
  return url;
}

/** Imports a module whose own imports of 'grainloom' and 'rxjs' must lead to this worker's. Workers have no import maps. */
export const importLinked = async (url: string): Promise<Record<string, unknown>> =>
  import(/* @vite-ignore */ await link(url, []));
