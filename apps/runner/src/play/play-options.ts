import type { SampleFormat } from '@grainloom/formats/internal';
import type { RunOptions } from '../commands/options.ts';

export const NO_DEVICE = 'none';
export const DEFAULT_OSC_HOST = '127.0.0.1';

export interface PlayOptions extends RunOptions {
  readonly listDevices?: boolean;
  readonly device?: string;
  readonly inputDevice?: string;
  /** In milliseconds. */
  readonly latency?: number;
  readonly midi?: readonly string[];
  readonly osc?: number;
  readonly oscHost?: string;
  readonly watch?: boolean;
  readonly record?: string;
  readonly format?: SampleFormat;
}
