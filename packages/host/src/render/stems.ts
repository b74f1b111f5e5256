import {
  formatPortRef,
  GraphError,
  type PlanTarget,
  type PortRef,
  type Problem,
  type Run,
  type SignalBlock,
  type TappedSignal,
} from '@grainloom/core';
import { Interleaver } from '@grainloom/dsp/internal';
import type { SampleFormat, WavOptions } from '@grainloom/formats/internal';
import type { OpenGraph } from '../open/open-graph.ts';
import { Spooling, type SampleSpool } from '../services.ts';
import { ditherOf } from './dither.ts';
import { describePeak } from './level-advice.ts';
import { WavWriter, type ByteSink } from './wav-writer.ts';

/** A signal that is written beside the sound. The run's plan must have it among its targets. */
export interface Stem {
  readonly port: PortRef;
  readonly sink: ByteSink;
}

/** What must run for the sound and these stems. */
export const outputAnd = (ports: readonly PortRef[]): PlanTarget =>
  ports.length > 0 ? { outputAnd: ports } : 'output';

/** `take.wav` and `voice/synth.out` give `take.voice-synth.out.wav`. */
export function stemFileName(wav: string, port: PortRef): string {
  // oxlint-disable-next-line no-control-regex -- no file system takes these in a name.
  const label = formatPortRef(port).replaceAll(/[\\/:*?"<>|\0-\x1f]/g, '-');
  return `${wav.replace(/\.wav$/i, '')}.${label}.wav`;
}

/** For the stems that a PCM file cannot hold, such as a control in Hz. */
export function stemWarnings(
  ports: readonly PortRef[],
  peaks: readonly number[] | undefined,
  format: SampleFormat,
): Problem[] {
  return ports.flatMap((port, index) => {
    if (format === 'float32' || !peaks || peaks[index] <= 1) return [];
    const message = `its stem is clipped (peak ${describePeak(peaks[index])}). Use the format float32.`;
    return [{ severity: 'warning', ...port, message }];
  });
}

export function tapStem(run: Run, port: PortRef): TappedSignal {
  const { name, kind } = run.typeOf(port);
  if (kind === 'signal') return run.tap(port);
  const message = `a stem is a signal, and this output gives ${name}. Name a signal output, or trace this one.`;
  throw new GraphError([{ severity: 'error', ...port, message }]);
}

/** The parts of a block from `renderBlocks` that belong to each signal, given their channel counts. */
export function splitBlock({ channels, frames }: SignalBlock, counts: readonly number[]): SignalBlock[] {
  let next = 0;
  return counts.map((count) => ({ channels: channels.slice(next, (next += count)), frames }));
}

/** Writes one stem. If the sound is to be scaled, its samples wait for that gain. */
export class StemWriter {
  readonly tap: TappedSignal;
  readonly #writer: WavWriter;
  readonly #interleaver: Interleaver;
  readonly #spool: SampleSpool | undefined;

  constructor(
    private readonly graph: OpenGraph,
    run: Run,
    { port, sink }: Stem,
    sound: WavOptions,
    frames: number | undefined,
  ) {
    const { normalize, loudness, from = 0 } = graph.settings;
    this.tap = tapStem(run, port);
    const { channelCount } = this.tap;
    const { seed, sampleRate } = run.plan;
    const random = ditherOf(`${seed} ${formatPortRef(port)}`, Math.round(from * sampleRate) * channelCount);
    // The recipe would make the whole sound again, and not this part.
    const wav = { ...sound, channelCount, recipe: undefined, title: undefined, random };
    this.#writer = new WavWriter(sink, wav, frames);
    this.#spool = normalize || loudness !== undefined ? graph.service(Spooling)() : undefined;
    this.#interleaver = new Interleaver(channelCount, (samples) =>
      this.#spool ? this.#spool.add(samples) : this.#writer.write(samples),
    );
  }

  add({ channels, frames }: SignalBlock): void {
    this.#interleaver.add(channels, frames);
  }

  /** Returns the peak as it was written. */
  async finish(gain: number): Promise<number> {
    this.#interleaver.flush();
    const turns = this.graph.takeTurns();
    for await (const samples of this.#spool?.batches() ?? []) {
      this.#writer.write(samples, gain);
      if (turns.isOver) await turns.next();
    }
    this.#writer.finish();
    return this.#interleaver.levels.peak * gain;
  }

  close(): void {
    this.#spool?.close();
  }
}
