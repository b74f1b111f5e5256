// Takes a grain's sound through its window and into the mixes of its two channels, a run of one block at a time.

import { BLOCK_BYTES, BLOCK_SIZE } from './block';
import { curve, fitCurve } from './window-curve';
import { Window, windowAt } from './windows';

/** One run before its window, and room for two vectors after it. It is left zeroed. */
export const run = memory.data(BLOCK_BYTES + 32, 16);

@unmanaged
export class Voice {
  /** Where the next run starts in the window, and how far a sample moves that. */
  position: f64;
  positionStep: f64;
  window: Window;
  /** The next run starts `cursor` samples after these. */
  firstMix: usize;
  secondMix: usize;
  cursor: i32;
  firstGain: f32;
  secondGain: f32;
}

/** Loaded, because V8 leaves a load before a loop, but repeats a splat of a number inside it. */
// @inline
function gainAt(voice: Voice, field: usize): v128 {
  return v128.load32_splat(changetype<usize>(voice) + field);
}

/** Moves four frames of the run into the two mixes. */
// @inline
function mixFour(
  at: usize,
  window: v128,
  first: usize,
  firstGain: v128,
  second: usize,
  secondGain: v128,
): void {
  const sound = f32x4.mul(v128.load(at, run), window);
  v128.store(first + at, f32x4.add(v128.load(first + at), f32x4.mul(sound, firstGain)));
  v128.store(second + at, f32x4.add(v128.load(second + at), f32x4.mul(sound, secondGain)));
  v128.store(at, f32x4.splat(0), run);
}

function mixRunExactly(voice: Voice, frames: i32): void {
  const window = voice.window;
  const step = <f32>voice.positionStep;
  let position = f32x4.add(f32x4.splat(<f32>voice.position), f32x4.mul(f32x4(0, 1, 2, 3), f32x4.splat(step)));
  const advance = f32x4.splat(4 * step);
  const first = voice.firstMix + 4 * voice.cursor,
    firstGain = gainAt(voice, offsetof<Voice>('firstGain'));
  const second = voice.secondMix + 4 * voice.cursor,
    secondGain = gainAt(voice, offsetof<Voice>('secondGain'));
  const end = <usize>frames * 4;
  for (let at: usize = 0; at < end; at += 16) {
    mixFour(at, windowAt(window, position), first, firstGain, second, secondGain);
    position = f32x4.add(position, advance);
  }
}

function mixRunThroughCurve(voice: Voice): void {
  const first = voice.firstMix + 4 * voice.cursor,
    firstGain = gainAt(voice, offsetof<Voice>('firstGain'));
  const second = voice.secondMix + 4 * voice.cursor,
    secondGain = gainAt(voice, offsetof<Voice>('secondGain'));
  let window = v128.load(curve),
    slope = v128.load(curve, 16),
    bend = v128.load(curve, 32);
  const twist = v128.load(curve, 48);
  for (let at: usize = 0; at < <usize>BLOCK_BYTES; at += 16) {
    mixFour(at, window, first, firstGain, second, secondGain);
    window = f32x4.add(window, slope);
    slope = f32x4.add(slope, bend);
    bend = f32x4.add(bend, twist);
  }
}

/** Mixes the first `frames` of the run, and moves on to the next. */
export function mixRun(voice: Voice, frames: i32): void {
  if (frames < BLOCK_SIZE) memory.fill(run + frames * 4, 0, (BLOCK_SIZE - frames) * 4);
  if (frames === BLOCK_SIZE && fitCurve(voice.window, voice.position, voice.positionStep))
    mixRunThroughCurve(voice);
  else mixRunExactly(voice, frames);
  voice.position += voice.positionStep * BLOCK_SIZE;
  voice.cursor += BLOCK_SIZE;
}
