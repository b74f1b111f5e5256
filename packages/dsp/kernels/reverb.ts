// One channel of reverberation, four frames at a time: no delay is shorter than that. All its delays lie end to end
// on one tape, which moves on by a block at a time, so that no read or write ever wraps round.

import { allocate, BLOCK_BYTES } from './block';
import { largestLane } from './slots';

const LINES = 8;
const DIFFUSERS = 5;
const DIFFUSION: f32 = 0.62;
/** Far below hearing, and keeps a dying echo out of the slow denormal numbers. */
const FLOOR: f32 = 1e-25;
/** A one-pole filter is five vectors: its gain, its pole, the pole squared, four powers of it, and its last outputs. */
const FILTER_BYTES = 80;

@unmanaged
class Room {
  tape: usize;
  /** What the delays take of the tape, in bytes. The spare part lets it move. */
  span: i32;
  spare: i32;
  position: i32;
  /** Where each line begins and the last ends, and then where each diffuser begins and ends. */
  taps: usize;
  /** One for each line, and then the input's. */
  filters: usize;
  lastInput: f32;
}

/** `lengths` are the frames of the lines, and then of the diffusers. */
export function createRoom(lengths: usize): Room {
  const room = changetype<Room>(allocate(offsetof<Room>()));
  room.taps = allocate(4 * (LINES + 1 + 2 * DIFFUSERS));
  room.filters = allocate((LINES + 1) * FILTER_BYTES);
  let tap = room.taps;
  let end = 0;
  for (let delay = 0; delay < LINES + DIFFUSERS; delay++) {
    // A line is written where the next has just been read. A diffuser has a whole block to itself.
    if (delay >= LINES) store<i32>((tap += 4), (end += BLOCK_BYTES));
    store<i32>((tap += 4), (end += 4 * i32(load<f64>(lengths + 8 * delay))));
  }
  room.span = end;
  room.spare = end >> 1;
  room.tape = allocate(room.span + room.spare + BLOCK_BYTES);
  return room;
}

export function freeRoom(room: Room): void {
  heap.free(room.tape);
  heap.free(room.taps);
  heap.free(room.filters);
  heap.free(changetype<usize>(room));
}

export function silenceRoom(room: Room): void {
  memory.fill(room.tape + room.position, 0, room.span);
  for (let line = 0; line < LINES; line++) v128.store(room.filters + line * FILTER_BYTES, f32x4.splat(0), 64);
}

export function tuneRoomFilter(room: Room, index: i32, gain: f64, pole: f64): void {
  const filter = room.filters + index * FILTER_BYTES;
  const square = pole * pole;
  v128.store(filter, f32x4.splat(f32(gain)));
  v128.store(filter, f32x4.splat(f32(pole)), 16);
  v128.store(filter, f32x4.splat(f32(square)), 32);
  v128.store(filter, f32x4(f32(pole), f32(square), f32(square * pole), f32(square * square)), 48);
}

/** Four steps of y = x + pole · y, as sums over one, two and then all earlier frames. */
// @inline
function onePole(filter: usize, input: v128): v128 {
  const zero = f32x4.splat(0);
  let sum = f32x4.mul(v128.load(filter), input);
  sum = f32x4.add(sum, f32x4.mul(v128.load(filter, 16), v128.shuffle<f32>(zero, sum, 3, 4, 5, 6)));
  sum = f32x4.add(sum, f32x4.mul(v128.load(filter, 32), v128.shuffle<f32>(zero, sum, 2, 3, 4, 5)));
  sum = f32x4.add(sum, f32x4.mul(v128.load(filter, 48), v128.load32_splat(filter, 76)));
  v128.store(filter, sum, 64);
  return sum;
}

/** A constant would circulate for ever, so this takes it out. Returns the peak of the rest, or 0 if that is quiet. */
export function feedRoom(room: Room, wet: usize, dry: usize, gain: f32, quiet: f32): f32 {
  const filter = room.filters + LINES * FILTER_BYTES;
  let earlier = f32x4.splat(room.lastInput);
  let peaks = f32x4.splat(0);
  for (let at = 0; at < BLOCK_BYTES; at += 16) {
    const input = v128.load(dry + at);
    const moving = onePole(filter, f32x4.sub(input, v128.shuffle<f32>(earlier, input, 3, 4, 5, 6)));
    v128.store(wet + at, f32x4.mul(moving, f32x4.splat(gain)));
    peaks = f32x4.pmax(peaks, f32x4.abs(moving));
    earlier = input;
  }
  room.lastInput = f32x4.extract_lane(earlier, 3);
  const peak = largestLane(peaks);
  if (peak > quiet) return peak;
  v128.store(filter, f32x4.splat(0), 64);
  return 0;
}

