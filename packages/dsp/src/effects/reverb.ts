import { cos, pow } from '@grainloom/maths';
import { KERNEL_BLOCK, type Kernels } from '../simd/kernels.ts';
import { KernelNumbers, type SignalSlot } from '../simd/slots.ts';

const DIFFUSER_SECONDS = [0.0017, 0.0031, 0.0053, 0.0079, 0.0113];
const LINE_SECONDS = [0.0231, 0.0367, 0.0479, 0.0593, 0.0719, 0.0853, 0.1009, 0.1193];
const LINES = LINE_SECONDS.length;
/** Each variant's lengths differ from those above by up to this share. */
const LENGTH_SPREAD = 0.12;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** Full damping makes this frequency die `TREBLE_SPAN` times sooner. */
const TREBLE_HERTZ = 6000;
const TREBLE_SPAN = 8;
/** With more loss than this in one pass, a single pole would shorten the bass too. */
const LEAST_TREBLE_GAIN = 0.25;
const RUMBLE_HERTZ = 10;
const QUIET_OUTPUT = 1e-5;
const QUIET_INPUT = 1e-7;

interface Functions {
  createRoom(lengths: number): number;
  freeRoom(room: number): void;
  silenceRoom(room: number): void;
  tuneRoomFilter(room: number, index: number, gain: number, pole: number): void;
  feedRoom(room: number, wet: number, dry: number, gain: number, quiet: number): number;
  ringRoom(room: number, signal: number): number;
}

function primeFrom(start: number): number {
  for (let divisor = 2; divisor * divisor <= start; divisor++) {
    if (start % divisor === 0) return primeFrom(start + 1);
  }
  return start;
}

/** Prime lengths keep echoes from piling up on the same frames. */
export function lengthsOf(sampleRate: number, variant: number): number[] {
  return [...LINE_SECONDS, ...DIFFUSER_SECONDS].map((seconds, index) => {
    const scatter = ((variant * Math.sqrt(index + GOLDEN_RATIO) * 7) % 1) * 2 - 1;
    return primeFrom(Math.round(seconds * sampleRate * (1 + LENGTH_SPREAD * scatter)));
  });
}

/** The pole of the one-pole lowpass that has this gain at this angle, and 1 at 0 Hz. */
function poleFor(gain: number, angle: number): number {
  const power = gain * gain;
  if (power > 1 - 1e-9) return 0;
  const half = (1 - power * cos(angle)) / (1 - power);
  return half - Math.sqrt(half * half - 1);
}

/**
 * One channel of reverberation: allpass diffusers into eight delay lines that feed back through a Hadamard
 * matrix, each losing in proportion to its length (Jot and Chaigne, "Digital Delay Networks for Designing
 * Artificial Reverberators"). Different variants give uncorrelated tails.
 */
export class Reverb {
  readonly #kernel: Functions;
  readonly #room: number;
  readonly #lines: readonly number[];
  /** How long the output must have been quiet before the tail is over. */
  readonly #patience: number;
  #inputGain = 0;
  #decay = NaN;
  #damping = NaN;
  #framesToRest = 0;

  constructor(
    kernels: Kernels,
    private readonly sampleRate: number,
    variant: number,
  ) {
    const lengths = lengthsOf(sampleRate, variant);
    const given = new KernelNumbers(kernels, lengths.length);
    given.values.set(lengths);
    this.#kernel = kernels.functions<Functions>();
    this.#room = this.#kernel.createRoom(given.address);
    given.free();
    this.#lines = lengths.slice(0, LINES);
    this.#patience = this.#lines.reduce((sum, length) => sum + length) >> 1;
    this.#kernel.tuneRoomFilter(this.#room, LINES, 1, 1 - (2 * Math.PI * RUMBLE_HERTZ) / sampleRate);
  }

  /** `decay` is the seconds to fall 60 dB, and `damping` is 0 to 1. Call it before the first `process`. */
  tune(decay: number, damping: number): void {
    if (decay === this.#decay && damping === this.#damping) return;
    this.#decay = decay;
    this.#damping = damping;
    const angle = 2 * Math.PI * Math.min(TREBLE_HERTZ / this.sampleRate, 0.45);
    let kept = 0;
    for (let line = 0; line < LINES; line++) {
      const gain = pow(0.001, this.#lines[line] / (decay * this.sampleRate));
      const pole = poleFor(Math.max(pow(gain, pow(TREBLE_SPAN, damping) - 1), LEAST_TREBLE_GAIN), angle);
      this.#kernel.tuneRoomFilter(this.#room, line, (gain * (1 - pole)) / Math.sqrt(LINES), pole);
      kept += (gain * gain) / LINES;
    }
    // The passes' energies sum to kept / (1 − kept). Scaling the input leaves a sounding tail alone.
    this.#inputGain = Math.sqrt((1 - kept) / kept);
  }

  /** Writes the reverberation alone. Returns false, having written silence, once it is 100 dB below full scale. */
  process(dry: SignalSlot, wet: SignalSlot): boolean {
    const isFed =
      this.#kernel.feedRoom(this.#room, wet.address, dry.address, this.#inputGain, QUIET_INPUT) > 0;
    if (isFed || this.#framesToRest > 0) {
      const isHeard = this.#kernel.ringRoom(this.#room, wet.address) > QUIET_OUTPUT;
      this.#framesToRest = isFed || isHeard ? this.#patience : this.#framesToRest - KERNEL_BLOCK;
      if (this.#framesToRest > 0) return true;
      this.#kernel.silenceRoom(this.#room);
    }
    wet.clear();
    return false;
  }

  free(): void {
    this.#kernel.freeRoom(this.#room);
  }
}
