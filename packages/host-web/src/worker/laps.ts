import { BLOCK_SIZE, createBlock, RunClock } from '@grainloom/core';
import type { LiveRun } from '@grainloom/host/live';
import type { Ending, Passage } from '../playback/messages.ts';

type Lap = Pick<LiveRun, 'clock' | 'step' | 'stereo' | 'isOver' | 'endFrame' | 'endedBy'>;

export interface LapListener<Run> {
  /** A run that stands at the start of the loop, if one is ready. It is asked again at each block until one is. */
  next(): Run | undefined;
  /** This run sounds from the next block on. With none, there is silence until one is ready. */
  onTurn(run: Run | undefined): void;
}

/** The sound of a take: one run, and then another each time that its loop comes round. Its clock only goes on. */
export class Laps<Run extends Lap> {
  readonly clock: RunClock;
  readonly stereo = createBlock(2);
  loop: Passage | undefined;
  ending: Ending | undefined;
  #run: Run | undefined;

  constructor(
    first: Run,
    private readonly listener: LapListener<Run>,
  ) {
    this.clock = new RunClock(first.clock.sampleRate);
    this.#run = first;
  }

  get isOver(): boolean {
    return this.ending !== undefined;
  }

  step(): void {
    const before = this.#run;
    const turns =
      !before || (!this.isOver && this.loop && (before.isOver || before.clock.time >= this.loop.to));
    if (before && !turns && before.isOver) this.ending ??= endingOf(before);
    before?.step();
    this.stereo.channels.forEach((samples, side) =>
      before ? samples.set(before.stereo.channels[side]) : samples.fill(0),
    );
    if (turns) this.#turn();
    this.clock.advance();
  }

  /** Fades, within one block, from what is in `stereo` to the next lap. */
  #turn(): void {
    const next = this.listener.next();
    if (next !== this.#run) this.listener.onTurn((this.#run = next));
    // The loop lies past the end of the piece.
    if (next?.isOver) this.ending = endingOf(next);
    next?.step();
    this.stereo.channels.forEach((samples, side) => {
      for (let frame = 0; frame < BLOCK_SIZE; frame++)
        samples[frame] +=
          (((next?.stereo.channels[side][frame] ?? 0) - samples[frame]) * (frame + 1)) / BLOCK_SIZE;
    });
  }
}

const endingOf = ({ clock, endFrame, endedBy }: Lap): Ending =>
  endFrame < Infinity ? { seconds: endFrame / clock.sampleRate } : { seconds: clock.time, node: endedBy };
