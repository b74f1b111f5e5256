import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname, isAbsolute, join, resolve } from 'node:path';
import { InputError, messageOf } from '@grainloom/core';
import { exports, type Package } from 'resolve.exports';
import { isFile } from '../files/is-file.ts';

const EXTENSIONS = ['.ts', '.mts', '.js', '.mjs', '.cts', '.cjs'];

/** Names a package's source, which its author loads in place of a build that may be stale. */
const SOURCE_CONDITION = 'grainloom';

/** A fault of one plugin, which `specifier` names as the user did. */
export class PluginError extends InputError {
  constructor(
    readonly specifier: string,
    message: string,
  ) {
    super(message);
  }
}

function refuse(specifier: string, reason: string): never {
  throw new PluginError(specifier, `the plugin ${JSON.stringify(specifier)} ${reason}`);
}

/** The files that a package offers for a subpath, the preferred one first. */
function exportedFiles(manifest: Package, subpath: string): string[] {
  return [[SOURCE_CONDITION], []].flatMap((first) => {
    try {
      return exports(manifest, subpath, { conditions: [...first, 'module', 'require'] }) ?? [];
    } catch {
      // The user may still name a file that the package does not export.
      return [];
    }
  });
}

function declaredEntries(specifier: string, folder: string, subpath = '.'): string[] {
  const path = join(folder, 'package.json');
  if (!isFile(path)) return [];
  try {
    const manifest = JSON.parse(readFileSync(path, 'utf8')) as Package;
    const legacy = subpath === '.' ? [manifest.module, manifest.main] : [];
    return [...exportedFiles(manifest, subpath), ...legacy.filter((name) => typeof name === 'string')];
  } catch (error) {
    return refuse(specifier, `has a package.json that cannot be read: ${messageOf(error)}`);
  }
}

function firstFile(folder: string, names: readonly string[]): string | undefined {
  return names
    .map((name) => resolve(folder, name))
    .flatMap((path) => [path, ...EXTENSIONS.flatMap((end) => [path + end, join(path, `index${end}`)])])
    .find(isFile);
}

function entryOfFolder(specifier: string, folder: string): string {
  const declared = declaredEntries(specifier, folder);
  const entry = firstFile(folder, [...declared, 'index', 'src/index']);
  if (entry) return entry;
  return refuse(
    specifier,
    declared.length > 0
      ? `names ${JSON.stringify(declared[0])} in its package.json, but has no such file. Build it, or correct the name.`
      : 'is a folder with no index.ts or index.js, and no "exports" or "main" in a package.json. Name the file itself.',
  );
}

/** Looks in node_modules here and above, then beside Grainloom, where a global install puts it. */
function findPackage(specifier: string, cwd: string): { folder: string; subpath?: string } | undefined {
  const [, name, subpath] = /^((?:@[^/]+\/)?[^./][^/]*)(\/.+)?$/.exec(specifier) ?? [];
  if (!name || isAbsolute(specifier)) return undefined;
  const folder = [join(cwd, 'package.json'), import.meta.url]
    .flatMap((from) => createRequire(from).resolve.paths(name) ?? [])
    .map((modules) => join(modules, name))
    .find((path) => existsSync(path));
  return folder === undefined ? undefined : { folder, subpath };
}

function entryOfPackage(specifier: string, cwd: string): string | undefined {
  const { folder, subpath } = findPackage(specifier, cwd) ?? {};
  if (!folder) return undefined;
  if (!subpath) return entryOfFolder(specifier, folder);
  return firstFile(folder, [...declaredEntries(specifier, folder, `.${subpath}`), `.${subpath}`]);
}

function findEntry(specifier: string, cwd: string): string | undefined {
  const path = resolve(cwd, specifier);
  if (isFile(path)) return path;
  if (existsSync(path)) return entryOfFolder(specifier, path);
  return entryOfPackage(specifier, cwd) ?? firstFile(cwd, [path]);
}

/** The real path of the entry file of a plugin that is given as a file, a folder or an installed package. */
export function resolvePluginEntry(specifier: string, cwd: string): string {
  if (specifier === '') throw new InputError('--plugin is empty. Name a file, a folder or a package.');
  const entry = findEntry(specifier, resolve(cwd));
  if (!entry) {
    refuse(specifier, 'is not a file, a folder or an installed package. Correct the path, or install it.');
  }
  if (!EXTENSIONS.includes(extname(entry))) {
    refuse(specifier, 'is not TypeScript or JavaScript. Name a .ts, .js or .mjs file.');
  }
  return realpathSync(entry);
}

/** An absolute path that stands for a plugin from any folder. It is a package's own folder, so that it outlasts an update. */
export function resolvePluginPlace(specifier: string, cwd: string): string {
  const path = resolve(cwd, specifier);
  if (existsSync(path)) return path;
  const found = findPackage(specifier, cwd);
  return found && !found.subpath ? found.folder : resolvePluginEntry(specifier, cwd);
}

/** The name in the package.json of a plugin's folder, if it has one. */
export function packageNameAt(place: string): string | undefined {
  const path = join(place, 'package.json');
  return isFile(path) ? (JSON.parse(readFileSync(path, 'utf8')) as Partial<Package>).name : undefined;
}
