import { idOfKey, type KeyEvent } from '@grainloom/core';
import type { Connection, DeviceFault } from '../speakers/connection.ts';

const DEVICE_FAULTS: Record<DeviceFault, string> = {
  'not started':
    'The sound device has not started. Check that there is one and that this page may use it, then press Play.',
  interrupted: 'The sound device was interrupted or unplugged. Press Play to try it again.',
};

/** The page's side of one playing of the piece: its line to the speakers, the microphone and the first keys. */
export class Take {
  connection: Connection | undefined;
  fault: DeviceFault | undefined;
  isPaused = false;
  /** Set once the microphone has been asked for, whatever the answer. */
  #closeMicrophone: (() => void) | undefined;
  /** Keys that were released before the take was heard. Undefined once it is. */
  #earlyLifts: Map<number, KeyEvent> | undefined = new Map();

  constructor(
    readonly id: number,
    private readonly warnOfMicrophone: (warning: string | undefined) => void,
  ) {}

  get state(): 'paused' | 'silenced' | 'starting' | 'playing' {
    if (this.isPaused) return 'paused';
    return this.fault ? 'silenced' : this.#earlyLifts ? 'starting' : 'playing';
  }

  get faultMessage(): string | undefined {
    return this.fault && DEVICE_FAULTS[this.fault];
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.connection?.order(isPaused ? 'pause' : 'resume');
  }

  /** What to send for a key. A lift waits until the take is heard, or a short first note would be lost. */
  passKey(event: KeyEvent): KeyEvent[] {
    if (event.velocity === 0 && this.#earlyLifts) {
      this.#earlyLifts.set(idOfKey(event), event);
      return [];
    }
    const isStruckAgain = this.#earlyLifts?.delete(idOfKey(event));
    return isStruckAgain ? [{ ...event, velocity: 0 }, event] : [event];
  }

  takeEarlyLifts(): KeyEvent[] {
    const lifts = [...(this.#earlyLifts?.values() ?? [])];
    this.#earlyLifts = undefined;
    return lifts;
  }

  useMicrophone(isWanted: boolean): void {
    if (isWanted) {
      this.#closeMicrophone ??= this.connection?.listen(this.warnOfMicrophone);
    } else if (this.#closeMicrophone) {
      this.#closeMicrophone();
      this.#closeMicrophone = undefined;
      this.warnOfMicrophone(undefined);
    }
  }

  end(): void {
    this.useMicrophone(false);
    this.connection?.order('stop');
  }
}
