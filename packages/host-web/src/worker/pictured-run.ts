import type { Engine, PortRef } from '@grainloom/core';
import { LiveRun, type PlannedDocument } from '@grainloom/host/live';
import { LivePictures } from './live-pictures.ts';
import type { PictureRequest } from '../playback/messages.ts';
import { PortTaps } from './port-taps.ts';

/** A live run with pictures of its ports. */
export class PicturedRun extends LiveRun {
  readonly pictures: LivePictures;
  readonly taps: PortTaps;

  constructor(
    engine: Engine,
    planned: PlannedDocument,
    requests: readonly PictureRequest[],
    observed: ReadonlyMap<number, PortRef> = new Map(),
  ) {
    super(engine, planned);
    this.pictures = new LivePictures(this.run, engine.catalog);
    this.pictures.watch(requests);
    this.taps = new PortTaps(this.run, observed);
  }

  override step(): void {
    super.step();
    this.pictures.hear(this.stereo);
  }

  override update(planned: PlannedDocument): void {
    super.update(planned);
    this.pictures.reconnect();
    this.taps.reconnect();
  }
}
