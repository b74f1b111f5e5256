import { cpSync } from 'node:fs';
import { join, parse } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { inCheckout } from './paths.ts';

const SOURCES = inCheckout('packages/host-web/src');
const WORKLET = join(SOURCES, 'speakers/processor.ts');

interface Script {
  readonly code: string;
  readonly exports: readonly string[];
}

const forBrowsers = (shared: BuildOptions): BuildOptions => ({
  ...shared,
  tsconfig: inCheckout('packages/host-web/tsconfig.json'),
  target: 'es2022',
});

async function bundleToText(options: BuildOptions, entry: string, ...plugins: Plugin[]): Promise<Script> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [entry],
    plugins: [...(options.plugins ?? []), ...plugins],
    legalComments: 'none',
    outdir: 'unwritten',
    write: false,
    metafile: true,
  });
  return { code: outputFiles[0].text, exports: Object.values(metafile.outputs)[0].exports };
}

/**
 * Makes each module that the worker imports on demand a script of its own, which the page hands over when
 * it is asked. So such a module shares no class or state with the rest.
 */
const partsOnDemand = (options: BuildOptions, parts: Map<string, string>): Plugin => ({
  name: 'parts-on-demand',
  setup(bundler) {
    const files = new Map<string, string>();
    bundler.onResolve({ filter: /^/ }, async ({ kind, path, resolveDir }) => {
      if (kind !== 'dynamic-import') return undefined;
      const found = await bundler.resolve(path, { kind: 'import-statement', resolveDir });
      const { name } = parse(found.path);
      if ((files.get(name) ?? found.path) !== found.path)
        throw new Error(`Two modules that load on demand are called ${name}.`);
      files.set(name, found.path);
      return { path: name, namespace: 'part', pluginData: found.path };
    });
    bundler.onLoad({ filter: /^/, namespace: 'part' }, async ({ path: name, pluginData }) => {
      const { code, exports } = await bundleToText(options, pluginData as string);
      parts.set(name, code);
      const contents = [
        `import { loadPart } from './embedded/load-part.ts';`,
        `const part = await loadPart(${JSON.stringify(name)});`,
        ...exports.map((each) => `export ${each === 'default' ? each : `const ${each} =`} part.${each};`),
      ];
      return { contents: contents.join('\n'), resolveDir: SOURCES };
    });
  },
});

/** Offers the worker and the worklet as text, in the module that embedded-scripts.d.ts declares. */
async function embeddedScripts(options: BuildOptions): Promise<Plugin> {
  const parts = new Map<string, string>();
  const [worker, worklet] = await Promise.all([
    bundleToText(options, join(SOURCES, 'embedded/embedded-worker.ts'), partsOnDemand(options, parts)),
    bundleToText(options, WORKLET),
  ]);
  const loaders = [...parts.keys()]
    .sort()
    .map((name) => `'${name}': () => import('embedded-scripts/${name}')`);
  const contents = [
    `export const WORKER = ${JSON.stringify(worker.code)};`,
    `export const WORKLET = ${JSON.stringify(worklet.code)};`,
    `export const PARTS = { ${loaders.join(', ')} };`,
  ].join('\n');
  return {
    name: 'embedded-scripts',
    setup(bundler) {
      bundler.onResolve({ filter: /^embedded-scripts/ }, ({ path }) => ({ path, namespace: 'embedded' }));
      bundler.onLoad({ filter: /^/, namespace: 'embedded' }, ({ path }) => {
        const part = parts.get(path.replace('embedded-scripts/', ''));
        return part === undefined ? { contents } : { contents: part, loader: 'text' };
      });
    },
  };
}

/** Writes each group of entries for browsers apart from the others, since shared chunks would bring the player a second engine. */
export async function buildForBrowsers(
  shared: BuildOptions,
  groups: readonly Record<string, string>[],
  outdir: string,
): Promise<void> {
  const options = forBrowsers(shared);
  const plugins = [...(options.plugins ?? []), await embeddedScripts(options)];
  await Promise.all(
    groups.map((entryPoints) => build({ ...options, entryPoints, outdir, splitting: true, plugins })),
  );
}

/** Writes what `grainloom bundle` puts beside its page. These are ordinary scripts, which pass a strict policy. */
export async function buildListener(shared: BuildOptions, outdir: string): Promise<void> {
  const options = { ...forBrowsers(shared), outdir };
  const source = (name: string): string => join(SOURCES, 'listener', name);
  await Promise.all([
    build({ ...options, entryPoints: { 'player.worker': source('bundle-worker.ts') }, splitting: true }),
    build({
      ...options,
      entryPoints: { 'plugins.worker': source('bundle-plugins-worker.ts') },
      splitting: true,
    }),
    build({
      ...options,
      entryPoints: {
        page: source('bundle-page.ts'),
        style: source('bundle-page.css'),
        'speakers.worklet': WORKLET,
      },
    }),
  ]);
  cpSync(inCheckout('apps/editor/icon.svg'), join(outdir, 'icon.svg'));
}
