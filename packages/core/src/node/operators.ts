import { map, Observable, Subscriber, type OperatorFunction } from 'rxjs';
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

export type Fill = (block: OutputBlock) => typeof LAST_BLOCK | undefined | void;

/** One subscriber in place of `map`, `takeWhile` and their wrappers: nearly every signal passes here in every block. */
class BlockFiller extends Subscriber<unknown> {
  constructor(
    private readonly receiver: Subscriber<SignalBlock>,
    private readonly block: OutputBlock,
    private readonly fill: Fill,
  ) {
    super(receiver);
  }

  override next(): void {
    if (this.isStopped) return;
    try {
      const { block, fill } = this;
      const isLast = fill(block) === LAST_BLOCK;
      this.receiver.next(block);
      if (isLast) this.complete();
    } catch (error) {
      this.error(error);
    }
  }
}

/** Makes a signal by filling one reused block at every tick, until `fill` returns `LAST_BLOCK`. */
export function fillBlocks(
  ticks: Observable<unknown>,
  /** The number of channels, or a block of the node's own. */
  channels: number | OutputBlock,
  fill: Fill,
): Observable<SignalBlock> {
  const block = typeof channels === 'number' ? new OutputBlock(channels) : channels;
  return new Observable((subscriber) => void ticks.subscribe(new BlockFiller(subscriber, block, fill)));
}
