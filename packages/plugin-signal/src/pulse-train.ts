/** The margin of `frameAt`, so that a pulse rises on the frame at which its time takes effect. */
const FRAME_MARGIN = 1e-6;

const riseOf = (pulse: number, swing: number): number => pulse + (pulse % 2) * swing;

/** A gate that counts pulses from frame 0, at a rate that may move. Places are in pulses. */
export class PulseTrain {
  // Places are reckoned from the last change of rate, so a steady rate cannot drift.
  #anchorFrame = 0;
  #anchorPlace = 0;
  #pulsesPerFrame: number;
  #nextPulse: number;
  #lastRise = 0;
  #isHigh = false;

  /** A train that starts late falls in with one that has run from frame 0. */
  constructor(firstFrame: number, pulsesPerFrame: number, swing: number) {
    this.#pulsesPerFrame = pulsesPerFrame;
    const passed = this.#placeAt(firstFrame - 1);
    this.#nextPulse = Math.max(Math.floor(passed), 0);
    if (firstFrame > 0 && riseOf(this.#nextPulse, swing) <= passed) this.#nextPulse++;
  }

  /** Call it once for each frame, in order. Every pulse is high for a frame at least, and low before the next. */
  isHighAt(frame: number, pulsesPerFrame: number, width: number, swing: number): boolean {
    if (pulsesPerFrame !== this.#pulsesPerFrame) {
      this.#anchorPlace += (frame - this.#anchorFrame) * this.#pulsesPerFrame;
      this.#anchorFrame = frame;
      this.#pulsesPerFrame = pulsesPerFrame;
    }
    const place = this.#placeAt(frame);
    const nextRise = riseOf(this.#nextPulse, swing);
    if (this.#isHigh) this.#isHigh = place < this.#lastRise + width && this.#placeAt(frame + 1) < nextRise;
    else if (place >= nextRise) {
      this.#isHigh = true;
      this.#lastRise = nextRise;
      this.#nextPulse++;
    }
    return this.#isHigh;
  }

  #placeAt(frame: number): number {
    return this.#anchorPlace + (frame - this.#anchorFrame + FRAME_MARGIN) * this.#pulsesPerFrame;
  }
}
