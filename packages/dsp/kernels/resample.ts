import { BLOCK_SIZE } from './block';

export function createFloats(floats: i32): usize {
  return heap.alloc(<usize>floats * 4);
}

export function freeFloats(memory: usize): void {
  heap.free(memory);
}

// @inline
function dot(a: usize, b: usize, bytes: usize): f32 {
  let even = f32x4.splat(0);
  let odd = f32x4.splat(0);
  for (const end = a + bytes; a < end; a += 64, b += 64) {
    const first = f32x4.mul(v128.load(a), v128.load(b));
    const second = f32x4.mul(v128.load(a, 16), v128.load(b, 16));
    const third = f32x4.mul(v128.load(a, 32), v128.load(b, 32));
    const fourth = f32x4.mul(v128.load(a, 48), v128.load(b, 48));
    even = f32x4.add(even, f32x4.add(first, second));
    odd = f32x4.add(odd, f32x4.add(third, fourth));
  }
  const sum = f32x4.add(even, odd);
  const low = f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1);
  return low + f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3);
}

/** Filters one block. `start` and `step` count `phases` to an input frame, and `taps` is a multiple of 16. */
export function resampleBlock(
  filters: usize,
  taps: i32,
  phases: i32,
  input: usize,
  start: f64,
  step: f64,
  output: usize,
): void {
  const bytes = <usize>taps * 4;
  for (let frame = 0; frame < BLOCK_SIZE; frame++) {
    const position = start + step * <f64>frame;
    const whole = <i32>position;
    const between = <f32>(position - <f64>whole);
    const samples = input + <usize>(whole / phases) * 4;
    const filter = filters + <usize>(whole % phases) * bytes;
    let value = dot(samples, filter, bytes);
    if (between > 0) value += between * (dot(samples, filter + bytes, bytes) - value);
    store<f32>(output + <usize>frame * 4, value);
  }
}
