import { blockFrameAt, idOfKey, ownValue, type GraphDocument, type TimelineEntry } from '@grainloom/core';
import { sampleRateOf } from '@grainloom/host/live';
import type { Recording } from '@grainloom/host-web';

/** An end that a recording added, which the next take may move. One that the composer wrote is never moved. */
export const isRecordedEnd = ({ end, live }: TimelineEntry): boolean => end === true && live === true;

export function withoutRecordedEnd(document: GraphDocument): GraphDocument {
  const { timeline = [] } = document;
  if (!timeline.some(isRecordedEnd)) return document;
  return { ...document, timeline: timeline.filter((entry) => !isRecordedEnd(entry)) };
}

/** A release, at this time, for each recorded key that is still held. */
function liftsAfter(entries: readonly TimelineEntry[], at: number): TimelineEntry[] {
  const held = new Map<number, TimelineEntry>();
  for (const entry of entries) {
    const { key, velocity = 1, midi, live } = entry;
    if (key === undefined || !live) continue;
    if (velocity > 0) held.set(idOfKey({ key, velocity, midi }), entry);
    else held.delete(idOfKey({ key, velocity, midi }));
  }
  return [...held.values()].map((entry) => ({ ...entry, at, velocity: 0 }));
}

/** The graph as it was when the take began, plus the edits since then that do not affect the sound. */
function withUnheardEdits(before: GraphDocument, now: GraphDocument): GraphDocument {
  const nodes = Object.entries(before.nodes).map(([id, entry]) => {
    const { position, title } = ownValue(now.nodes, id) ?? entry;
    return [id, position === entry.position && title === entry.title ? entry : { ...entry, position, title }];
  });
  // Snapshots and knobs name nodes, so they fit the first graph only if it has the same nodes.
  const ids = Object.keys(now.nodes);
  const hasSameNodes = ids.length === nodes.length && ids.every((id) => Object.hasOwn(before.nodes, id));
  const snapshots =
    now.snapshots && hasSameNodes ? { ...now.snapshots, ...before.snapshots } : before.snapshots;
  const { title, description, frames, midi } = now;
  return {
    ...before,
    title,
    description,
    frames,
    snapshots,
    nodes: Object.fromEntries(nodes),
    ...(hasSameNodes && { midi }),
  };
}

/**
 * The piece with a take on its timeline: `before` is the graph at Record, and `now` at Stop. What the timeline had
 * after the take stays. A piece of unknown length is ended with the take, so that it exports as it was heard.
 * Undefined if nothing was played.
 */
export function recordedPiece(
  before: GraphDocument,
  now: GraphDocument,
  { graph, isWhole }: Recording,
): GraphDocument | undefined {
  const { timeline: entries = [] } = graph;
  const [played, stop] = [entries.slice(0, -1), entries[entries.length - 1]];
  const sampleRate = sampleRateOf(before);
  const isLater = ({ at, end }: TimelineEntry): boolean =>
    end === true || blockFrameAt(at, sampleRate) >= Math.round(stop.at * sampleRate);
  const earlier = before.timeline?.filter((entry) => !isLater(entry)) ?? [];
  if (played.length <= earlier.length) return undefined;
  const later = withoutRecordedEnd(now).timeline?.filter(isLater) ?? [];
  const oldEnd = before.timeline?.find(isRecordedEnd);
  const hasOwnEnd = isWhole || before.duration !== undefined || later.some(({ end }) => end);
  const end = hasOwnEnd ? [] : [oldEnd && oldEnd.at > stop.at ? oldEnd : stop];
  const stillDown = liftsAfter(played, stop.at).filter(({ key }) => {
    const next = later.find((entry) => entry.key === key);
    return next?.velocity !== 0;
  });
  return { ...withUnheardEdits(before, now), timeline: [...played, ...stillDown, ...later, ...end] };
}
