import { BLOCK_SIZE } from '@grainloom/core';
import { LoopedTrack, Resampler, TrackReader, trackOf, type Kernels, type Track } from '@grainloom/dsp';
import type { Recording, SamplerLoop } from '@grainloom/formats';

export const MAX_SPEED = 16;
/** No filter, with the block that it serves, reaches further than this many steps. */
const REACH_IN_STEPS = 2 * BLOCK_SIZE;

/** One pass through the recording, from a start. */
export interface Pass {
  /** The frame of the graph at which it began, and the frame of the file at which it did. */
  readonly startFrame: number;
  readonly origin: number;
  /** Where in the file its next frame is. */
  place: number;
  /** Whether it has only ever moved at speed 1. */
  isPlain: boolean;
  /** The low-pass that the last block was read through, so that the next can crossfade from it. */
  filter?: ReturnType<TrackReader['read']>;
}

/** Plays passes through one recording. At speed 1 it keeps the whole band, and at the graph's rate the very samples. */
export class Playback {
  /** The frames of the file for one of the graph, at speed 1. */
  readonly #step: number;
  readonly #length: number;
  readonly #tracks: readonly Track[];
  readonly #reader: TrackReader;
  readonly #places = new Float64Array(BLOCK_SIZE);
  #resampler: Resampler | undefined;

  constructor(
    private readonly kernels: Kernels,
    private readonly file: Recording,
    loop: SamplerLoop | undefined,
    private readonly sampleRate: number,
  ) {
    this.#step = file.sampleRate / sampleRate;
    this.#length = file.channels[0].length;
    this.#tracks = file.channels.map((samples) => (loop ? new LoopedTrack(samples, loop) : trackOf(samples)));
    this.#reader = new TrackReader(kernels);
  }

  get bytes(): number {
    return this.#reader.bytes;
  }

  /** A pass from `seconds` into the file, which has already run for `late` frames at this speed. */
  start(startFrame: number, seconds: number, speed: number, late: number): Pass {
    // Backwards from the very start there would be nothing to hear.
    const origin = seconds === 0 && speed < 0 ? this.#length - 1 : Math.round(seconds * this.file.sampleRate);
    const place = origin + late * speed * this.#step;
    return { startFrame, origin, place, isPlain: late === 0 || speed === 1 };
  }

  /**
   * Writes the block at `frame`, which is silent before the pass's start. Returns the index in the block at which the
   * pass has left the file, or `BLOCK_SIZE`.
   */
  play(pass: Pass, frame: number, speeds: Float64Array, output: readonly Float32Array[]): number {
    const from = Math.max(pass.startFrame - frame, 0);
    for (let at = from; at < BLOCK_SIZE && pass.isPlain; at++) pass.isPlain = speeds[at] === 1;
    const to = pass.isPlain
      ? this.#playPlain(pass, frame, output)
      : this.#playVaried(pass, from, speeds, output);
    for (const samples of output) samples.fill(0, 0, from).fill(0, to);
    return to;
  }

  free(): void {
    this.#resampler?.free();
    this.#reader.free();
  }

  #playPlain(pass: Pass, frame: number, output: readonly Float32Array[]): number {
    const { file, sampleRate } = this;
    const played = frame - pass.startFrame;
    if (this.#step !== 1) this.#resampler ??= new Resampler(this.kernels, file.sampleRate, sampleRate);
    this.#tracks.forEach((track, channel) => {
      if (this.#resampler) this.#resampler.read(track, pass.origin, played, output[channel]);
      else track.copy(pass.origin + played, output[channel]);
    });
    pass.place = pass.origin + (played + BLOCK_SIZE) * this.#step;
    const frames = Math.ceil(((this.#tracks[0].end - pass.origin) * sampleRate) / file.sampleRate);
    return Math.min(Math.max(Math.max(frames, 0) - played, 0), BLOCK_SIZE);
  }

  #playVaried(pass: Pass, from: number, speeds: Float64Array, output: readonly Float32Array[]): number {
    const places = this.#places;
    // Counted from the block's start, so that rounding cannot add up over a long file.
    const start = this.#withinLoop(pass.place, speeds);
    const end = this.#tracks[0].end;
    let to = BLOCK_SIZE;
    let moved = 0;
    places.fill(start, 0, from);
    for (let at = from; at < BLOCK_SIZE; at++) {
      const place = (places[at] = start + moved * this.#step);
      if (at < to && (place < 0 || place >= end)) to = at;
      moved += speeds[at];
    }
    pass.place = start + moved * this.#step;
    const before = pass.filter;
    this.#tracks.forEach((track, channel) => {
      pass.filter = this.#reader.read(track, places, output[channel], before);
    });
    return to;
  }

  /**
   * Moves a place by whole loops, to a repeat far enough in for the filter to read both ways. Staying in one repeat also
   * lets the prepared pages be used again.
   */
  #withinLoop(place: number, speeds: Float64Array): number {
    const [track] = this.#tracks;
    if (!(track instanceof LoopedTrack)) return place;
    const { repeatsFrom, period } = track;
    if (place < repeatsFrom && repeatsFrom > 0) return place;
    const low = repeatsFrom + REACH_IN_STEPS * Math.max(MAX_SPEED * this.#step, 1);
    if (place < low && place >= 0 && speeds.every((speed) => speed >= 0)) return place;
    return place - period * Math.floor((place - low) / period);
  }
}
