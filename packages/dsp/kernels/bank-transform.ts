// The inverse FFT of bank-spectrum.ts. A cell of its grid holds two complex numbers, so it makes two sounds at once.

import { unitPhasor } from './sines';

/** The frames that one transform gives. The grid is twice as fine as they need. */
export const SPAN = 512;
export const CELLS = 2 * SPAN;

/** For each cell of three quarters of a turn: its cosine, and its sine with the signs that a product needs. */
const twiddles = memory.data(32 * (CELLS - CELLS / 4), 16);
const packed = memory.data(16 * SPAN, 16);

export function fillTwiddles(): void {
  for (let index = 0; index < CELLS - CELLS / 4; index++) {
    const turn = unitPhasor(<f64>index / CELLS);
    const sine = <f32>f64x2.extract_lane(turn, 1);
    v128.store(twiddles + 32 * index, f32x4.splat(<f32>f64x2.extract_lane(turn, 0)));
    v128.store(twiddles + 32 * index, f32x4(-sine, sine, -sine, sine), 16);
  }
}

// @inline
function turned(value: v128, cosine: v128, sine: v128): v128 {
  return f32x4.add(f32x4.mul(value, cosine), f32x4.mul(v128.shuffle<f32>(value, value, 1, 0, 3, 2), sine));
}

// @inline
function turnedBy(value: v128, twiddle: usize): v128 {
  return turned(value, v128.load(twiddle), v128.load(twiddle, 16));
}

/** Only the real part is wanted, so half the cells will do: even frames come out real, and odd ones imaginary. */
function pack(grid: usize): void {
  const sign = v128.load(twiddles + 8 * CELLS, 16);
  for (let at: usize = 0; at < <usize>(16 * SPAN); at += 16) {
    const low = f32x4.sub(v128.load(grid + at), f32x4.mul(v128.load(grid - at + 16 * CELLS), sign));
    const high = f32x4.sub(
      v128.load(grid + at, 16 * SPAN),
      f32x4.mul(v128.load(grid - at + 16 * SPAN), sign),
    );
    const odd = turnedBy(f32x4.sub(low, high), twiddles + 8 * CELLS + 2 * at);
    v128.store(at, f32x4.add(f32x4.add(low, high), odd), packed);
  }
}

/** Two stages of decimation in frequency, over runs of four times `quarter` bytes. */
function twoStages(quarter: usize): void {
  const stride = <usize>(128 * CELLS) / quarter;
  const sign = v128.load(twiddles + 8 * CELLS, 16);
  for (let start = packed; start < packed + 16 * SPAN; start += 4 * quarter) {
    for (let at = start, turn: usize = 0; at < start + quarter; at += 16, turn += stride) {
      const a = v128.load(at),
        b = v128.load(at + quarter),
        c = v128.load(at + 2 * quarter),
        d = v128.load(at + 3 * quarter);
      const evenSum = f32x4.add(a, c),
        evenGap = f32x4.sub(a, c),
        oddSum = f32x4.add(b, d),
        oddGap = f32x4.sub(b, d);
      const across = f32x4.mul(v128.shuffle<f32>(oddGap, oddGap, 1, 0, 3, 2), sign);
      v128.store(at, f32x4.add(evenSum, oddSum));
      v128.store(at + quarter, turnedBy(f32x4.sub(evenSum, oddSum), twiddles + 2 * turn));
      v128.store(at + 2 * quarter, turnedBy(f32x4.add(evenGap, across), twiddles + turn));
      v128.store(at + 3 * quarter, turnedBy(f32x4.sub(evenGap, across), twiddles + 3 * turn));
    }
  }
}

/** Transforms a grid whose first cell is repeated after its last. */
export function transform(grid: usize): void {
  pack(grid);
  for (let quarter: usize = 4 * SPAN; quarter > 16; quarter >>= 2) twoStages(quarter);
}

/** Where `framesAt` finds an even frame, counted from the centre of the span. The order is bit-reversed. */
export function placeOfFrame(frame: i32): i32 {
  let reversed = 0;
  for (let bit = 2; bit < CELLS; bit <<= 1) reversed = 2 * reversed + (frame & bit ? 1 : 0);
  return 16 * reversed;
}

/**
 * Twice the real part of two frames of the first sound, and then of the second. This is the transform's last stage,
 * of which a span needs only half: the sums are its frames from the centre on, and the differences those before.
 */
// @inline
export function framesAt(place: usize, isBeforeCentre: bool): v128 {
  return isBeforeCentre
    ? f32x4.sub(v128.load(place + packed - 16), v128.load(place, packed))
    : f32x4.add(v128.load(place, packed), v128.load(place, packed + 16));
}
