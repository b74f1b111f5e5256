import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '@grainloom/core';
import type { Command } from 'commander';
import { examples } from './options.ts';

function testsBelow(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (/^(?:\.|node_modules$|dist$)/.test(entry.name)) return [];
    if (entry.isDirectory()) return testsBelow(path);
    return /\.test\.m?[jt]s$/.test(entry.name) ? [path] : [];
  });
}

function testsAt(path: string): string[] {
  if (!existsSync(path)) throw new InputError(`there is no file or folder ${JSON.stringify(path)}.`);
  const files = statSync(path).isDirectory() ? testsBelow(path).sort() : [path];
  if (files.length === 0)
    throw new InputError(`${JSON.stringify(path)} holds no *.test.ts or *.test.js file.`);
  return files.map((file) => resolve(file));
}

async function runTests(paths: readonly string[]): Promise<void> {
  const files = (paths.length > 0 ? paths : ['.']).flatMap(testsAt);
  const { compileModules } = await import('@grainloom/host-node/plugins');
  const { imports, places } = await compileModules(files);
  Error.prepareStackTrace = (error, frames): string =>
    places.rewrite([error, ...frames].map(String).join('\n    at '));
  // node:test runs what the files declare, prints the results and sets the exit status.
  await Promise.all(imports.map((load) => load()));
}

export function addTestCommand(program: Command): void {
  program
    .command('test')
    .description("run a plugin's node:test files, with nothing installed")
    .argument('[path...]', 'test files, or folders to search for *.test.ts (default: this folder)')
    .addHelpText('after', examples('test', 'test my-plugin'))
    .action(runTests);
}
