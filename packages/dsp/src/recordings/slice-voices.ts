// The cloud kernel reads a slice by itself for as long as that is plain: on one page, at one speed and clear of the
// recording's ends. These voices wake between such stretches, and work out any other run for it.

import type { CloudGrain, CloudSlice } from '../simd/grain-cloud.ts';
import { KERNEL_BLOCK, type Kernels } from '../simd/kernels.ts';
import type { RecordingFunctions } from '../simd/recording-functions.ts';
import { copyFor, type Copy } from './copies.ts';
import { marginOf, PAGE_RANGE, type Page } from './pages.ts';
import { SlicePath } from './slice-path.ts';
import { sourceOf } from './slice-sources.ts';
import { smoothFade, TrackReader } from './track-reader.ts';
import type { Track } from './track.ts';

/** A grain that crosses an end of its recording fades over this much of its own time. */
const FADE_SECONDS = 0.005;
/** A voice sleeps for fewer blocks than this. */
const LONGEST_SLEEP = 64;
/** Keeps the length of a fade above 0 for a grain that stands still. */
const LEAST_STEP = 1e-6;

interface Voice {
  /** The kernel's `Reading`. */
  readonly reading: number;
  readonly left: Track;
  readonly right: Track | undefined;
  readonly path: SlicePath;
  readonly frames: number;
  readonly fadesAtFirst: boolean;
  readonly fadesAtEnd: boolean;
  /** Its next frame, and how many fades' lengths that is inside the recording. */
  frame: number;
  clearance: number;
  copy: Copy | undefined;
  leftPage: Page | undefined;
  rightPage: Page | undefined;
  /** Room for a finished run of each side, once it has needed that. */
  runs: number;
}

/** The grains of one cloud that play recordings. */
export class SliceVoices {
  readonly #kernel: RecordingFunctions;
  readonly #reader: TrackReader;
  readonly #fadeFrames: number;
  /** A ring, with the voices that wake in each of the coming blocks. */
  readonly #sleeping: Voice[][] = Array.from({ length: LONGEST_SLEEP }, () => []);
  #block = 0;
  readonly #places = new Float64Array(KERNEL_BLOCK);
  readonly #run = new Float32Array(KERNEL_BLOCK);
  #heap = new Float32Array(0);

  constructor(
    private readonly kernels: Kernels,
    sampleRate: number,
    private readonly hasSides: boolean,
  ) {
    this.#kernel = kernels.functions<RecordingFunctions>();
    this.#reader = new TrackReader(kernels);
    this.#fadeFrames = FADE_SECONDS * sampleRate;
  }

  get bytes(): number {
    return this.#reader.bytes;
  }

  /** Steers a new grain of the kernel, whose first frame is `time` seconds into it. */
  add(
    reading: number,
    grain: CloudGrain,
    slice: CloudSlice,
    time: number,
    secondsPerFrame: number,
    frames: number,
  ): void {
    const { mono, origin, sides } = sourceOf(slice.samples);
    const isStereo = this.hasSides && sides !== undefined;
    const path = new SlicePath(grain, slice, origin, time, secondsPerFrame);
    const from = path.placeAt(0);
    const to = path.placeAt(frames - 1);
    const voice: Voice = {
      reading,
      left: isStereo ? sides[0] : mono,
      right: isStereo ? sides[1] : undefined,
      path,
      frames,
      // One that only touches an end keeps its attack.
      fadesAtFirst: mono.isGrowing || !(Math.min(from, to) > mono.first - 0.5),
      fadesAtEnd: mono.isGrowing || !(Math.max(from, to) < mono.end),
      frame: 0,
      clearance: Infinity,
      copy: undefined,
      leftPage: undefined,
      rightPage: undefined,
      runs: 0,
    };
    voice.clearance = this.#clearanceAt(voice, 0);
    this.#wake(voice);
  }

  /** Call before the kernel renders each block. */
  prepareBlock(): void {
    const due = this.#sleeping[this.#block];
    for (let voice = due.pop(); voice; voice = due.pop()) this.#wake(voice);
    this.#block = (this.#block + 1) % LONGEST_SLEEP;
  }

  free(): void {
    for (const voice of this.#sleeping.flat()) this.#end(voice);
    this.#reader.free();
  }

  #wake(voice: Voice): void {
    if (voice.frame >= voice.frames) return this.#end(voice);
    this.#releasePages(voice);
    const runs = this.#readPlainly(voice) || this.#finishRun(voice);
    voice.frame += runs * KERNEL_BLOCK;
    this.#sleeping[(this.#block + runs) % LONGEST_SLEEP].push(voice);
  }

