import { existsSync, mkdirSync, readdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { InputError } from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import { reasonOf } from '@grainloom/host-node';
import { exports } from '../../../../package.json';
import { printResult } from '../terminal/print.ts';
import { shellWord } from '../terminal/shell-word.ts';
import { pluginFiles } from './plugin-files.ts';

/** A name that serves both for a package and for the family of a node type. */
function nameFor(folder: string): string {
  const words = basename(resolve(folder)).normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const name = words.match(/[a-z\d]+/g)?.join('-') ?? 'plugin';
  const isTaken = createEngine().catalog.definitions.some(({ type }) => type.startsWith(`${name}.`));
  return isTaken || /^\d|^grainloom$/.test(name) ? `my-${name}` : name;
}

function pathFrom(folder: string, path: string): string {
  return relative(folder, path)
    .replaceAll(sep, '/')
    .replace(/^(?!\.\.\/|\w:)/, './');
}

/** The words that start this program in a folder, in the way that the user started it. */
function commandIn(folder: string): string {
  const script = process.argv[1];
  if (basename(script) !== 'cli.js' && !script.includes('node_modules')) return 'grainloom';
  if (process.env.npm_command === 'exec') return 'npx grainloom';
  const shortest = [script, pathFrom(folder, script)].sort((a, b) => a.length - b.length)[0];
  return `node ${shellWord(shortest)}`;
}

/** Where a text editor finds the types of the host's modules, since they are not installed in the folder. */
function typePaths(folder: string): Record<string, string[]> {
  const command = realpathSync(process.argv[1]);
  const own = Object.entries(exports).flatMap(([entry, target]) =>
    typeof target === 'string'
      ? []
      : [[`grainloom${entry.slice(1)}`, join(dirname(command), relative('dist', target.types))]],
  );
  const libraries = ['rxjs', 'inversify'].flatMap((name) => {
    const folders = (createRequire(command).resolve.paths(name) ?? []).map((modules) => join(modules, name));
    return folders
      .filter(existsSync)
      .slice(0, 1)
      .map((path) => [name, path]);
  });
  return Object.fromEntries([...own, ...libraries].map(([name, path]) => [name, [pathFrom(folder, path)]]));
}

function writeFiles(folder: string, name: string): string[] {
  if (existsSync(folder) && !(statSync(folder).isDirectory() && readdirSync(folder).length === 0)) {
    throw new Error('it exists, and is not an empty folder. Choose another name.');
  }
  mkdirSync(folder, { recursive: true });
  const place = realpathSync(folder);
  const files = pluginFiles({ name, command: commandIn(place), typePaths: typePaths(place) });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text, { flag: 'wx' });
  return Object.keys(files);
}

export function newPlugin(folder: string): void {
  const name = nameFor(folder);
  let files: string[];
  try {
    files = writeFiles(folder, name);
  } catch (error) {
    throw new InputError(`cannot write a plugin to ${JSON.stringify(folder)}: ${reasonOf(error)}`);
  }
  const command = commandIn(process.cwd());
  const path = folder.replace(/^-/, './-').replace(/(?<=.)\/+$/, '');
  const example = `${shellWord(`${path}/example.json`)} --plugin ${shellWord(path)}`;
  printResult(
    `Wrote the plugin "${name}" to ${path}: ${files.join(', ')}`,
    '',
    'Hear it, play with it and test it:',
    `  ${command} render ${example}`,
    `  ${command} edit ${example}`,
    `  ${command} test ${shellWord(path)}`,
    '',
    `To do without --plugin: ${command} plugins add ${shellWord(path)}`,
  );
}
