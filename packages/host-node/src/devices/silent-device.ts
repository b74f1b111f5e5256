import { setTimeout } from 'node:timers/promises';
import { Schedule, steadySeconds, type SoundDevice } from './sound-device.ts';

/** Keeps time with no sound card. */
export class SilentDevice implements SoundDevice {
  readonly name = 'no device';
  readonly channelCount = 2;
  readonly #schedule = new Schedule(0);
  #written = 0;

  constructor(private readonly sampleRate: number) {}

  get queuedSeconds(): number {
    return (this.#written - (this.#schedule.takenBy(this.#now) ?? 0)) / this.sampleRate;
  }

  get dropouts(): number {
    return this.#schedule.dropouts;
  }

  get #now(): number {
    return steadySeconds() * this.sampleRate;
  }

  write([{ length }]: readonly Float32Array[]): void {
    this.#schedule.add(length, this.#now);
    this.#written += length;
  }

  close(): Promise<void> {
    return setTimeout(Math.max(1000 * this.queuedSeconds, 0));
  }
}
