import { chmodSync, existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { ALIASES } from './aliases.ts';
import { buildEditor } from './editor.ts';
import { buildKernels } from './kernels.ts';
import { Notices } from './notices.ts';
import { DIST, inCheckout } from './paths.ts';
import { writeSchema } from './schema.ts';
import { buildForBrowsers, buildListener } from './web.ts';

/** What plugins import besides 'grainloom'. Each is built with that, for Node and for pages, and shares its classes. */
const TOOLKITS = {
  dsp: inCheckout('packages/grainloom/src/dsp.ts'),
  formats: inCheckout('packages/grainloom/src/formats.ts'),
};

/** What users import. Each becomes NAME.js and types/NAME.d.ts, which "exports" in package.json names. */
const LIBRARY = {
  index: inCheckout('packages/grainloom/src/index.ts'),
  testing: inCheckout('packages/grainloom/src/testing.ts'),
  ...TOOLKITS,
};

/** What a page imports. Each becomes web/NAME.js and types/NAME.d.ts. */
const BROWSER_LIBRARY = { browser: inCheckout('packages/grainloom/src/browser.ts'), ...TOOLKITS };
const PLAYER = { web: inCheckout('packages/grainloom/src/web.ts') };

const PROGRAMS = {
  cli: inCheckout('apps/runner/src/launch.ts'),
  'card-process': inCheckout('packages/host-node/src/devices/card-process.ts'),
  'sweep-worker': inCheckout('apps/runner/src/sweep/worker.ts'),
};

/** A sweep copies these into its page. */
const SWEEP_PAGE = ['main.ts', 'style.css'].map((name) => ({
  in: inCheckout(`apps/sweep-page/src/${name}`),
  out: 'sweep-page',
}));

const notices = new Notices();

const shared: BuildOptions = {
  bundle: true,
  format: 'esm',
  // PROFILE=1 keeps the names of functions, for a CPU profile of code that is otherwise the same.
  ...(process.env.PROFILE ? { minifySyntax: true } : { minify: true }),
  alias: {
    ...ALIASES,
    // By default rxjs resolves to CommonJS or ES5, which are larger and slower.
    rxjs: inCheckout('node_modules/rxjs/dist/esm/index.js'),
    'rxjs/operators': inCheckout('node_modules/rxjs/dist/esm/operators/index.js'),
  },
  loader: { '.wasm': 'dataurl', '.woff2': 'file' },
  chunkNames: 'chunks/[name]-[hash]',
  logLevel: 'warning',
  plugins: [notices.plugin],
};

async function buildForNode(): Promise<void> {
  await build({
    ...shared,
    // One bundle, so that a script and its tests share one copy of everything.
    entryPoints: { ...PROGRAMS, ...LIBRARY },
    outdir: DIST,
    splitting: true,
    tsconfig: inCheckout('tsconfig.json'),
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    // Each finds a file by its own place on disk: esbuild its binary, tinypool its worker.
    external: ['esbuild', 'tinypool'],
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

await buildKernels();
// Old chunks would otherwise pile up, and be packed.
for (const folder of ['chunks', 'editor', 'web', 'listener'])
  rmSync(join(DIST, folder), { recursive: true, force: true });
await Promise.all([
  buildForNode(),
  buildEditor(shared, join(DIST, 'editor')),
  buildForBrowsers(shared, [BROWSER_LIBRARY, PLAYER], join(DIST, 'web')),
  buildListener(shared, join(DIST, 'listener')),
  build({ ...shared, entryPoints: SWEEP_PAGE, outdir: DIST, format: 'iife', target: 'es2022' }),
  writeSchema(DIST),
]);
notices.write(join(DIST, 'THIRD-PARTY-NOTICES.txt'));
if (!process.argv.includes('--no-types')) {
  const { writeDeclarations } = await import('./declarations.ts');
  rmSync(join(DIST, 'types'), { recursive: true, force: true });
  await writeDeclarations({ ...LIBRARY, ...BROWSER_LIBRARY, ...PLAYER }, join(DIST, 'types'));
}
