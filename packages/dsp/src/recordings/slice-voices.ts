// The kernel mixes a slice many blocks ahead for as long as that is plain: on one page, at one speed and clear of the
// recording's ends. These voices wake between such stretches, and work out any other run for it.

import type { Panner } from '../panning.ts';
import type { CloudGrain, CloudSlice, GrainPlacement } from '../simd/grain-cloud.ts';
import { KERNEL_BLOCK, KernelBlock, type Kernels } from '../simd/kernels.ts';
import type { RecordingFunctions } from '../simd/recording-functions.ts';
import { WINDOW_NAMES } from '../windows.ts';
import { copyFor, type Copy } from './copies.ts';
import { marginOf, PAGE_RANGE } from './pages.ts';
import { SlicePath } from './slice-path.ts';
import { sourceOf } from './slice-sources.ts';
import { smoothFade, TrackReader } from './track-reader.ts';
import type { Track } from './track.ts';

/** A grain that crosses an end of its recording fades over this much of its own time. */
const FADE_SECONDS = 0.005;
/** As in kernels/slice-mix.ts. A voice sleeps for fewer blocks than this. */
const BLOCKS_AHEAD = 32;
/** Keeps the length of a fade above 0 for a grain that stands still. */
const LEAST_STEP = 1e-6;

interface Voice {
  readonly left: Track;
  readonly right: Track | undefined;
  readonly path: SlicePath;
  readonly frames: number;
  /** Where in a block each of its runs begins. */
  readonly offset: number;
  /** Its window, its place in that at frame 0, and how far a frame moves that. */
  readonly window: number;
  readonly position: number;
  readonly positionStep: number;
  readonly firstChannel: number;
  readonly firstGain: number;
  readonly secondChannel: number;
  readonly secondGain: number;
  readonly fadesAtFirst: boolean;
  readonly fadesAtEnd: boolean;
  /** Its next frame, and how many fades' lengths that is inside the recording. */
  frame: number;
  clearance: number;
  copy: Copy | undefined;
}

/** The grains of one cloud that play recordings. */
export class SliceVoices {
  /** How many are sounding. */
  count = 0;
  readonly #kernel: RecordingFunctions;
  readonly #reader: TrackReader;
  readonly #fadeFrames: number;
  /** Two rings over the coming blocks: the voices that wake in each, and the frames that are mixed into it. */
  readonly #sleeping: Voice[][] = Array.from({ length: BLOCKS_AHEAD }, () => []);
  readonly #framesMixed = new Int32Array(BLOCKS_AHEAD);
  #block = 0;
  readonly #places = new Float64Array(KERNEL_BLOCK);
  readonly #run = new Float32Array(KERNEL_BLOCK);
  readonly #finishedAddress: number;
  readonly #finished: KernelBlock;
  /** Made for the first slice, since many clouds have none. */
  #mix = 0;

  constructor(
    kernels: Kernels,
    private readonly sampleRate: number,
    private readonly channelCount: number,
  ) {
    this.#kernel = kernels.functions<RecordingFunctions>();
    this.#reader = new TrackReader(kernels);
    this.#fadeFrames = FADE_SECONDS * sampleRate;
    this.#finishedAddress = this.#kernel.createFloats(KERNEL_BLOCK);
    this.#finished = new KernelBlock(kernels, this.#finishedAddress);
  }

  get bytes(): number {
    return this.#reader.bytes + (this.#mix ? 8 * BLOCKS_AHEAD * KERNEL_BLOCK * this.channelCount : 0);
  }

  add(
    grain: CloudGrain,
    slice: CloudSlice,
    { offset, age, frames, window }: GrainPlacement,
    pan: Panner,
  ): void {
    const { duration, reversed, gain } = grain;
    const time = reversed ? duration - age : age;
    const secondsPerFrame = (reversed ? -1 : 1) / this.sampleRate;
    const { mono, origin, sides } = sourceOf(slice.samples);
    const isStereo = this.channelCount > 1 && sides !== undefined;
    const path = new SlicePath(grain, slice, origin, time, secondsPerFrame);
    const from = path.placeAt(0);
    const to = path.placeAt(frames - 1);
    const voice: Voice = {
      left: isStereo ? sides[0] : mono,
      right: isStereo ? sides[1] : undefined,
      path,
      frames,
      offset,
      window: WINDOW_NAMES.indexOf(window),
      position: Math.min(Math.max(time / duration, 0), 1),
      // A grain of one frame takes no step, and its own could be too large for single precision.
      positionStep: frames > 1 ? secondsPerFrame / duration : 0,
      firstChannel: pan.first,
      firstGain: pan.firstGain * gain,
      secondChannel: pan.second,
      secondGain: pan.secondGain * gain,
      // One that only touches an end keeps its attack.
      fadesAtFirst: mono.isGrowing || !(Math.min(from, to) > mono.first - 0.5),
      fadesAtEnd: mono.isGrowing || !(Math.max(from, to) < mono.end),
      frame: 0,
      clearance: Infinity,
      copy: undefined,
    };
    voice.clearance = this.#clearanceAt(voice, 0);
    this.#mix ||= this.#kernel.createSliceMix(this.channelCount);
    this.count++;
    this.#wake(voice);
  }

