import {
  checkDocument,
  GraphError,
  InputError,
  quoteAll,
  renderBlocks,
  SoundCollector,
  type Problem,
} from '@grainloom/core';
import { SAMPLE_FORMATS } from '@grainloom/formats';
import { openDestination } from '../files/destination.ts';
import { pathsUsedBy, recipeOf } from '../render/recipe-of.ts';
import { renderToWav } from '../render/render-job.ts';
import { OpenGraph, pathOf } from './open-graph.ts';
import { checkOptions, type Graph, type GraphOptions } from './options.ts';
import { takeInTurns } from './turns.ts';

export interface Sound {
  readonly sampleRate: number;
  readonly channels: Float32Array[];
  readonly warnings: readonly Problem[];
}

export interface WavOptions extends GraphOptions {
  /** `pcm24` unless given. */
  readonly format?: (typeof SAMPLE_FORMATS)[number];
  /** Scales the peak to -1 dBFS. */
  readonly normalize?: boolean;
  /** `false` leaves out the recipe from which the file can be rendered again. */
  readonly recipe?: boolean;
}

export interface WavResult {
  readonly sampleRate: number;
  readonly frames: number;
  /** The largest magnitude of a sample, where 1 is full scale. */
  readonly peak: number;
  readonly warnings: readonly Problem[];
}

/** Renders a graph's sound into memory. */
export async function render(graph: Graph, options: GraphOptions = {}): Promise<Sound> {
  checkOptions(options);
  const open = new OpenGraph(graph, options);
  const run = open.engine.start(await open.plan('output'));
  const collector = new SoundCollector(run.output.channelCount);
  const { maxDuration = open.recipe?.options.maxDuration } = options;
  await takeInTurns(renderBlocks(run, { maxDuration }), (block) => {
    collector.add(block);
    return true;
  });
  return { sampleRate: run.plan.sampleRate, channels: collector.channels, warnings: open.warnings };
}

/** Renders a graph to a WAV file in constant memory, with the same bytes as `grainloom render`. */
export async function renderWav(
  graph: Graph,
  file: string | URL,
  options: WavOptions = {},
): Promise<WavResult> {
  checkOptions(options, ['format', 'normalize', 'recipe']);
  if (options.format !== undefined && !SAMPLE_FORMATS.includes(options.format)) {
    throw new InputError(`"format" must be one of ${quoteAll(SAMPLE_FORMATS)}.`);
  }
  const open = new OpenGraph(graph, options);
  const plan = await open.plan('output');
  const run = open.engine.start(plan);
  try {
    const kept = open.recipe?.options;
    const settings = {
      format: options.format ?? kept?.format ?? 'pcm24',
      normalize: options.normalize ?? kept?.normalize,
      maxDuration: options.maxDuration ?? kept?.maxDuration,
    };
    const inputPaths = [...(open.path === undefined ? [] : [open.path]), ...pathsUsedBy(open, plan)];
    const destination = openDestination(pathOf(file), inputPaths, "renderWav's second argument");
    const recipe = options.recipe === false ? undefined : recipeOf(open, plan, destination, settings);
    const { frames, peak, endless } = await renderToWav(run, destination, { ...settings, recipe });
    destination.keep();
    if (endless) throw endless;
    return { sampleRate: plan.sampleRate, frames, peak, warnings: open.warnings };
  } finally {
    run.stop();
  }
}

/** Every error and warning of a graph, without rendering it. */
export async function check(graph: Graph, options: GraphOptions = {}): Promise<Problem[]> {
  checkOptions(options);
  try {
    const open = new OpenGraph(graph, options);
    return open.locate(await checkDocument(open.engine, open.document));
  } catch (error) {
    if (error instanceof GraphError) return [...error.problems];
    throw error;
  }
}
