import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, workspace } from '../support/workspace.ts';

export const ROOT = join(import.meta.dirname, '../..');

const compilerOptions = {
  target: 'es2023',
  module: 'nodenext',
  strict: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
  types: ['node'],
  typeRoots: [join(ROOT, 'node_modules/@types')],
};

/** A plugin's folder outside the checkout, with the built package installed in it. */
export function pluginProject(files: Record<string, string | Uint8Array>) {
  const folder = workspace({
    ...files,
    'package.json': { type: 'module' },
    'tsconfig.json': { compilerOptions },
  });
  const installed = (name: string) => folder.path(join('node_modules', name));
  mkdirSync(installed('grainloom'), { recursive: true });
  cpSync(join(ROOT, 'package.json'), installed('grainloom/package.json'));
  cpSync(DIST, installed('grainloom/dist'), { recursive: true });
  symlinkSync(realpathSync(join(ROOT, 'tests/node_modules/rxjs')), installed('rxjs'), 'junction');

  return {
    ...folder,
    typeErrors: () => {
      const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
      const { stdout, stderr } = spawnSync(process.execPath, [compiler, '--pretty', 'false'], {
        cwd: folder.path('.'),
        encoding: 'utf8',
      });
      return stdout + stderr;
    },
    runTests: () => {
      const { status, stdout } = folder.run('test');
      return { status, passed: Number(/\bpass (\d+)/.exec(stdout)?.[1]) };
    },
  };
}
