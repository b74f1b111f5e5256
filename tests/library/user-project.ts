import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, inCheckout, workspace } from '../support/workspace.ts';

/** A project that has the built package and its dependencies, and none of our workspace packages. */
export function userProject(files: Record<string, string | object>) {
  const folder = workspace({ 'package.json': { type: 'module' }, ...files });
  const installed = folder.path('node_modules/grainloom');
  cpSync(DIST, join(installed, 'dist'), { recursive: true, filter: (path) => path !== join(DIST, 'editor') });
  for (const name of ['package.json', 'graphs'])
    cpSync(inCheckout(name), join(installed, name), { recursive: true });
  mkdirSync(folder.path('node_modules/@types'));
  for (const name of ['rxjs', 'inversify', '@types/node']) {
    symlinkSync(
      realpathSync(inCheckout(`node_modules/${name}`)),
      folder.path(`node_modules/${name}`),
      'junction',
    );
  }
  function node(...args: string[]) {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: folder.path('.'),
      encoding: 'utf8',
    });
    return { status, output: stdout + stderr };
  }
  const tsc = (...args: string[]) =>
    node(
      inCheckout('node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--target',
      'es2022',
      ...args,
    );
  return { ...folder, node, tsc };
}