  /** Adds the next block to each channel's address. Returns how many grains sounded in it on average. */
  addBlockTo(addresses: readonly number[]): number {
    if (!this.#mix) return 0;
    const due = this.#sleeping[this.#block];
    for (let voice = due.pop(); voice; voice = due.pop()) this.#wake(voice);
    for (let channel = 0; channel < addresses.length; channel++)
      this.#kernel.addSliceBlock(this.#mix, channel, addresses[channel]);
    this.#kernel.advanceSliceMix(this.#mix);
    const overlap = this.#framesMixed[this.#block] / KERNEL_BLOCK;
    this.#framesMixed[this.#block] = 0;
    this.#block = (this.#block + 1) % BLOCKS_AHEAD;
    return overlap;
  }

  free(): void {
    if (this.#mix) this.#kernel.freeSliceMix(this.#mix);
    this.#kernel.freeFloats(this.#finishedAddress);
    this.#reader.free();
  }

  #wake(voice: Voice): void {
    if (voice.frame >= voice.frames) {
      this.count--;
      return;
    }
    const runs = this.#mixPlainly(voice) || this.#finishRun(voice);
    for (let run = 0; run < runs; run++, voice.frame += KERNEL_BLOCK)
      this.#framesMixed[(this.#block + run) % BLOCKS_AHEAD] += Math.min(
        voice.frames - voice.frame,
        KERNEL_BLOCK,
      );
    this.#sleeping[(this.#block + runs) % BLOCKS_AHEAD].push(voice);
  }

  /** In stereo, each side goes to its own channel alone. */
  #aim(voice: Voice, isRight: boolean): void {
    this.#kernel.aimSlice(
      this.#mix,
      voice.offset,
      voice.window,
      voice.position + voice.positionStep * voice.frame,
      voice.positionStep,
      voice.firstChannel,
      isRight ? 0 : voice.firstGain,
      voice.secondChannel,
      isRight || !voice.right ? voice.secondGain : 0,
    );
  }

  /** Has the kernel mix as many runs as it can by itself, and returns their number. */
  #mixPlainly(voice: Voice): number {
    const { path, frame } = voice;
    const step = path.stepAt(frame);
    const copy = copyFor(step);
    if (path.bend !== 0 || !copy || !(voice.clearance >= 1)) return 0;
    if (!(this.#clearanceAt(voice, frame + KERNEL_BLOCK) >= 1)) return 0;

    const place = path.placeAt(frame);
    const low = Math.min(place, place + step * KERNEL_BLOCK);
    const { pages } = this.#reader;
    const left = pages.take(voice.left, copy, low);
    const position = place * copy.rate - left.origin;
    const stride = step * copy.rate;
    const room = step < 0 ? position - PAGE_RANGE.low : PAGE_RANGE.high - position;
    const runsOnPage = Math.max(Math.floor(room / Math.abs(stride * KERNEL_BLOCK)), 1);
    let runs = Math.min(runsOnPage, Math.ceil((voice.frames - frame) / KERNEL_BLOCK), BLOCKS_AHEAD - 1);
    while ((voice.clearance = this.#clearanceAt(voice, frame + runs * KERNEL_BLOCK)) < 1) runs >>= 1;

    const frames = Math.min(runs * KERNEL_BLOCK, voice.frames - frame);
    this.#aim(voice, false);
    this.#kernel.mixPage(left.address, position, stride, frames);
    if (voice.right) {
      this.#aim(voice, true);
      this.#kernel.mixPage(pages.take(voice.right, copy, low).address, position, stride, frames);
    }
    return runs;
  }

  /** Works out one run that glides or fades. */
  #finishRun(voice: Voice): 1 {
    const count = Math.min(voice.frames - voice.frame, KERNEL_BLOCK);
    const from = voice.clearance;
    const to = (voice.clearance = this.#clearanceAt(voice, voice.frame + count));
    if (!(from > 0 || to > 0)) return 1;
    voice.path.write(voice.frame, count, this.#places);
    const slope = from < 1 || to < 1 ? (to - from) / count : 0;
    if (voice.right) this.#finishSide(voice, true, from, slope, count);
    voice.copy = this.#finishSide(voice, false, from, slope, count);
    return 1;
  }

  #finishSide(voice: Voice, isRight: boolean, from: number, slope: number, frames: number): Copy | undefined {
    const run = this.#run;
    const copy = this.#reader.read(isRight ? voice.right! : voice.left, this.#places, run, voice.copy);
    if (from < 1 || slope !== 0)
      for (let at = 0; at < KERNEL_BLOCK; at++) run[at] *= smoothFade(from + slope * at);
    this.#finished.samples.set(run);
    this.#aim(voice, isRight);
    this.#kernel.mixFinishedRun(this.#finishedAddress, frames);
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
}
