import { EndlessError, renderBlocks, type Run, type SignalBlock } from '@grainloom/core';
import { Interleaver, LoudnessMeter, type Levels } from '@grainloom/dsp/internal';
import type { WavOptions } from '@grainloom/formats/internal';
import { pow } from '@grainloom/maths';
import type { OpenGraph } from '../open/open-graph.ts';
import { formatRecipe, type FindInput } from '../recipe/format-recipe.ts';
import { Spooling } from '../services.ts';
import { ditherOf } from './dither.ts';
import { offsetOf } from './offset.ts';
import { splitBlock, StemWriter, type Stem } from './stems.ts';
import { WavWriter, type ByteSink } from './wav-writer.ts';

const NORMALIZED_PEAK = pow(10, -1 / 20);

export interface RenderOptions {
  /** `false` leaves out the title, and the recipe from which the WAV can be made again. */
  readonly recipe?: boolean;
  readonly foundAt?: FindInput;
  /** They have the sound's length, format and scaling. */
  readonly stems?: readonly Stem[];
  /** Once it says so, the file ends with the sound that there is. */
  readonly isInterrupted?: () => boolean;
  /** Hears now and then how many seconds are rendered. */
  readonly onProgress?: (seconds: number) => void;
  /** Is lent each block of the sound, before any normalizing. */
  readonly onBlock?: (block: SignalBlock) => void;
}

type Job = Omit<RenderOptions, 'stems'> & { readonly stems: readonly StemWriter[] };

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
  /** The peak of each stem. */
  readonly stemPeaks?: readonly number[];
}

async function renderSamples(
  graph: OpenGraph,
  run: Run,
  options: Job,
  meter: LoudnessMeter,
  send: (samples: Float32Array) => void,
): Promise<RenderResult> {
  const interleaver = new Interleaver(run.output.channelCount, (samples) => {
    meter.add(samples);
    send(samples);
  });
  let frames = 0;
  let endless: EndlessError | undefined;
  let interrupted = false;
  const stems = options.stems.map(({ tap }) => tap);
  const counts = [run.output, ...stems].map(({ channelCount }) => channelCount);
  function takeStems(piece: SignalBlock): SignalBlock {
    const [block, ...parts] = splitBlock(piece, counts);
    for (let index = 0; index < parts.length; index++) options.stems[index].add(parts[index]);
    return block;
  }
  function take(piece: SignalBlock): boolean {
    const block = stems.length > 0 ? takeStems(piece) : piece;
    interleaver.add(block.channels, block.frames);
    if (block.frames > 0) options.onBlock?.(block);
    frames += block.frames;
    return !options.isInterrupted?.();
  }
  const turns = graph.takeTurns(() => options.onProgress?.(run.clock.time));
  try {
    interrupted = !(await turns.takeEach(renderBlocks(run, { ...graph.settings, stems }), take));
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
    offset: offsetOf(interleaver.totals, frames, run.plan.sampleRate),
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
  options: Job,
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

async function renderPlain(
  graph: OpenGraph,
  run: Run,
  options: Job,
  meter: LoudnessMeter,
  writer: WavWriter,
): Promise<RenderResult> {
  const result = await renderSamples(graph, run, options, meter, (samples) => writer.write(samples));
  writer.finish();
  return result;
}

/** Takes a run of the graph to its end, into WAV bytes that are the same in every host. Stops the run. */
export async function writeWav(
  graph: OpenGraph,
  run: Run,
  sink: ByteSink,
  options: RenderOptions = {},
): Promise<RenderResult> {
  const stems: StemWriter[] = [];
  try {
    const { seed, sampleRate, duration } = run.plan;
    const { format, normalize, loudness, maxDuration, from = 0 } = graph.settings;
    const skipped = Math.round(from * sampleRate);
    const wav: WavOptions = {
      format,
      sampleRate,
      channelCount: run.output.channelCount,
      recipe: options.recipe === false ? undefined : await formatRecipe(graph, run.plan, options.foundAt),
      title: options.recipe === false ? undefined : graph.document.title,
      mostFrames: Math.max(Math.round((duration ?? maxDuration) * sampleRate) - skipped, 0),
      random: ditherOf(String(seed), skipped * run.output.channelCount),
    };
    const writerFor = (frames: number | undefined): WavWriter => new WavWriter(sink, wav, frames);
    const meter = new LoudnessMeter(wav.channelCount, sampleRate);
    const knownFrames = duration === undefined ? undefined : wav.mostFrames;
    for (const stem of options.stems ?? []) stems.push(new StemWriter(graph, run, stem, wav, knownFrames));
    const job = { ...options, stems };
    const result =
      normalize || loudness !== undefined
        ? await renderScaled(graph, run, job, meter, writerFor)
        : await renderPlain(graph, run, job, meter, writerFor(knownFrames));
    const stemPeaks: number[] = [];
    for (const stem of stems) stemPeaks.push(await stem.finish(result.gain));
    return stems.length > 0 ? { ...result, stemPeaks } : result;
  } finally {
    for (const stem of stems) stem.close();
    run.stop();
  }
}
