import { readPlugin, type Plugin } from '@grainloom/core';
import * as grainloom from '@grainloom/host/authoring';
import * as inversify from 'inversify';
import * as rxjs from 'rxjs';
import * as operators from 'rxjs/operators';
import type { PluginScript } from './plugin-messages.ts';

// The server's bundles take these imports from this global (apps/runner/src/edit/browser-bundle.ts).
const modules = {
  grainloom,
  inversify,
  rxjs,
  'rxjs/operators': operators,
  'reflect-metadata': {},
  'reflect-metadata/lite': {},
};
Object.assign(globalThis, { __grainloomHost: { modules } });

export async function importPlugin({ url, name }: PluginScript): Promise<Plugin> {
  return readPlugin((await import(new URL(url, location.href).href)) as Record<string, unknown>, name);
}
