import { Panner } from '../panning.ts';
import { KERNEL_BLOCK, KernelBlock, type Kernels } from './kernels.ts';

/** The most partials, as in kernels/bank-state.ts. */
const CAPACITY = 4096;
/** The frames that one FFT gives, as in kernels/bank-transform.ts. */
const SPAN = 512;
/** One FFT takes as long as computing this many frames of one partial. */
const TRANSFORM_COST = 4096;

interface BankFunctions {
  createBank(channelCount: number, sampleRate: number): number;
  freeBank(bank: number): void;
  bankWeights(bank: number): number;
  bankLines(bank: number): number;
  bankDrives(bank: number): number;
  bankChannel(bank: number, channel: number): number;
  placePartial(bank: number, partial: number, phase: number, ...channelsAndGains: number[]): void;
  tuneBank(bank: number, count: number): void;
  tuneSpectrum(bank: number): void;
  renderBankRun(bank: number, bySpectrum: boolean, start: number, end: number, ...shares: number[]): void;
  readSpan(bank: number, start: number, end: number, offset: number, share: number, slope: number): void;
  advanceBank(bank: number): void;
}

type Pair<T> = readonly [T, T];

/** What a bank reads. Do not keep these: they are replaced when the kernels' memory grows. */
export interface BankArrays {
  /** Partial k has the frequency `weights[0][k] * drives[0][frame] + weights[1][k] * drives[1][frame]`, in Hz. */
  readonly weights: Pair<Float64Array>;
  readonly drives: Pair<Float64Array>;
  /** Its amplitude is a level times a gain, each on a line from the first array to the second. */
  readonly levels: Pair<Float32Array>;
  readonly gains: Pair<Float32Array>;
}

export interface BankLine {
  /** Rises whenever the line's arrays are written. */
  readonly revision: number;
  /** How far along the line a frame of this block is, from 0 to 1. */
  shareAt(frame: number): number;
}

/**
 * Endless sines on the SIMD kernel. For each block call `begin`, then `render` for each run of frames over which
 * the lines are straight, then `finish`. Its twin is `bankSamples` in oscillator-bank-twin.ts.
 */
export class OscillatorBank {
  readonly #kernel: BankFunctions;
  readonly #bank: number;
  readonly #blocks: readonly KernelBlock[];
  readonly #panner: Panner;
  #arrays: BankArrays;
  #count = 0;
  #steadyBlocks = 0;
  #frame = 0;
  #hasTaps = false;
  #spanStart = -Infinity;
  /** What a span depends on, when that last changed, and how many frames it had lasted. */
  readonly #lines = { revision: 0, gain: 0, since: -SPAN, lasted: SPAN };

  constructor(
    private readonly kernels: Kernels,
    channelCount: number,
    sampleRate: number,
  ) {
    this.#kernel = kernels.functions<BankFunctions>();
    this.#bank = this.#kernel.createBank(channelCount, sampleRate);
    this.#panner = new Panner(channelCount);
    this.#blocks = Array.from(
      { length: channelCount },
      (_, channel) => new KernelBlock(kernels, this.#kernel.bankChannel(this.#bank, channel)),
    );
    this.#arrays = this.#view();
  }

  get count(): number {
    return this.#count;
  }

