import { channelOf, type OutputBlock, type SignalInput } from '@grainloom/core';
import type { Control, Workbench } from '@grainloom/dsp';

const ZEROS = new Float64Array(1);

/** An offset of nothing. */
export const NO_OFFSET: Control = { isSteady: () => true, view: () => ZEROS };

const isZero = (control: Control, channel: number): boolean =>
  control.isSteady(channel) && control.view(channel)[0] === 0;

/** Sends one channel of `input × factor + offset`, without touching its samples where the result is steady. */
export function scaleChannel(
  bench: Workbench,
  block: OutputBlock,
  channel: number,
  input: SignalInput,
  factor: Control,
  offset: Control,
): void {
  const samples = channelOf(input.current, channel);
  const isStill = input.isSteady(channel)
    ? samples[0] === 0 || factor.isSteady(channel)
    : isZero(factor, channel);
  if (isStill && offset.isSteady(channel)) {
    block.hold(channel, samples[0] * factor.view(channel)[0] + offset.view(channel)[0]);
    return;
  }
  const factors = bench.factors.load(factor, channel);
  const offsets = bench.offsets.load(offset, channel);
  bench.signal.load(samples).scale(factors, offsets).send(block, channel);
}
