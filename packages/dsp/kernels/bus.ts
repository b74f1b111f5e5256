// All the channels of a signal or a control, so that one call can serve every voice of a node.

import { BLOCK_BYTES } from './block';
import { addSignal, fillControl, measureSignal, scaleSignal, widenSignal } from './slots';

/** A channel's samples are followed by the lowest and the highest of them, or NaN, and by padding. */
const CHANNEL_BYTES = BLOCK_BYTES + 16;
const MOST_CHANNELS = 64;

/** The layout is shared with src/simd/bus.ts. */
@unmanaged
export class Bus {
  /** The value of every sample of every channel, in place of them all; or NaN. */
  level: f64;
  count: f64;
  /** Room for two channels in 64 bits, each followed by the value that fills it, or NaN. */
  wide: usize;
  channels: usize;
}

const WIDE_BYTES = 2 * BLOCK_BYTES + 16;

export function createBus(): Bus {
  const bus = changetype<Bus>(heap.alloc(offsetof<Bus>()));
  bus.wide = heap.alloc(2 * WIDE_BYTES);
  bus.channels = heap.alloc(MOST_CHANNELS * CHANNEL_BYTES);
  store<f64>(bus.wide, NaN, 2 * BLOCK_BYTES);
  store<f64>(bus.wide + WIDE_BYTES, NaN, 2 * BLOCK_BYTES);
  return bus;
}

export function busChannels(bus: Bus): usize {
  return bus.channels;
}

/** One channel serves many. */
// @inline
export function channelOf(bus: Bus, channel: i32): usize {
  return bus.channels + CHANNEL_BYTES * select<i32>(channel, 0, f64(channel) < bus.count);
}

/** The value that a channel holds throughout, or NaN. */
export function levelOf(bus: Bus, channel: i32): f64 {
  if (!isNaN(bus.level)) return bus.level;
  const signal = channelOf(bus, channel);
  if (isNaN(load<f32>(signal, BLOCK_BYTES))) measureSignal(signal);
  const low = load<f32>(signal, BLOCK_BYTES);
  return low === load<f32>(signal, BLOCK_BYTES + 4) ? f64(low) : NaN;
}

/** A channel as a control, in the first or second `place`, until that is used again. */
export function controlOf(bus: Bus, channel: i32, place: i32 = 0): usize {
  const control = bus.wide + place * WIDE_BYTES;
  const level = levelOf(bus, channel);
  if (isNaN(level)) widenSignal(control, channelOf(bus, channel));
  else if (level !== load<f64>(control, 2 * BLOCK_BYTES)) fillControl(control, level);
  store<f64>(control, level, 2 * BLOCK_BYTES);
  return control;
}

export function holdSignal(signal: usize, level: f64): void {
  const levels = f32x4.splat(f32(level));
  for (let at = 0; at < BLOCK_BYTES; at += 32) {
    v128.store(signal + at, levels);
    v128.store(signal + at, levels, 16);
  }
  v128.store(signal, levels, BLOCK_BYTES);
}

/** The product of two 32-bit numbers is rounded once, so it needs no more bits. */
function multiplyNarrow(to: usize, signal: usize, factors: usize): void {
  for (const end = to + BLOCK_BYTES; to < end; to += 32, signal += 32, factors += 32) {
    v128.store(to, f32x4.mul(v128.load(signal), v128.load(factors)));
    v128.store(to, f32x4.mul(v128.load(signal, 16), v128.load(factors, 16)), 16);
  }
}

/** output = input × factor + offset */
export function scaleBus(output: Bus, input: Bus, factor: Bus, offset: Bus): void {
  for (let channel = 0; f64(channel) < output.count; channel++) {
    const to = channelOf(output, channel);
    const signal = channelOf(input, channel);
    const level = levelOf(input, channel);
    const gain = levelOf(factor, channel);
    const lift = levelOf(offset, channel);
    const steady = (level === 0 || gain === 0 ? 0 : level * gain) + lift;
    if (!isNaN(steady)) {
      holdSignal(to, steady);
      continue;
    }
    if (lift === 0 && isNaN(factor.level)) multiplyNarrow(to, signal, channelOf(factor, channel));
    else scaleSignal(to, signal, controlOf(factor, channel), controlOf(offset, channel));
    measureSignal(to);
  }
}

/** Adds the input's channels into the output's first. */
export function foldBus(output: Bus, input: Bus): void {
  holdSignal(output.channels, 0);
  for (let channel = 0; f64(channel) < input.count; channel++)
    if (levelOf(input, channel) !== 0) addSignal(output.channels, channelOf(input, channel));
  measureSignal(output.channels);
}
