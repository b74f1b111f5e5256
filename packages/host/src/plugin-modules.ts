import * as inversify from 'inversify';
import * as rxjs from 'rxjs';
import * as operators from 'rxjs/operators';
import * as grainloom from './authoring.ts';

/** What a plugin imports from its host, whatever is installed beside it: a second copy would not be recognised. */
export const PLUGIN_MODULES: Readonly<Record<string, object>> = {
  grainloom,
  rxjs,
  'rxjs/operators': operators,
  inversify,
  // These only add to Reflect, which the host has done.
  'reflect-metadata': {},
  'reflect-metadata/lite': {},
};
