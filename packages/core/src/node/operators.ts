import { map, Observable, type OperatorFunction } from 'rxjs';
import { OutputBlock } from '../ports/output-block.ts';
import { channelOf, createBlock, type SignalBlock } from '../ports/signal-block.ts';

/** Processes each channel of a signal on its own. The result ends where the signal does. */
export function mapChannels(
  channelCount: number,
  process: (input: Float32Array, output: Float32Array, channel: number) => void,
): OperatorFunction<SignalBlock, SignalBlock> {
  const output = createBlock(channelCount);
  return map((input) => {
    for (let channel = 0; channel < channelCount; channel++) {
      process(channelOf(input, channel), output.channels[channel], channel);
    }
    output.frames = input.frames;
    return output;
  });
}

/** What `fill` returns from a signal's last block, after it has set the block's `frames`. */
export const LAST_BLOCK = Symbol('last block');

/** Makes a signal by filling one reused block at every tick, until `fill` returns `LAST_BLOCK`. */
export function fillBlocks(
  ticks: Observable<unknown>,
  channelCount: number,
  fill: (block: OutputBlock) => typeof LAST_BLOCK | undefined | void,
): Observable<SignalBlock> {
  const block = new OutputBlock(channelCount);
  // One subscriber in place of `map` and `takeWhile`: nearly every signal passes here in every block.
  return new Observable((subscriber) =>
    ticks.subscribe({
      next: () => {
        try {
          const isLast = fill(block) === LAST_BLOCK;
          subscriber.next(block);
          if (isLast) subscriber.complete();
        } catch (error) {
          subscriber.error(error);
        }
      },
      error: (error: unknown) => subscriber.error(error),
      complete: () => subscriber.complete(),
    }),
  );
}
