import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { isAbsolute, join, relative } from 'node:path';
import { rollup, type Plugin } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import manifest from '../../../package.json';
import { inCheckout } from './paths.ts';

const TSC = inCheckout('node_modules/typescript/bin/tsc');
const PROJECT = inCheckout('apps/devtools/tsconfig.declarations.json');

/** Has tsc declare every module, then bundles what the entries need into one file for each. */
export async function writeDeclarations(entries: Record<string, string>, dir: string): Promise<void> {
  const emitted = realpathSync(mkdtempSync(join(tmpdir(), 'grainloom-types-')));
  const declarationOf = (source: string): string =>
    join(emitted, relative(inCheckout(''), source)).replace(/\.ts$/, '.d.ts');
  const workspacePackages: Plugin = {
    name: 'workspace-packages',
    resolveId: (name, importer = '') =>
      name.startsWith('@grainloom/')
        ? declarationOf(createRequire(inCheckout(relative(emitted, importer))).resolve(name))
        : null,
  };
  try {
    execFileSync(process.execPath, [TSC, '-p', PROJECT, '--outDir', emitted], { stdio: 'inherit' });
    const bundle = await rollup({
      input: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, declarationOf(path)])),
      plugins: [workspacePackages, dts()],
      // An import for its effect alone, such as reflect-metadata, declares nothing that users need.
      treeshake: { moduleSideEffects: false },
      external: (name) => /^(?!@grainloom\/)[@\w]/.test(name) && !isAbsolute(name),
    });
    const { output } = await bundle.write({ dir });
    const known = [...Object.keys(manifest.dependencies), ...output.map(({ fileName }) => fileName)];
    const missing = output
      .flatMap((file) => ('imports' in file ? file.imports : []))
      .find((name) => !known.includes(name));
    if (missing) throw new Error(`The public types need "${missing}", but users do not have it.`);
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
