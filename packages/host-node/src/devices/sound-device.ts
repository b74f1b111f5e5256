/** Plays what is written to it, in order, at the graph's sample rate. */
export interface SoundDevice {
  readonly name: string;
  /** The piece's channel count if that is above two and the device has as many, or else two. */
  readonly channelCount: number;
  /** The seconds that were written and are still to be taken. It falls below 0 when they have run out. */
  readonly queuedSeconds: number;
  /** How often sound came too late. */
  readonly dropouts: number;
  /** Why it has stopped for good, if it has. */
  readonly failure?: Error;
  write(channels: readonly Float32Array[]): void;
  /** Opens a microphone: the system's own, unless one is named. */
  listen?(
    name: string | undefined,
    channelCount: number,
    hear: (channels: Float32Array[]) => void,
  ): Promise<void>;
  /** Lets the queue play out first. */
  close(): Promise<void>;
}

/** The seconds on a clock that never jumps, and that all processes share. */
export const steadySeconds = (): number => Number(process.hrtime.bigint()) / 1e9;

/** Lays pieces of sound end to end on a device's clock, in frames. One that comes too late makes a new start. */
export class Schedule {
  dropouts = 0;
  #written = 0;
  #origin: number | undefined;

  /** A new start lies `headStart` frames in the future. */
  constructor(private readonly headStart: number) {}

  /** Returns the frame at which the piece is due. */
  add(frames: number, now: number): number {
    if (this.#origin === undefined || this.#origin + this.#written < now) {
      if (this.#origin !== undefined) this.dropouts++;
      this.#origin = now + this.headStart - this.#written;
    }
    this.#written += frames;
    return this.#origin + this.#written - frames;
  }

  /** The frames that have been taken. It is nothing until the first piece has come. */
  takenBy(now: number): number | undefined {
    return this.#origin === undefined ? undefined : now - this.#origin;
  }
}
