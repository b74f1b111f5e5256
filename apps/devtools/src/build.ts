import { chmodSync, existsSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { writeDeclarations } from './declarations.ts';
import { buildEditor } from './editor.ts';
import { buildKernels } from './kernels.ts';
import { Notices } from './notices.ts';
import { DIST, inCheckout } from './paths.ts';
import { writeSchema } from './schema.ts';

// By default rxjs resolves to ES5, which is slower and cannot be trimmed.
const rxjsFolder = dirname(createRequire(import.meta.url).resolve('rxjs/package.json'));
const rxjsIndex = join(rxjsFolder, 'dist/esm/index.js');

const LIBRARY = 'packages/grainloom/src/index.ts';
const TESTING = 'packages/grainloom/src/testing.ts';

const notices = new Notices();

const shared: BuildOptions = {
  bundle: true,
  format: 'esm',
  // PROFILE=1 keeps the names of functions, for a CPU profile.
  minify: !process.env.PROFILE,
  alias: {
    rxjs: rxjsIndex,
    'rxjs/operators': join(rxjsFolder, 'dist/esm/operators/index.js'),
  },
  chunkNames: 'chunks/[name]-[hash]',
  logLevel: 'warning',
  plugins: [notices.plugin],
};

const forNode: BuildOptions = {
  ...shared,
  tsconfig: inCheckout('tsconfig.json'),
  platform: 'node',
  // Each finds a file by its own place on disk: esbuild its binary, tinypool its worker.
  external: ['esbuild', 'tinypool'],
  target: 'node20',
  mainFields: ['module', 'main'],
};

async function buildCommand(): Promise<void> {
  await build({
    ...forNode,
    // One bundle, so that a script and its tests share one copy of everything.
    entryPoints: {
      cli: inCheckout('apps/runner/src/launch.ts'),
      'sweep-worker': inCheckout('apps/runner/src/sweep/worker.ts'),
      index: inCheckout(LIBRARY),
      testing: inCheckout(TESTING),
    },
    outdir: DIST,
    splitting: true,
    // CommonJS libraries in the bundle still call require for Node's own modules.
    banner: {
      js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
    },
  });
  chmodSync(join(DIST, 'cli.js'), 0o755);
  // A build outside the checkout must still find esbuild.
  const modules = join(DIST, 'node_modules');
  if (!DIST.startsWith(inCheckout('dist')) && !existsSync(modules)) {
    symlinkSync(inCheckout('node_modules'), modules, 'junction');
  }
}

async function buildTypes(): Promise<void> {
  if (process.argv.includes('--no-types')) return;
  rmSync(join(DIST, 'types'), { recursive: true, force: true });
  await writeDeclarations([LIBRARY, TESTING], join(DIST, 'types'));
}

await buildKernels();
// Old chunks would otherwise pile up, and be packed.
for (const folder of ['chunks', 'editor']) rmSync(join(DIST, folder), { recursive: true, force: true });
await Promise.all([buildCommand(), buildEditor(shared, join(DIST, 'editor')), buildTypes()]);
notices.write(join(DIST, 'THIRD-PARTY-NOTICES.txt'));
await writeSchema(DIST);
