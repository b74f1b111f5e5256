import type { Raster } from '@grainloom/core';
import type { Report, Survey } from '../playback/messages.ts';

const REPORT_MILLISECONDS = 120;

/** Gathers what the runs have computed of the piece, and sends it to the page now and then. */
export class Surveyor {
  #columns: Survey['columns'][number][] = [];
  #progress: number | undefined;
  #reportedAt = 0;

  constructor(private readonly report: (report: Report) => void) {}

  readonly addColumn = (column: Raster, index: number): void => void this.#columns.push([index, column]);

  /** `progress` is that of a jump that the user is waiting for. */
  send(progress: number | undefined, isLast = false): void {
    const isDue = isLast || performance.now() - this.#reportedAt >= REPORT_MILLISECONDS;
    if (!isDue || (this.#columns.length === 0 && progress === this.#progress)) return;
    [this.#progress, this.#reportedAt] = [progress, performance.now()];
    this.report({ kind: 'survey', columns: this.#columns.splice(0), progress });
  }
}
