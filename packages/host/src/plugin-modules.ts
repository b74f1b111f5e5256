import * as dsp from '@grainloom/dsp';
import * as formats from '@grainloom/formats';
import * as inversify from 'inversify';
import * as rxjs from 'rxjs';
import * as operators from 'rxjs/operators';
import * as grainloom from './authoring.ts';

/** What a plugin imports from its host, whatever is installed beside it: a second copy would not be recognised. */
export const PLUGIN_MODULES: Readonly<Record<string, object>> = {
  grainloom,
  // The built-in nodes have brought nearly all of these two along, and a slice's sound is known only to their copy.
  'grainloom/dsp': dsp,
  'grainloom/formats': formats,
  rxjs,
  'rxjs/operators': operators,
  inversify,
  // These only add to Reflect, which the host has done.
  'reflect-metadata': {},
  'reflect-metadata/lite': {},
};
