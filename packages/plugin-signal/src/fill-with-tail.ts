import {
  BLOCK_SIZE,
  fillBlocks,
  isQuiet,
  LAST_BLOCK,
  type OutputBlock,
  type SignalBlock,
  type SignalInput,
} from '@grainloom/core';
import type { Observable } from 'rxjs';

/**
 * Makes the output of an effect that outlasts its input. `fill` is told whether the input is at rest (idle or
 * ended) for the whole block. It returns how many frames the output lasts beyond the input: `Infinity` while
 * it still rings.
 */
export function fillWithTail(
  ticks: Observable<unknown>,
  input: SignalInput,
  channelCount: number,
  fill: (block: OutputBlock, isInputAtRest: boolean) => number,
): Observable<SignalBlock> {
  /** Where the input came to rest, counted from the start of the current block. */
  let restsFrom = -Number.MAX_SAFE_INTEGER;
  let hadEnded = false;
  return fillBlocks(ticks, channelCount, (block) => {
    const { current, ended } = input;
    restsFrom -= BLOCK_SIZE;
    if (!hadEnded) {
      const holdsValue = !isQuiet(current, 0, current.frames);
      if (holdsValue && !ended) restsFrom = BLOCK_SIZE;
      else if (holdsValue || current.frames > 0) restsFrom = current.frames;
    }
    hadEnded = ended;
    block.frames = Math.min(Math.max(restsFrom + fill(block, restsFrom <= 0), 0), BLOCK_SIZE);
    return ended && block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
  });
}
