// The grains of sines that are sounding. Each is computed in runs of one block that are counted from its own first sample,
// and added to a mix that reaches past the block, so that no grain needs a mask for where it starts.

import { allocate, BLOCK_SIZE } from './block';
import { addMovingSine, MovingSine, startMovingSine } from './moving-sine';
import { advanceMix, blockOf, gatherMix, OCTAVE_MIX_BYTES, REACH } from './octave-mix';
import { addSineGroup, SINE_BYTES, SINES_IN_GROUP, startSine, tuneSine } from './sines';
import { mixRun, run, Voice } from './voice';
import { Window } from './windows';

const GROUP_BYTES = SINES_IN_GROUP * SINE_BYTES;
/** A grain's steady sines follow its fields, and its moving sines follow those. */
const GRAIN_BYTES = (<i32>offsetof<Grain>() + 15) & ~15;
const MOVING_BYTES = (<i32>offsetof<MovingSine>() + 15) & ~15;
/** By then a run at the lowest rate has left the mix. */
const LOW_RUN_BLOCKS = 16;

@unmanaged
class Grain extends Voice {
  framesLeft: f64;
  /** What is still to compute, at the sample rate halved `halvings` times. */
  samplesLeft: f64;
  halvings: i32;
  next: Grain | null;
  sineCount: i32;
  movingCount: i32;
}

@unmanaged
class Cloud {
  first: Grain | null;
  last: Grain | null;
  channelCount: i32;
  mix: usize;
  grainCount: i32;
  sineCount: i32;
  /** The lowest rate that is in use, and for how long the lower rates still are. */
  halvings: i32;
  lowBlocksLeft: i32;
}

// @inline
function mixOf(cloud: Cloud, channel: i32): usize {
  return cloud.mix + channel * OCTAVE_MIX_BYTES;
}

// @inline
function bytesOfSines(count: i32): i32 {
  return ((count + SINES_IN_GROUP - 1) / SINES_IN_GROUP) * GROUP_BYTES;
}

// @inline
function movingSineOf(grain: Grain, index: i32): usize {
  return changetype<usize>(grain) + GRAIN_BYTES + bytesOfSines(grain.sineCount) + index * MOVING_BYTES;
}

export function createCloud(channelCount: i32): Cloud {
  const cloud = changetype<Cloud>(allocate(offsetof<Cloud>()));
  cloud.channelCount = channelCount;
  cloud.mix = allocate(channelCount * OCTAVE_MIX_BYTES);
  return cloud;
}

export function freeCloud(cloud: Cloud): void {
  while (cloud.first) removeGrain(cloud, null, cloud.first!);
  heap.free(cloud.mix);
  heap.free(changetype<usize>(cloud));
}

/** Where the block that was last rendered is. */
export function cloudChannel(cloud: Cloud, channel: i32): usize {
  return blockOf(mixOf(cloud, channel), 0);
}

export function cloudGrainCount(cloud: Cloud): i32 {
  return cloud.grainCount;
}

export function cloudSineCount(cloud: Cloud): i32 {
  return cloud.sineCount;
}

/**
 * Starts a silent grain, `offset` frames into the next block. The `setGrain` functions give it sound. It is
 * computed at the sample rate halved `halvings` times, and `position` is that of its first sample at that rate.
 */
export function addGrain(
  cloud: Cloud,
  offset: i32,
  frames: f64,
  halvings: i32,
  sineCount: i32,
  movingCount: i32,
  window: Window,
  position: f64,
  positionStep: f64,
  firstChannel: i32,
  firstGain: f32,
  secondChannel: i32,
  secondGain: f32,
): Grain {
  const stride = <f64>(1 << halvings);
  const grain = changetype<Grain>(
    allocate(GRAIN_BYTES + bytesOfSines(sineCount) + movingCount * MOVING_BYTES),
  );
  grain.framesLeft = frames;
  grain.halvings = halvings;
  grain.cursor = <i32>ceil(offset / stride);
  grain.samplesLeft = ceil((frames + offset) / stride) - grain.cursor;
  grain.position = position;
  grain.positionStep = positionStep;
  grain.sineCount = sineCount;
  grain.movingCount = movingCount;
  grain.window = window;
  grain.firstMix = blockOf(mixOf(cloud, firstChannel), halvings);
  grain.secondMix = blockOf(mixOf(cloud, secondChannel), halvings);
  grain.firstGain = firstGain;
  grain.secondGain = secondGain;

  const last = cloud.last;
  if (last) last.next = grain;
  else cloud.first = grain;
  cloud.last = grain;
  cloud.grainCount++;
  cloud.sineCount += sineCount + movingCount;
  return grain;
}

