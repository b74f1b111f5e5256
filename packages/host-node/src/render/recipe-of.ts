import { homedir } from 'node:os';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { Catalog, GraphDocument, Plan } from '@grainloom/core';
import { fileNamesIn, formatRecipe, type RenderOptions } from '@grainloom/host';
import { version } from '../../../../package.json';
import type { Destination } from '../files/destination.ts';
import type { FolderAccess } from '../files/read-files.ts';
import { sha256Of } from '../files/sha256.ts';

const MOST_STEPS_UP = 2;

export interface GraphWithFiles {
  readonly document: GraphDocument;
  readonly catalog: Catalog;
  readonly files: FolderAccess;
}

/** Nothing if the way is long or passes above the home folder: it would spell out an absolute path. */
function shortWay(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  const steps = way.split(sep);
  const up = steps.filter((step) => step === '..');
  const top = resolve(folder, ...up);
  const isTooHigh = top === dirname(top) || top === dirname(homedir());
  return isAbsolute(way) || up.length > MOST_STEPS_UP || isTooHigh ? undefined : steps.join('/');
}

export function recipeOf(
  { document, catalog, files }: GraphWithFiles,
  plan: Plan,
  wav: Destination,
  options: Pick<RenderOptions, 'format' | 'normalize' | 'maxDuration'>,
): string {
  const inputs = files.filesRead.map(({ name, path, bytes }) => ({
    name,
    sha256: sha256Of(bytes),
    foundAt: wav.temporaryPath && shortWay(dirname(wav.name), path),
  }));
  return formatRecipe({ version, document, plan, catalog, inputs, options });
}

/** The files that a graph has read, and those of nodes that did not have to run. */
export function pathsUsedBy({ document, catalog, files }: GraphWithFiles, plan: Plan): string[] {
  const named = [document, ...plan.included.values()].flatMap((graph) => fileNamesIn(graph, catalog));
  return [...files.filesRead.map(({ path }) => path), ...named.map((name) => files.pathOf(name))];
}
