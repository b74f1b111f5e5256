import type { TimelineEntry } from '../document/document.ts';
import type { Plan } from '../plan/plan.ts';
import type { KeyEvent } from '../plugins/services.ts';
import { BLOCK_SIZE, frameAt } from '../time.ts';

/** A checked value for one parameter of a planned node. */
export interface Edit {
  readonly node: string;
  readonly param: string;
  readonly value: unknown;
}

/** A timeline entry as a run follows it: checked, with its files read. */
export interface Cue {
  /** The first frame of the block in which it takes effect. */
  readonly frame: number;
  readonly isLive: boolean;
  readonly edits?: readonly Edit[];
  /** The length of the ramp to the new values, in frames. */
  readonly travel?: number;
  readonly key?: KeyEvent;
  readonly plan?: Plan;
  readonly keep?: readonly string[];
}

/** The start of the first block at or after a time. */
export const blockFrameAt = (time: number, sampleRate: number): number =>
  Math.ceil(frameAt(time, sampleRate) / BLOCK_SIZE) * BLOCK_SIZE;

export function cueOf(entry: TimelineEntry, sampleRate: number, edits?: readonly Edit[]): Cue {
  const { at, over = 0, key, velocity = 1, midi, live = false } = entry;
  return {
    frame: blockFrameAt(at, sampleRate),
    isLive: live,
    edits,
    travel: Math.round(over * sampleRate),
    key: key === undefined ? undefined : { key, velocity, midi },
  };
}

/** The order in which entries take effect. In one block, what was played overrules what was written. */
export const byEffect =
  (sampleRate: number) =>
  (a: TimelineEntry, b: TimelineEntry): number =>
    blockFrameAt(a.at, sampleRate) - blockFrameAt(b.at, sampleRate) ||
    Number(a.live ?? false) - Number(b.live ?? false) ||
    a.at - b.at;
