import {
  DEFAULT_MAX_DURATION,
  EndlessError,
  Random,
  renderBlocks,
  type OfflineOptions,
  type Run,
  type SignalBlock,
} from '@grainloom/core';
import { Interleaver, type Levels, type SampleFormat, type WavOptions } from '@grainloom/formats';
import type { RenderHost } from './render-host.ts';
import { WavWriter } from './wav-writer.ts';

const NORMALIZED_PEAK = 10 ** (-1 / 20);

export interface RenderOptions extends OfflineOptions {
  readonly format: SampleFormat;
  readonly normalize?: boolean;
  /** What `formatRecipe` gave. */
  readonly recipe?: string;
  /** Asked after each turn. Once it says so, the file ends with the sound that there is. */
  readonly isInterrupted?: () => boolean;
  /** Hears now and then how many seconds are rendered. */
  readonly onProgress?: (seconds: number) => void;
  /** Is lent each block of the sound, before any normalizing. */
  readonly onBlock?: (block: SignalBlock) => void;
}

export interface RenderResult extends Levels {
  readonly frames: number;
  /** Set if the render was stopped at its time limit. The file holds the sound up to there. */
  readonly endless?: EndlessError;
  readonly interrupted?: boolean;
}

async function renderSamples(
  run: Run,
  host: RenderHost,
  wav: WavOptions,
  options: RenderOptions,
  send: (samples: Float32Array) => void,
): Promise<RenderResult> {
  const interleaver = new Interleaver(wav.channelCount, send);
  let frames = 0;
  let endless: EndlessError | undefined;
  let interrupted = false;
  try {
    for (const block of renderBlocks(run, options)) {
      interleaver.add(block.channels, block.frames);
      if (block.frames > 0) options.onBlock?.(block);
      frames += block.frames;
      if (!host.isTurnOver()) continue;
      options.onProgress?.(frames / wav.sampleRate);
      await host.nextTurn();
      interrupted = options.isInterrupted?.() ?? false;
      if (interrupted) break;
    }
  } catch (error) {
    if (!(error instanceof EndlessError)) throw error;
    endless = error;
  }
  interleaver.flush();
  return { ...interleaver.levels, frames, endless, interrupted };
}

async function renderNormalized(
  run: Run,
  host: RenderHost,
  wav: WavOptions,
  options: RenderOptions,
): Promise<RenderResult> {
  const spool = host.openSpool();
  try {
    const result = await renderSamples(run, host, wav, options, (samples) => spool.add(samples));
    const gain = result.peak > 0 ? NORMALIZED_PEAK / result.peak : 1;
    const writer = new WavWriter(host.sink, wav, result.frames);
    for await (const samples of spool.batches()) {
      writer.write(samples, gain);
      if (host.isTurnOver()) await host.nextTurn();
    }
    writer.finish();
    return { ...result, peak: result.peak * gain, clipped: 0 };
  } finally {
    spool.close();
  }
}

/** Runs a graph to its end into WAV bytes, which are the same in every host. */
export async function writeWav(run: Run, host: RenderHost, options: RenderOptions): Promise<RenderResult> {
  const { seed, sampleRate, duration } = run.plan;
  const dither = new Random(`dither ${seed}`);
  const { channelCount } = run.output;
  const { format, recipe, maxDuration = DEFAULT_MAX_DURATION } = options;
  const mostFrames = Math.round((duration ?? maxDuration) * sampleRate);
  const wav = { format, sampleRate, channelCount, recipe, mostFrames, random: () => dither.next() };
  const frames = duration === undefined ? undefined : mostFrames;
  if (options.normalize) return renderNormalized(run, host, wav, options);
  const writer = new WavWriter(host.sink, wav, frames);
  const result = await renderSamples(run, host, wav, options, (samples) => writer.write(samples));
  writer.finish();
  return result;
}