  get arrays(): BankArrays {
    if (this.#arrays.drives[0].length === 0) this.#arrays = this.#view();
    return this.#arrays;
  }

  /** Adds a partial, before `begin`. Its phase is in turns, at the start of this block. */
  add(phase: number, pan: number): void {
    if (this.#count === CAPACITY)
      throw new RangeError(`An oscillator bank holds at most ${CAPACITY} partials.`);
    const { first, firstGain, second, secondGain } = this.#panner.moveTo(pan);
    this.#kernel.placePartial(this.#bank, this.#count++, phase, first, firstGain, second, secondGain);
    this.#steadyBlocks = -1;
  }

  /** `pitchMoves` says that a weight or a drive has changed since the last block, or that a drive varies in this one. */
  begin(pitchMoves: boolean): void {
    this.#steadyBlocks = pitchMoves ? 0 : this.#steadyBlocks + 1;
    // The first steady block is tuned too, to end the fades of partials that crossed half the sample rate.
    if (this.#steadyBlocks > 1) return;
    this.#kernel.tuneBank(this.#bank, this.#count);
    this.#hasTaps = false;
    this.#spanStart = -Infinity;
  }

  render(start: number, end: number, levels: BankLine, gains: BankLine): void {
    const firstLevel = levels.shareAt(start);
    const lastLevel = levels.shareAt(end - 1);
    const firstGain = gains.shareAt(start);
    const lastGain = gains.shareAt(end - 1);
    const gainMoves = firstGain !== lastGain;
    const life = this.#followLines(
      this.#frame + start,
      levels.revision + gains.revision,
      gainMoves ? NaN : firstGain,
    );
    if (this.#steadyBlocks < 1 || this.#count * life < TRANSFORM_COST * this.#blocks.length)
      return this.#kernel.renderBankRun(
        this.#bank,
        false,
        start,
        end,
        firstLevel,
        lastLevel,
        firstGain,
        lastGain,
      );

    // Under steady gains a span holds the two ends of the levels' line, and so serves later runs too.
    const perFrame = 1 / Math.max(end - 1 - start, 1);
    if (gainMoves) {
      this.#fillSpan(start, firstLevel, lastLevel, firstGain, lastGain);
      return this.#kernel.readSpan(this.#bank, start, end, 0, 0, perFrame);
    }
    const slope = (lastLevel - firstLevel) * perFrame;
    for (let from = start; from < end;) {
      if (this.#frame + from >= this.#spanStart + SPAN) this.#fillSpan(from, 0, 1, firstGain, firstGain);
      const offset = this.#frame + from - this.#spanStart;
      const to = Math.min(end, from + SPAN - offset);
      this.#kernel.readSpan(this.#bank, from, to, offset, firstLevel + slope * (from - start), slope);
      from = to;
    }
  }

  finish(channels: readonly Float32Array[]): void {
    for (let channel = 0; channel < channels.length; channel++)
      channels[channel].set(this.#blocks[channel].samples);
    this.#kernel.advanceBank(this.#bank);
    this.#frame += KERNEL_BLOCK;
  }

  free(): void {
    this.#kernel.freeBank(this.#bank);
  }

  /** Drops a span that the lines have left. Returns how many frames of a new one are likely to be used. */
  #followLines(frame: number, revision: number, gain: number): number {
    const lines = this.#lines;
    if (revision !== lines.revision || gain !== lines.gain) {
      lines.revision = revision;
      lines.gain = gain;
      lines.lasted = frame - lines.since;
      lines.since = frame;
      this.#spanStart = -Infinity;
    }
    return Math.min(Math.max(lines.lasted, frame - lines.since), SPAN);
  }

  #fillSpan(start: number, firstLevel: number, lastLevel: number, firstGain: number, lastGain: number): void {
    if (!this.#hasTaps) this.#kernel.tuneSpectrum(this.#bank);
    this.#hasTaps = true;
    this.#spanStart = this.#frame + start;
    this.#kernel.renderBankRun(this.#bank, true, start, start, firstLevel, lastLevel, firstGain, lastGain);
  }

  #view(): BankArrays {
    const { memory } = this.kernels;
    const halves = <T extends Float32Array | Float64Array>(both: T): Pair<T> => [
      both.subarray(0, both.length / 2) as T,
      both.subarray(both.length / 2) as T,
    ];
    const lines = halves(new Float32Array(memory, this.#kernel.bankLines(this.#bank) >>> 0, 4 * CAPACITY));
    return {
      weights: halves(new Float64Array(memory, this.#kernel.bankWeights(this.#bank) >>> 0, 2 * CAPACITY)),
      drives: halves(new Float64Array(memory, this.#kernel.bankDrives(this.#bank) >>> 0, 2 * KERNEL_BLOCK)),
      levels: halves(lines[0]),
      gains: halves(lines[1]),
    };
  }
}
