import { EndlessError, Random, renderBlocks, type Run, type SignalBlock } from '@grainloom/core';
import { LoudnessMeter } from '@grainloom/dsp';
import { Interleaver, type Levels, type WavOptions } from '@grainloom/formats';
import { pow } from '@grainloom/maths';
import type { OpenGraph } from '../open/open-graph.ts';
import { formatRecipe, type FindInput } from '../recipe/format-recipe.ts';
import { Spooling } from '../services.ts';
import { OffsetMeter } from './offset-meter.ts';
import { WavWriter, type ByteSink } from './wav-writer.ts';

const NORMALIZED_PEAK = pow(10, -1 / 20);

export interface RenderOptions {
  /** `false` leaves out the title, and the recipe from which the WAV can be made again. */
  readonly recipe?: boolean;
  readonly foundAt?: FindInput;
  /** Once it says so, the file ends with the sound that there is. */
  readonly isInterrupted?: () => boolean;
  /** Hears now and then how many seconds are rendered. */
  readonly onProgress?: (seconds: number) => void;
  /** Is lent each block of the sound, before any normalizing. */
  readonly onBlock?: (block: SignalBlock) => void;
}

export interface RenderResult extends Levels {
  readonly frames: number;
  /** In LUFS, as written. -Infinity for silence. */
  readonly loudness: number;
  /** The factor by which the sound was scaled to a peak or a loudness. */
  readonly gain: number;
  /** The constant offset (DC) of the sound, before that scaling. */
  readonly offset: number;
  /** Set if the render was stopped at its time limit. The file holds the sound up to there. */
  readonly endless?: EndlessError;
  readonly interrupted?: boolean;
}

async function renderSamples(
  graph: OpenGraph,
  run: Run,
  options: RenderOptions,
  meter: LoudnessMeter,
  send: (samples: Float32Array) => void,
): Promise<RenderResult> {
  const offsets = new OffsetMeter(run.output.channelCount, run.plan.sampleRate);
  const interleaver = new Interleaver(run.output.channelCount, (samples) => {
    meter.add(samples);
    offsets.add(samples);
    send(samples);
  });
  let frames = 0;
  let endless: EndlessError | undefined;
  let interrupted = false;
  function take(block: SignalBlock): boolean {
    interleaver.add(block.channels, block.frames);
    if (block.frames > 0) options.onBlock?.(block);
    frames += block.frames;
    return !options.isInterrupted?.();
  }
  const turns = graph.takeTurns(() => options.onProgress?.(frames / run.plan.sampleRate));
  try {
    interrupted = !(await turns.takeEach(renderBlocks(run, graph.settings), take));
  } catch (error) {
    if (!(error instanceof EndlessError)) throw error;
    endless = error;
  }
  interleaver.flush();
  return {
    ...interleaver.levels,
    frames,
    loudness: meter.loudness(),
    gain: 1,
    offset: offsets.offset,
    endless,
    interrupted,
  };
}

function countClipped(samples: Float32Array, gain: number): number {
  return samples.reduce((count, sample) => count + Number(Math.abs(sample * gain) > 1), 0);
}

async function renderScaled(
  graph: OpenGraph,
  run: Run,
  options: RenderOptions,
  meter: LoudnessMeter,
  writerFor: (frames: number) => WavWriter,
): Promise<RenderResult> {
  const spool = graph.service(Spooling)();
  try {
    const result = await renderSamples(graph, run, options, meter, (samples) => spool.add(samples));
    const { loudness } = graph.settings;
    const toPeak = result.peak > 0 ? NORMALIZED_PEAK / result.peak : 1;
    const gain = loudness === undefined ? toPeak : meter.gainFor(loudness);
    const peak = result.peak * gain;
    let clipped = 0;
    const writer = writerFor(result.frames);
    const turns = graph.takeTurns();
    for await (const samples of spool.batches()) {
      if (peak > 1) clipped += countClipped(samples, gain);
      writer.write(samples, gain);
      if (turns.isOver) await turns.next();
    }
    writer.finish();
    return { ...result, peak, clipped, gain, loudness: meter.loudness(gain) };
  } finally {
    spool.close();
  }
}

/** Takes a run of the graph to its end, into WAV bytes that are the same in every host. Stops the run. */
export async function writeWav(
  graph: OpenGraph,
  run: Run,
  sink: ByteSink,
  options: RenderOptions = {},
): Promise<RenderResult> {
  try {
    const { seed, sampleRate, duration } = run.plan;
    const { format, normalize, loudness, maxDuration } = graph.settings;
    const dither = new Random(`dither ${seed}`);
    const wav: WavOptions = {
      format,
      sampleRate,
      channelCount: run.output.channelCount,
      recipe: options.recipe === false ? undefined : await formatRecipe(graph, run.plan, options.foundAt),
      title: options.recipe === false ? undefined : graph.document.title,
      mostFrames: Math.round((duration ?? maxDuration) * sampleRate),
      random: () => dither.next(),
    };
    const writerFor = (frames: number | undefined): WavWriter => new WavWriter(sink, wav, frames);
    const meter = new LoudnessMeter(wav.channelCount, sampleRate);
    if (normalize || loudness !== undefined) return await renderScaled(graph, run, options, meter, writerFor);
    const writer = writerFor(duration === undefined ? undefined : wav.mostFrames);
    const result = await renderSamples(graph, run, options, meter, (samples) => writer.write(samples));
    writer.finish();
    return result;
  } finally {
    run.stop();
  }
}
