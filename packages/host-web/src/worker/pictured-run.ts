import type { Engine } from '@grainloom/core';
import { LiveRun, type PlannedDocument } from '@grainloom/host/live';
import type { PictureRequest } from '../playback/messages.ts';
import { LivePictures } from './live-pictures.ts';

/** A live run with pictures of its ports. */
export class PicturedRun extends LiveRun {
  readonly pictures: LivePictures;

  constructor(engine: Engine, planned: PlannedDocument, requests: readonly PictureRequest[]) {
    super(engine, planned);
    this.pictures = new LivePictures(this.run, engine.catalog);
    this.pictures.watch(requests);
    this.rewired.subscribe(() => this.pictures.reconnect());
  }

  override step(): void {
    super.step();
    this.pictures.hear(this.stereo);
  }
}
