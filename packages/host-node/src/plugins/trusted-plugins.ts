import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { GraphError, InputError, parseJson, quote } from '@grainloom/core';
import { decodeText } from '@grainloom/formats';
import { openDestination } from '../files/destination.ts';
import { reasonOf } from '../files/system-errors.ts';

/** A plugin that the user has added, and that a graph may therefore call for. */
export interface TrustedPlugin {
  readonly name: string;
  /** Of its file or folder. It is absolute, or the folder that a graph came in could supply the code. */
  readonly path: string;
  /** Those that it had when it was added, for a graph that names a type and no plugin. */
  readonly types: readonly string[];
}

export function trustedPluginsPath(): string {
  const { XDG_CONFIG_HOME, APPDATA } = process.env;
  // A relative folder would be one beside the graph.
  const folder = [XDG_CONFIG_HOME, process.platform === 'win32' ? APPDATA : undefined].find(
    (given) => given && isAbsolute(given),
  );
  return join(folder ?? join(homedir(), '.config'), 'grainloom', 'plugins.json');
}

function toTrusted(entry: unknown, index: number): TrustedPlugin {
  const { name, path, types = [] } = Object(entry) as Record<string, unknown>;
  if (typeof name !== 'string' || name === '') throw new Error(`plugin ${index + 1} has no "name".`);
  if (typeof path !== 'string' || !isAbsolute(path))
    throw new Error(`${quote(name)} needs an absolute "path".`);
  if (!Array.isArray(types) || !types.every((type) => typeof type === 'string'))
    throw new Error(`the "types" of ${quote(name)} must be a list of names.`);
  return { name, path, types };
}

function faultOf(error: unknown): string {
  if (!(error instanceof GraphError)) return reasonOf(error);
  const [{ position, message }] = error.problems;
  return `${position ? `line ${position.line}: ` : ''}${message}`;
}

/** Throws an `InputError` if the list is damaged. */
export function readTrustedPlugins(): TrustedPlugin[] {
  const path = trustedPluginsPath();
  if (!existsSync(path)) return [];
  try {
    const text = decodeText(readFileSync(path));
    if (text.trim() === '') return [];
    const { plugins } = Object(parseJson(text)) as { plugins?: unknown };
    if (!Array.isArray(plugins)) throw new Error('it has no list called "plugins".');
    return plugins.map(toTrusted);
  } catch (error) {
    throw new InputError(
      `cannot read ${path}: ${faultOf(error)} Mend it, or delete it and add the plugins again.`,
    );
  }
}

export function writeTrustedPlugins(plugins: readonly TrustedPlugin[]): void {
  const path = trustedPluginsPath();
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${reasonOf(error)}`);
  }
  const file = openDestination(path, [], 'the list of plugins');
  try {
    file.write(Buffer.from(`${JSON.stringify({ plugins }, null, 2)}\n`));
    file.keep();
  } finally {
    file.discard();
  }
}
