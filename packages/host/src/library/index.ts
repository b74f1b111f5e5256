export { portOf } from '../builder/graph-node.ts';
export { Library } from './library.ts';
export { openGiven, type Opener } from './open-given.ts';
export * from './options.ts';
