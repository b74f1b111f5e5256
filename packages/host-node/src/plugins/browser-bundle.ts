import { InputError, quote } from '@grainloom/core';
import { PLUGIN_MODULES } from '@grainloom/host/plugin-modules';
import {
  build,
  context,
  stop,
  type BuildFailure,
  type BuildOptions,
  type BuildResult,
  type Plugin,
} from 'esbuild';
import { describeMessage, filesInPlace, hostModules, LANGUAGE } from './compile-modules.ts';
import { nameOf } from './load-plugins.ts';
import type { LoadedPlugins } from './loaded-plugins.ts';

export type Bundle = { readonly code: string } | { readonly fault: string };

const refuseNodeModules: Plugin = {
  name: 'refuse-node-modules',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:|grainloom\/testing$)/ }, ({ path }) => ({
      errors: [{ text: `a browser has no "${path}". Do without it; for a file, use param.file.` }],
    }));
  },
};

const optionsFor = (entry: string, ...plugins: Plugin[]): BuildOptions & { write: false } => ({
  ...LANGUAGE,
  target: 'es2022',
  entryPoints: [entry],
  bundle: true,
  format: 'esm',
  platform: 'browser',
  keepNames: true,
  write: false,
  logLevel: 'silent',
  plugins: [refuseNodeModules, hostModules(PLUGIN_MODULES), filesInPlace, ...plugins],
});

function toBundle({ errors, outputFiles = [] }: BuildResult): Bundle {
  return errors.length > 0 ? { fault: describeMessage(errors[0]) } : { code: outputFiles[0].text };
}

/** Bundles a plugin for the editor's workers, and again whenever a source changes. Resolves after the first time. */
export function watchBundle(entry: string, onBundle: (bundle: Bundle) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const deliver = (result: BuildResult): void => {
      onBundle(toBundle(result));
      resolve();
    };
    const options = optionsFor(entry, { name: 'deliver', setup: (bundler) => bundler.onEnd(deliver) });
    context({ ...options, sourcemap: 'inline' })
      .then((builds) => builds.watch())
      .catch(reject);
  });
}

/** Bundles each plugin once, for a page that others will see. `name` is for one that does not name itself. */
export async function bundlePlugins({
  specifiers,
}: LoadedPlugins): Promise<{ name: string; code: string }[]> {
  const bundles = Array.from(specifiers, async ([entry, specifier]) => {
    const { outputFiles } = await build({ ...optionsFor(entry), minify: true }).catch(
      (error: BuildFailure) => {
        if (!error.errors) throw error;
        throw new InputError(
          `the plugin ${quote(specifier)} cannot run in a page: ${describeMessage(error.errors[0])}`,
        );
      },
    );
    return { name: nameOf(entry), code: outputFiles[0].text };
  });
  return Promise.all(bundles).finally(stop);
}
