// What a script under Node imports from 'grainloom'. Each name here is a promise.

import { fileURLToPath } from 'node:url';
import { formatPortRef, InputError, type Problem } from '@grainloom/core';
import { outputAnd, stemFileName, stemWarnings } from '@grainloom/host/stems';
import {
  checkOptions,
  isPlace,
  Library,
  openGiven,
  portOf,
  WAV_OPTIONS,
  type Graph,
  type Opener,
  type WavOptions,
} from '@grainloom/host/library';
import { DestinationSet } from '../files/destination-set.ts';
import { GraphOnDisk } from '../graph-on-disk.ts';

export * from '@grainloom/host/names';
export type { WavOptions };

export interface WavResult {
  readonly sampleRate: number;
  readonly frames: number;
  /** The largest magnitude of a sample, where 1 is full scale. */
  readonly peak: number;
  /** Integrated loudness, in LUFS. */
  readonly loudness: number;
  readonly warnings: readonly Problem[];
}

const pathOf = (place: string | URL): string =>
  typeof place === 'string' && !place.startsWith('file://') ? place : fileURLToPath(place);

const openOnDisk: Opener<GraphOnDisk> = (graph, given) => {
  const [folder, input] = [given.folder, given.input].map((place) =>
    place === undefined ? undefined : pathOf(place),
  );
  const options = { ...given, folder, input };
  return isPlace(graph)
    ? new GraphOnDisk(pathOf(graph), options)
    : new GraphOnDisk(undefined, options, graph);
};

// The declaration bundler cannot read an export that destructures.
const library = new Library(openOnDisk);
export const render = library.render;
export const start = library.start;
export const check = library.check;
export const observe = library.observe;

/** Renders a graph to a WAV file in constant memory, with the same bytes as `grainloom render`. */
export async function renderWav(
  graph: Graph,
  file: string | URL,
  given: WavOptions = {},
): Promise<WavResult> {
  const options = checkOptions(given, WAV_OPTIONS);
  if (!isPlace(file)) throw new InputError("renderWav's second argument must be the path or URL of the WAV.");
  const { open, warnings } = await openGiven(openOnDisk, graph, options);
  const named = (options.stems ?? []).map(portOf);
  const ports = [...new Map(named.map((port) => [formatPortRef(port), port])).values()];
  const plan = await open.plan(outputAnd(ports));
  const destinations = new DestinationSet(open.pathsUsedBy(plan), true);
  try {
    const sound = destinations.open("renderWav's second argument", pathOf(file));
    if (ports.length > 0 && !sound.temporaryPath)
      throw new InputError("stems are written beside the WAV. Name a file as renderWav's second argument.");
    const stems = ports.map((port) => ({
      port,
      sink: destinations.open('"stems"', stemFileName(pathOf(file), port)),
    }));
    const { frames, peak, loudness, endless, stemPeaks } = await open.writeWav(
      open.engine.start(plan),
      sound,
      { recipe: options.recipe, stems },
    );
    destinations.keep();
    if (endless) throw endless;
    warnings.push(...stemWarnings(ports, stemPeaks, open.settings.format));
    return { sampleRate: plan.sampleRate, frames, peak, loudness, warnings };
  } finally {
    destinations.discard();
  }
}
