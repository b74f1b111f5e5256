// Grains that play recordings are mixed many blocks ahead. Each then reads its page in one pass, which the processor
// fetches ahead of it; with a block of every grain in turn, it mostly waits for memory.

import { allocate, BLOCK_BYTES, BLOCK_SIZE } from './block';
import { readEvenly } from './slices';
import { mixRun, run, Voice } from './voice';
import { Window } from './windows';

/** As in src/recordings/slice-voices.ts. */
const BLOCKS_AHEAD = 32;
/** The block that is heard moves through the first half, and then the second half is moved back. */
const HALF_BYTES = (BLOCKS_AHEAD + 1) * BLOCK_BYTES;

@unmanaged
class SliceMix {
  channelCount: i32;
  samples: usize;
  /** Where the next block is, in bytes. */
  head: i32;
}

const voice = changetype<Voice>(memory.data(offsetof<Voice>(), 16));

// @inline
function blockOf(mix: SliceMix, channel: i32): usize {
  return mix.samples + 2 * HALF_BYTES * channel + mix.head;
}

export function createSliceMix(channelCount: i32): SliceMix {
  const mix = changetype<SliceMix>(allocate(offsetof<SliceMix>()));
  mix.channelCount = channelCount;
  mix.samples = allocate(2 * HALF_BYTES * channelCount);
  return mix;
}

export function freeSliceMix(mix: SliceMix): void {
  heap.free(mix.samples);
  heap.free(changetype<usize>(mix));
}

/** Says where the next `mixPage` or `mixFinishedRun` goes: from `offset` frames into the next block. */
export function aimSlice(
  mix: SliceMix,
  offset: i32,
  window: Window,
  position: f64,
  positionStep: f64,
  firstChannel: i32,
  firstGain: f32,
  secondChannel: i32,
  secondGain: f32,
): void {
  voice.cursor = offset;
  voice.window = window;
  voice.position = position;
  voice.positionStep = positionStep;
  voice.firstMix = blockOf(mix, firstChannel);
  voice.firstGain = firstGain;
  voice.secondMix = blockOf(mix, secondChannel);
  voice.secondGain = secondGain;
}

export function mixPage(page: usize, place: f64, step: f64, frames: i32): void {
  for (; frames > 0; frames -= BLOCK_SIZE, place += step * BLOCK_SIZE) {
    readEvenly(page, place, step, min(frames, BLOCK_SIZE));
    mixRun(voice, min(frames, BLOCK_SIZE));
  }
}

export function mixFinishedRun(samples: usize, frames: i32): void {
  memory.copy(run, samples, BLOCK_BYTES);
  mixRun(voice, frames);
}

export function addSliceBlock(mix: SliceMix, channel: i32, target: usize): void {
  const block = blockOf(mix, channel);
  for (let at: usize = 0; at < <usize>BLOCK_BYTES; at += 16)
    v128.store(target + at, f32x4.add(v128.load(target + at), v128.load(block + at)));
}

export function advanceSliceMix(mix: SliceMix): void {
  mix.head = (mix.head + BLOCK_BYTES) % HALF_BYTES;
  if (mix.head > 0) return;
  for (let channel = 0; channel < mix.channelCount; channel++) {
    const start = blockOf(mix, channel);
    memory.copy(start, start + HALF_BYTES, HALF_BYTES);
    memory.fill(start + HALF_BYTES, 0, HALF_BYTES);
  }
}
