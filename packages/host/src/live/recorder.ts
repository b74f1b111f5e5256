import {
  blockFrameAt,
  byEffect,
  formatDocument,
  LIMITS,
  type GraphDocument,
  type TimelineEntry,
} from '@grainloom/core';

/** What a saved graph spends on an entry's layout, beyond its compact text. */
const LAYOUT_BYTES = 24;
/** A graph inside an entry is saved with deeper indents. */
const GRAPH_GROWTH = 2;

/** The time of a block's first frame, to the microsecond below. That still names the block, and is short to write. */
export const timeOfBlock = (frame: number, sampleRate: number): number =>
  Math.floor((frame * 1e6) / sampleRate) / 1e6;

/** Keeps a performance as a timeline, until that would pass what a graph file can hold. */
export class Recorder {
  /** The frame at which the recording ran out of room, if it has. */
  fullAt: number | undefined;
  /** The timeline of the graph that plays now, less the entries from before that graph took over. */
  #written: readonly TimelineEntry[];
  #entries: TimelineEntry[] = [];
  /** Measured at the first entry, since most runs are never played on and a long timeline is slow to measure. */
  #bytes: number | undefined;
  #nodes = 0;

  constructor(
    private readonly first: GraphDocument,
    private readonly sampleRate: number,
  ) {
    this.#written = first.timeline ?? [];
  }

  add(entry: TimelineEntry, nodeCount = 0): void {
    if (this.fullAt !== undefined) return;
    this.#bytes ??= formatDocument(this.first).length;
    this.#bytes += JSON.stringify(entry).length * (entry.graph ? GRAPH_GROWTH : 1) + LAYOUT_BYTES;
    this.#nodes += nodeCount;
    const isFull =
      this.#entries.length + this.#written.length >= LIMITS.timelineEntries - 1 ||
      this.#bytes > LIMITS.timedGraphBytes - 2 ** 20 ||
      this.#nodes > LIMITS.timelineNodes;
    if (isFull) this.fullAt = this.#frameOf(entry);
    else this.#entries.push(entry);
  }

  /** Notes that after this frame's block, the entries of another timeline are the ones that play. */
  changeTimeline(timeline: readonly TimelineEntry[], frame: number): void {
    if (this.fullAt !== undefined) return;
    this.#entries = this.#entriesUpTo(frame);
    this.#written = timeline.filter((entry) => this.#frameOf(entry) > frame);
  }

  /** The graph that renders the first `frames` frames of the performance again. */
  graphUpTo(frames: number): GraphDocument {
    const length = Math.min(frames, this.fullAt ?? Infinity);
    const played = this.#entriesUpTo(length - 1).filter(
      (entry) => !entry.end && this.#frameOf(entry) < length,
    );
    const end = { at: length / this.sampleRate, end: true, live: true } as const;
    return { ...this.first, timeline: [...played.toSorted(byEffect(this.sampleRate)), end] };
  }

  /** Written entries come before played ones, as they did within each block. */
  #entriesUpTo(frame: number): TimelineEntry[] {
    return [...this.#written.filter((entry) => this.#frameOf(entry) <= frame), ...this.#entries];
  }

  #frameOf({ at }: TimelineEntry): number {
    return blockFrameAt(at, this.sampleRate);
  }
}
