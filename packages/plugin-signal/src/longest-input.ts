import { BLOCK_SIZE, LAST_BLOCK, type SignalBlock, type SignalInput } from '@grainloom/core';

/** Makes a block last as long as the longest of its inputs. Returns what `fillBlocks` needs to end with them. */
export function endWithLongest(
  block: SignalBlock,
  inputs: readonly SignalInput[],
): typeof LAST_BLOCK | undefined {
  block.frames = inputs.reduce((longest, { current }) => Math.max(longest, current.frames), 0);
  // Only a short last block leaves its final value held.
  return block.frames < BLOCK_SIZE && inputs.every(({ ended }) => ended) ? LAST_BLOCK : undefined;
}
