import { PLUGIN_MODULES } from '@grainloom/host/plugin-modules';
import { context, type BuildResult, type Plugin } from 'esbuild';
import { describeMessage, filesInPlace, hostModules, LANGUAGE } from './compile-modules.ts';

export type Bundle = { readonly code: string } | { readonly fault: string };

const refuseNodeModules: Plugin = {
  name: 'refuse-node-modules',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:|grainloom\/testing$)/ }, ({ path }) => ({
      errors: [{ text: `a browser has no "${path}". Do without it; for a file, use param.file.` }],
    }));
  },
};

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
    context({
      ...LANGUAGE,
      target: 'es2022',
      entryPoints: [entry],
      bundle: true,
      format: 'esm',
      platform: 'browser',
      keepNames: true,
      write: false,
      sourcemap: 'inline',
      logLevel: 'silent',
      plugins: [
        refuseNodeModules,
        hostModules(PLUGIN_MODULES),
        filesInPlace,
        { name: 'deliver', setup: (bundler) => bundler.onEnd(deliver) },
      ],
    })
      .then((builds) => builds.watch())
      .catch(reject);
  });
}
