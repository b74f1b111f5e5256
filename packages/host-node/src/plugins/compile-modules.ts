import { readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import { InputError } from '@grainloom/core';
import { build, stop, transform, type BuildFailure, type Message, type Plugin } from 'esbuild';
import { redirectComputedImports } from './computed-imports.ts';
import { HOST_MODULES } from './host-modules.ts';
import { BUNDLE_NAME, SourcePlaces } from './source-places.ts';

export type ModuleExports = Readonly<Record<string, unknown>>;

export interface CompiledModules {
  /** For each entry, what runs it and gives its exports. */
  readonly imports: readonly (() => Promise<ModuleExports>)[];
  readonly places: SourcePlaces;
  /** Every file that went into them. */
  readonly sourcePaths: readonly string[];
}

const HOST = '__grainloomHost';
const NEEDS_ITS_PLACE = /\bimport\.meta\b|\b__(?:dir|file)name\b|\bimport\s*\(/;

// inversify decorates parameters, which only the older kind of decorator can.
export const LANGUAGE = {
  target: 'node20',
  tsconfigRaw: { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
};

export const hostModules = (modules: typeof HOST_MODULES): Plugin => ({
  name: 'host-modules',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path }) =>
      Object.hasOwn(modules, path) || (bundler.initialOptions.platform === 'node' && isBuiltin(path))
        ? { path, namespace: 'host' }
        : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace: 'host' }, ({ path }) => {
      const name = JSON.stringify(path);
      if (isBuiltin(path)) return { contents: `module.exports = ${HOST}.require(${name});` };
      // Listing the names makes a misspelt import an error with a line.
      const names = Object.keys(modules[path]).join(', ');
      return { contents: `export const { ${names} } = ${HOST}.modules[${name}];` };
    });
  },
});

/** Lets a file find the files beside it, and applies `LANGUAGE` in node_modules, where esbuild would not. */
export const filesInPlace: Plugin = {
  name: 'files-in-place',
  setup(bundler) {
    bundler.onLoad({ filter: /\.[cm]?[jt]s$/, namespace: 'file' }, async ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const loader = path.endsWith('ts') ? 'ts' : 'js';
      if (!NEEDS_ITS_PLACE.test(source) && !(loader === 'ts' && path.includes('node_modules')))
        return undefined;
      const meta = { url: pathToFileURL(path).href, dirname: dirname(path), filename: path };
      const define = {
        'import.meta': JSON.stringify(meta),
        __dirname: JSON.stringify(meta.dirname),
        __filename: JSON.stringify(path),
      };
      const isForNode = bundler.initialOptions.platform === 'node';
      return transform(source, { ...LANGUAGE, loader, define, sourcefile: path, sourcemap: 'inline' }).then(
        async ({ code }) => ({
          contents: isForNode ? await redirectComputedImports(code, path, `${HOST}.load`) : code,
        }),
        ({ errors }: BuildFailure) => ({ errors }),
      );
    });
  },
};

export function describeMessage({ text, location }: Message): string {
  const cure = text.startsWith('Could not resolve') ? '. Correct the import, or install the package.' : '';
  const place = location && `${relative('.', location.file)}:${location.line}:${location.column + 1}: `;
  return `${place ?? ''}${text.replace('"host:', '"')}${cure}`;
}

/** The compiler is one process for all who are using it, so the last of them stops it. */
let compilations = 0;

async function bundle(
  entries: readonly string[],
  resolveDir: string,
): Promise<{ code: string; map: string; sourcePaths: string[] }> {
  const imports = entries.map((entry) => `() => import(${JSON.stringify(entry)})`);
  compilations++;
  const { outputFiles, metafile } = await build({
    ...LANGUAGE,
    stdin: { contents: `${HOST}.imports.push(${imports.join(', ')});`, resolveDir },
    bundle: true,
    format: 'esm',
    platform: 'node',
    keepNames: true,
    outfile: BUNDLE_NAME,
    write: false,
    metafile: true,
    sourcemap: 'external',
    sourcesContent: false,
    logLevel: 'silent',
    plugins: [hostModules(HOST_MODULES), filesInPlace],
  })
    .catch((error: BuildFailure) => {
      throw error.errors ? new InputError(describeMessage(error.errors[0])) : error;
    })
    .finally(() => (--compilations === 0 ? stop() : undefined));
  const [map, code] = outputFiles.map(({ text }) => text);
  return { code, map, sourcePaths: Object.keys(metafile.inputs).map((path) => resolve(path)) };
}

type Imports = CompiledModules['imports'];

async function declare(code: string, filename: string, from: string, load: unknown): Promise<Imports> {
  const host = { modules: HOST_MODULES, require: createRequire(from), load, imports: [] };
  const run = runInThisContext(`(async (${HOST}, require) => { 'use strict';\n${code}\n})`, {
    filename,
    lineOffset: -1,
  }) as (given: typeof host, require: NodeJS.Require) => Promise<void>;
  await run(host, host.require);
  return host.imports;
}

/**
 * Compiles TypeScript or JavaScript files in memory, and runs none of them yet. They make one bundle, so
 * that a class which two of them import is one service. What they import by a computed name is compiled
 * when they ask for it.
 */
export async function compileModules(entries: readonly string[]): Promise<CompiledModules> {
  const { code, map, sourcePaths } = await bundle(entries, process.cwd());
  const loaded = new Map<string, Promise<object>>();

  async function compileLate(name: string, importer: string): Promise<object> {
    const late = await bundle([name], dirname(importer));
    sourcePaths.push(...late.sourcePaths);
    return (await declare(late.code, name, importer, load))[0]();
  }

  async function load(specifier: string, importer: string): Promise<object> {
    if (Object.hasOwn(HOST_MODULES, specifier)) return HOST_MODULES[specifier];
    if (isBuiltin(specifier) || specifier.startsWith('data:')) return import(specifier) as Promise<object>;
    const isFile = /^(?:\.|file:)/.test(specifier);
    const name = isFile ? fileURLToPath(new URL(specifier, pathToFileURL(importer))) : specifier;
    if (!loaded.has(name)) loaded.set(name, compileLate(name, importer));
    return loaded.get(name)!;
  }

  const imports = await declare(code, BUNDLE_NAME, entries[0], load);
  return { imports, places: new SourcePlaces(map), sourcePaths };
}