/** The frequency is in turns a sample, and the phase in turns. */
export function setGrainSine(grain: Grain, index: i32, frequency: f64, amplitude: f64, phase: f64): void {
  const sine = changetype<usize>(grain) + GRAIN_BYTES + index * SINE_BYTES;
  tuneSine(sine, frequency);
  startSine(sine, amplitude, phase);
}

/** The arguments are those of `startMovingSine`. */
export function setGrainMovingSine(
  grain: Grain,
  index: i32,
  cycles: f64,
  glide: f64,
  limit: f64,
  amplitude: f64,
  swell: f64,
  phase: f64,
): void {
  const sine = changetype<MovingSine>(movingSineOf(grain, index));
  startMovingSine(sine, grain.position, grain.positionStep, cycles, glide, limit, amplitude, swell, phase);
}

function removeGrain(cloud: Cloud, before: Grain | null, grain: Grain): void {
  if (before) before.next = grain.next;
  else cloud.first = grain.next;
  if (!grain.next) cloud.last = before;
  cloud.grainCount--;
  cloud.sineCount -= grain.sineCount + grain.movingCount;
  heap.free(changetype<usize>(grain));
}

function playRun(grain: Grain, frames: i32): void {
  let group = changetype<usize>(grain) + GRAIN_BYTES;
  for (let left = grain.sineCount; left > 0; left -= SINES_IN_GROUP, group += GROUP_BYTES) {
    addSineGroup(group, run, frames);
  }
  let moving = movingSineOf(grain, 0);
  for (let left = grain.movingCount; left > 0; left--, moving += MOVING_BYTES) {
    addMovingSine(changetype<MovingSine>(moving), run, frames);
  }
  mixRun(grain, frames);
  grain.samplesLeft -= frames;
}

/** Plays a run if the block needs one. At a lower rate, one lasts for several blocks. */
// @inline
function playBlock(cloud: Cloud, grain: Grain): void {
  const block = BLOCK_SIZE >> grain.halvings;
  const isLow = grain.halvings > 0;
  const needed = isLow ? block + REACH : block;
  if (grain.samplesLeft > 0 && grain.cursor < needed) {
    playRun(grain, <i32>min<f64>(grain.samplesLeft, BLOCK_SIZE));
    cloud.halvings = max(cloud.halvings, grain.halvings);
    if (isLow) cloud.lowBlocksLeft = LOW_RUN_BLOCKS;
  }
  grain.cursor -= block;
}

/** Computes the next block. Returns how many grains sounded in it on average. */
export function renderCloud(cloud: Cloud): f64 {
  for (let channel = 0; channel < cloud.channelCount; channel++)
    advanceMix(mixOf(cloud, channel), cloud.halvings);
  if (cloud.lowBlocksLeft > 0) cloud.lowBlocksLeft--;
  else cloud.halvings = 0;
  let framesPlayed = 0;
  let before: Grain | null = null;
  for (let grain = cloud.first; grain;) {
    const next = grain.next;
    const frames = <i32>min<f64>(grain.framesLeft, BLOCK_SIZE);
    playBlock(cloud, grain);
    grain.framesLeft -= frames;
    framesPlayed += frames;
    if (grain.framesLeft > 0 || grain.samplesLeft > 0) before = grain;
    else removeGrain(cloud, before, grain);
    grain = next;
  }
  for (let channel = 0; channel < cloud.channelCount; channel++)
    gatherMix(mixOf(cloud, channel), cloud.halvings);
  return <f64>framesPlayed / BLOCK_SIZE;
}
