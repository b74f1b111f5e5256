import type { Engine, Raster } from '@grainloom/core';
import { LiveRun, type LiveOptions, type PlannedDocument } from '@grainloom/host/live';
import { SpectrumColumns } from '@grainloom/pictures';
import { OVERVIEW, type PictureRequest } from '../playback/messages.ts';
import { LivePictures } from './live-pictures.ts';

export interface PicturedRunOptions extends LiveOptions {
  /** Takes the spectrogram of all that the run computes. */
  readonly onColumn?: (column: Raster, index: number) => void;
}

/** A live run with pictures of its ports. It makes none until it is watched. */
export class PicturedRun extends LiveRun {
  readonly pictures: LivePictures;
  readonly #overview: SpectrumColumns | undefined;
  #isWatched = false;

  constructor(engine: Engine, planned: PlannedDocument, { onColumn, record }: PicturedRunOptions) {
    super(engine, planned, { record });
    this.pictures = new LivePictures(this.run, engine.catalog);
    this.#overview =
      onColumn && new SpectrumColumns(this.clock.sampleRate, OVERVIEW.columnSeconds, OVERVIEW.rows, onColumn);
    this.rewired.subscribe(() => this.pictures.reconnect());
  }

  get isWatched(): boolean {
    return this.#isWatched;
  }

  watch(requests: readonly PictureRequest[]): void {
    this.#isWatched = true;
    this.pictures.watch(requests);
  }

  override step(): void {
    super.step();
    this.#overview?.add(this.stereo);
    if (this.#isWatched) this.pictures.hear(this.stereo);
  }
}
