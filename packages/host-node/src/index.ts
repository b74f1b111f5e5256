export { DestinationSet } from './files/destination-set.ts';
export { openDestination, STOP_SIGNALS, temporaryPathIn, type Destination } from './files/destination.ts';
export { moveIntoPlace, renamePatiently } from './files/move-into-place.ts';
export { readGraphBytes } from './files/read-files.ts';
export { sha256Of } from './files/sha256.ts';
export { codeOf, reasonOf } from './files/system-errors.ts';
export { ClosedPipeError, STDERR, STDOUT, writeAll } from './files/write-all.ts';
export { GraphOnDisk } from './graph-on-disk.ts';
export { NO_PLUGINS, type LoadedPlugins } from './plugins/loaded-plugins.ts';
export {
  readTrustedPlugins,
  trustedPluginsPath,
  writeTrustedPlugins,
  type TrustedPlugin,
} from './plugins/trusted-plugins.ts';
export { wantedPlugins } from './plugins/wanted-plugins.ts';
