import { basename } from 'node:path';
import { formatDocument, RunClock, type Picture, type Run, type SignalBlock } from '@grainloom/core';
import { createEngine, VERSION, type RenderResult } from '@grainloom/host';
import { encodePng, picturesPlugin, RasterSurface, wholeSpectrogram } from '@grainloom/pictures';
import type { RenderCommandOptions } from '../commands/options.ts';
import type { GraphCall } from '../commands/graph-call.ts';
import { levelWarnings, soundFacts } from '../terminal/render-summary.ts';
import { commandLineOf } from './command-line.ts';
import { watchNodes } from './node-figures.ts';
import { portFigures, svgOf } from './port-figures.ts';
import { watchPorts, type WatchedPorts } from './port-watch.ts';
import { GROUND, reportPage, type Figure } from './report-page.ts';

const PNG = { width: 1000, height: 500, scale: 1.6 };
const WAVEFORM_HEIGHT = 220;
const SPECTROGRAM_HEIGHT = 440;

/** Follows a render from before its first step, and then makes its picture files. */
export class RenderPictures {
  /** Counts the frames that go to the file, which the run's own clock is ahead of. */
  readonly #clock: RunClock;
  readonly #spectrogram: Picture<SignalBlock>;
  readonly #waveform: Picture<SignalBlock> | undefined;
  readonly #ports: WatchedPorts = { watches: [], leftOut: [] };
  readonly #nodeFigures: (() => Figure)[] = [];

  constructor(
    private readonly call: GraphCall,
    private readonly run: Run,
    private readonly options: RenderCommandOptions,
  ) {
    this.#clock = new RunClock(run.plan.sampleRate);
    this.#spectrogram = wholeSpectrogram(this.#clock);
    if (options.report === undefined) return;
    const { catalog } = createEngine({ plugins: [picturesPlugin, ...call.plugins.all] });
    this.#waveform = catalog.viewOf('signal')?.whole?.(this.#clock);
    this.#ports = watchPorts(run, catalog);
    this.#nodeFigures = watchNodes(run, catalog, call.graph.document);
  }

  addSound(block: SignalBlock): void {
    this.#spectrogram.add(block);
    this.#waveform?.add(block);
    this.#clock.frame += block.frames;
  }

  spectrogram(): Uint8Array {
    const surface = new RasterSurface(PNG.width, PNG.height, GROUND, PNG.scale);
    this.#spectrogram.draw(surface);
    return encodePng(surface.raster);
  }

  report(result: RenderResult): Uint8Array {
    const { call, run } = this;
    const options = { ...this.options, ...call.graph.settings };
    const { plan, output } = run;
    const { document } = call.graph;
    const { figures, remarks } = portFigures(this.#ports, plan, document);
    const layout = { format: options.format, sampleRate: plan.sampleRate, channelCount: output.channelCount };
    const troubles = [...levelWarnings(result, options.format), ...(result.endless ? [result.endless] : [])];
    const page = reportPage({
      title: document.title || basename(call.path),
      description: document.description,
      facts: [...soundFacts(layout, result), `seed ${plan.seed}`],
      warnings: troubles.map(({ message }) => message),
      figures: [...this.#soundFigures(), ...this.#nodeFigures.map((draw) => draw()), ...figures],
      remarks,
      version: VERSION,
      commandLine: commandLineOf(call.path, {
        ...options,
        normalize: options.normalize || this.options.normalize,
      }),
      // A schema's address may be a path of this machine.
      graph: formatDocument({ ...document, $schema: undefined }),
    });
    return Buffer.from(page);
  }

  #soundFigures(): Figure[] {
    const { normalize, loudness } = this.call.graph.settings;
    const scaling = normalize ? '--normalize' : loudness !== undefined && '--loudness';
    const source = scaling ? `levels before ${scaling}` : undefined;
    const figure = (heading: string, picture: Picture<SignalBlock> | undefined, height: number): Figure[] =>
      picture ? [{ heading, source, caption: [], svg: svgOf(picture, height) }] : [];
    return [
      ...figure('Waveform', this.#waveform, WAVEFORM_HEIGHT),
      ...figure('Spectrogram', this.#spectrogram, SPECTROGRAM_HEIGHT),
    ];
  }
}