/** Schroeder's allpass: it smears a sound in time and leaves its spectrum flat. */
function diffuse(signal: usize, from: usize, to: usize): void {
  const diffusion = f32x4.splat(DIFFUSION);
  const floor = f32x4.splat(FLOOR);
  for (let at = 0; at < BLOCK_BYTES; at += 16) {
    const delayed = v128.load(from + at);
    const stored = f32x4.add(f32x4.add(v128.load(signal + at), f32x4.mul(diffusion, delayed)), floor);
    v128.store(to + at, stored);
    v128.store(signal + at, f32x4.sub(delayed, f32x4.mul(diffusion, stored)));
  }
}

// @inline
function readLine(here: usize, taps: usize, filters: usize, line: i32): v128 {
  return onePole(filters + line * FILTER_BYTES, v128.load(here + load<i32>(taps + 4 * line)));
}

// @inline
function writeLine(here: usize, taps: usize, line: i32, samples: v128): void {
  v128.store(here + load<i32>(taps + 4 * line + 4), samples);
}

/** The lines feed back through a Hadamard matrix. Returns the peak. */
function circulate(signal: usize, here: usize, taps: usize, filters: usize): f32 {
  let peaks = f32x4.splat(0);
  for (const end = signal + BLOCK_BYTES; signal < end; signal += 16, here += 16) {
    const a = readLine(here, taps, filters, 0);
    const b = readLine(here, taps, filters, 1);
    const c = readLine(here, taps, filters, 2);
    const d = readLine(here, taps, filters, 3);
    const left0 = f32x4.add(f32x4.add(a, b), f32x4.add(c, d));
    const left1 = f32x4.add(f32x4.sub(a, b), f32x4.sub(c, d));
    const left2 = f32x4.sub(f32x4.add(a, b), f32x4.add(c, d));
    const left3 = f32x4.sub(f32x4.sub(a, b), f32x4.sub(c, d));
    const e = readLine(here, taps, filters, 4);
    const f = readLine(here, taps, filters, 5);
    const g = readLine(here, taps, filters, 6);
    const h = readLine(here, taps, filters, 7);
    const right0 = f32x4.add(f32x4.add(e, f), f32x4.add(g, h));
    const right1 = f32x4.add(f32x4.sub(e, f), f32x4.sub(g, h));
    const right2 = f32x4.sub(f32x4.add(e, f), f32x4.add(g, h));
    const right3 = f32x4.sub(f32x4.sub(e, f), f32x4.sub(g, h));
    const input = v128.load(signal);
    writeLine(here, taps, 0, f32x4.add(f32x4.add(left0, right0), input));
    writeLine(here, taps, 1, f32x4.add(f32x4.add(left1, right1), input));
    writeLine(here, taps, 2, f32x4.add(f32x4.add(left2, right2), input));
    writeLine(here, taps, 3, f32x4.sub(f32x4.add(left3, right3), input));
    writeLine(here, taps, 4, f32x4.add(f32x4.sub(left0, right0), input));
    writeLine(here, taps, 5, f32x4.sub(f32x4.sub(left1, right1), input));
    writeLine(here, taps, 6, f32x4.sub(f32x4.sub(left2, right2), input));
    writeLine(here, taps, 7, f32x4.sub(f32x4.sub(left3, right3), input));
    const output = f32x4.add(left1, right2);
    v128.store(signal, output);
    peaks = f32x4.pmax(peaks, f32x4.abs(output));
  }
  return largestLane(peaks);
}

/** Replaces a signal with its reverberation, and returns the peak of that. */
export function ringRoom(room: Room, signal: usize): f32 {
  if (room.position > room.spare) {
    memory.copy(room.tape, room.tape + room.position, room.span);
    room.position = 0;
  }
  const here = room.tape + room.position;
  room.position += BLOCK_BYTES;
  for (let diffuser = 0; diffuser < DIFFUSERS; diffuser++) {
    const taps = room.taps + 4 * (LINES + 1 + 2 * diffuser);
    diffuse(signal, here + load<i32>(taps), here + load<i32>(taps, 4));
  }
  return circulate(signal, here, room.taps, room.filters);
}
