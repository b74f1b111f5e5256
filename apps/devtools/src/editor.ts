import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { readGalleryIndex } from './gallery-index.ts';
import { inCheckout } from './paths.ts';

const SOURCES = inCheckout('apps/editor/src');

function scriptsNamed(ending: string): string[] {
  const paths = readdirSync(inCheckout('packages')).map((name) => inCheckout(`packages/${name}/src`));
  return [SOURCES, ...paths.filter(existsSync)].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith(ending))
      .map((name) => join(folder, name)),
  );
}

function copyGallery(target: string): void {
  cpSync(inCheckout('graphs'), target, { recursive: true });
  const entries = readGalleryIndex().map(({ name, section }) => {
    const text = readFileSync(join(target, name), 'utf8');
    const { title, description, nodes } = JSON.parse(text) as {
      title: string;
      description: string;
      nodes: Record<string, { type: string }>;
    };
    return {
      name,
      section,
      title,
      description,
      families: [...new Set(Object.values(nodes).map(({ type }) => type.split('.')[0]))],
    };
  });
  writeFileSync(`${target}.json`, JSON.stringify(entries));
}

/** Comes last, because the service worker holds the list of all the other files. */
async function buildServiceWorker(options: BuildOptions, outdir: string): Promise<void> {
  const names = readdirSync(outdir, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(outdir, name)).isFile())
    .sort();
  const hash = createHash('sha256');
  for (const name of names) hash.update(name).update(readFileSync(join(outdir, name)));
  const files = names.map((name) => name.split(sep).map(encodeURIComponent).join('/'));
  await build({
    ...options,
    entryPoints: { offline: join(SOURCES, 'offline/service-worker.ts') },
    format: 'iife',
    define: { BUILD: JSON.stringify({ hash: hash.digest('hex').slice(0, 16), files }) },
  });
}

/** Writes the editor as static files. Each `x.worker.ts` and `x.worklet.ts` becomes a script beside the page. */
export async function buildEditor(shared: BuildOptions, outdir: string): Promise<void> {
  const options: BuildOptions = {
    ...shared,
    outdir,
    tsconfig: inCheckout('apps/editor/tsconfig.json'),
    target: 'es2022',
    entryNames: '[name]',
  };
  mkdirSync(outdir, { recursive: true });
  await Promise.all([
    build({
      ...options,
      entryPoints: [join(SOURCES, 'main.tsx'), ...scriptsNamed('.worker.ts')],
      splitting: true,
    }),
    // Not every browser lets these import a chunk.
    build({ ...options, entryPoints: scriptsNamed('.worklet.ts'), splitting: false }),
  ]);
  for (const name of ['index.html', 'icon.svg'])
    cpSync(inCheckout(`apps/editor/${name}`), join(outdir, name));
  copyGallery(join(outdir, 'gallery'));
  // `grainloom edit` answers this address itself.
  writeFileSync(join(outdir, 'session.json'), JSON.stringify({ static: true }));
  await buildServiceWorker(options, outdir);
}
