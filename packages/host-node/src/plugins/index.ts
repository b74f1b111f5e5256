// An entry of its own, so that a call with no plugin does not wait for the compiler.

export { bundlePlugins } from './browser-bundle.ts';
export { compileModules } from './compile-modules.ts';
export { loadPlugins } from './load-plugins.ts';
export { packageNameAt, resolvePluginPlace } from './resolve-plugin.ts';
export { ServedPlugins } from './served-plugins.ts';