  /** Leaves the kernel to read as many runs as it can, and returns their number. */
  #readPlainly(voice: Voice): number {
    const { path, frame } = voice;
    const step = path.stepAt(frame);
    const copy = copyFor(step);
    if (path.bend !== 0 || !copy || !(voice.clearance >= 1)) return 0;
    if (!(this.#clearanceAt(voice, frame + KERNEL_BLOCK) >= 1)) return 0;

    const place = path.placeAt(frame);
    const low = Math.min(place, place + step * KERNEL_BLOCK);
    const { pages } = this.#reader;
    const left = (voice.leftPage = pages.take(voice.left, copy, low));
    const right = (voice.rightPage = voice.right && pages.take(voice.right, copy, low));
    const position = place * copy.rate - left.origin;
    const stride = step * copy.rate;
    this.#kernel.readFromPages(voice.reading, left.address, right?.address ?? 0, position, stride);

    const room = step < 0 ? position - PAGE_RANGE.low : PAGE_RANGE.high - position;
    const runsOnPage = Math.max(Math.floor(room / Math.abs(stride * KERNEL_BLOCK)), 1);
    let runs = Math.min(runsOnPage, Math.ceil((voice.frames - frame) / KERNEL_BLOCK), LONGEST_SLEEP - 1);
    while ((voice.clearance = this.#clearanceAt(voice, frame + runs * KERNEL_BLOCK)) < 1) runs >>= 1;
    return runs;
  }

  /** Works out one run that glides or fades. */
  #finishRun(voice: Voice): 1 {
    const count = Math.min(voice.frames - voice.frame, KERNEL_BLOCK);
    const from = voice.clearance;
    const to = (voice.clearance = this.#clearanceAt(voice, voice.frame + count));
    if (!(from > 0 || to > 0)) {
      this.#kernel.readFinishedRun(voice.reading, 0, 0);
      return 1;
    }
    const left = (voice.runs ||= this.#kernel.createFloats(2 * KERNEL_BLOCK) >>> 0);
    const right = voice.right ? left + 4 * KERNEL_BLOCK : 0;
    voice.path.write(voice.frame, count, this.#places);
    const slope = from < 1 || to < 1 ? (to - from) / count : 0;
    if (voice.right) this.#finishSide(voice.right, voice.copy, from, slope, right);
    voice.copy = this.#finishSide(voice.left, voice.copy, from, slope, left);
    this.#kernel.readFinishedRun(voice.reading, left, right);
    return 1;
  }

  #finishSide(
    track: Track,
    before: Copy | undefined,
    from: number,
    slope: number,
    address: number,
  ): Copy | undefined {
    const run = this.#run;
    const copy = this.#reader.read(track, this.#places, run, before);
    if (from < 1 || slope !== 0)
      for (let at = 0; at < KERNEL_BLOCK; at++) run[at] *= smoothFade(from + slope * at);
    if (this.#heap.length === 0) this.#heap = new Float32Array(this.kernels.memory);
    this.#heap.set(run, address / 4);
    return copy;
  }

  /** How far a frame is from the nearer end that it must fade at, in fades' lengths. */
  #clearanceAt(voice: Voice, frame: number): number {
    const { left, path, fadesAtFirst, fadesAtEnd } = voice;
    if (!fadesAtFirst && !fadesAtEnd) return Infinity;
    const place = path.placeAt(frame);
    const step = Math.abs(path.stepAt(frame));
    if (left.isGrowing) {
      // Its ends move at speed 1. By that frame the first will have moved on, and the other may not have.
      const inside = Math.min(place - left.first - (frame - voice.frame), left.end - place);
      const copy = copyFor(step);
      return (inside - (copy ? marginOf(copy) : 0)) / (Math.max(step, 1) * this.#fadeFrames);
    }
    const inside = Math.min(
      fadesAtFirst ? place - left.first : Infinity,
      fadesAtEnd ? left.end - place : Infinity,
    );
    return inside / (Math.max(step, LEAST_STEP) * this.#fadeFrames);
  }

  #releasePages(voice: Voice): void {
    if (voice.leftPage) this.#reader.pages.release(voice.leftPage);
    if (voice.rightPage) this.#reader.pages.release(voice.rightPage);
    voice.leftPage = voice.rightPage = undefined;
  }

  #end(voice: Voice): void {
    this.#releasePages(voice);
    if (voice.runs) this.#kernel.freeFloats(voice.runs);
  }
}
