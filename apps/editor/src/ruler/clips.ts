import { ENTRY_NUMBERS, idOfKey, type GraphDocument, type TimelineEntry } from '@grainloom/core';

/** Played entries of one kind that follow each other this closely are one gesture. */
const GAP_SECONDS = 1;
const MOST_CLIPS = 200;
const LANES = 3;
/** Of the ruler: what a clip covers even if it takes no time. */
const LEAST_SHARE = 0.012;

export type ClipKind = 'set' | 'snapshot' | 'key' | 'graph' | 'end';

/** What the ruler shows as one: a written entry, a turn of a knob, or a phrase of keys. */
export interface Clip {
  readonly kind: ClipKind;
  readonly label: string;
  readonly from: number;
  to: number;
  /** Of its entries in the timeline. */
  readonly indices: number[];
}

function describe({ set, snapshot, key, graph }: TimelineEntry): Pick<Clip, 'kind' | 'label'> {
  if (snapshot !== undefined) return { kind: 'snapshot', label: snapshot };
  if (key !== undefined) return { kind: 'key', label: 'Keys' };
  if (!set) return graph ? { kind: 'graph', label: 'Change of graph' } : { kind: 'end', label: 'End' };
  const names = Object.keys(set);
  return { kind: 'set', label: names.length > 2 ? `${names.length} values` : names.join(', ') };
}

function gather(timeline: readonly TimelineEntry[], gap: number): Clip[] {
  const isCrowded = gap > GAP_SECONDS;
  const clips: Clip[] = [];
  const latest = new Map<string, Clip>();
  const keysDown = new Set<number>();
  for (const index of [...timeline.keys()].toSorted((a, b) => timeline[a].at - timeline[b].at)) {
    const entry = timeline[index];
    const { at, over = 0, key, velocity = 1, midi, live } = entry;
    const { kind, label } = describe(entry);
    const joins = isCrowded || kind === 'key' || (live && kind !== 'snapshot');
    const family = isCrowded && gap > 8 * GAP_SECONDS ? kind : `${kind} ${label}`;
    const last = joins ? latest.get(family) : undefined;
    // A key is never parted from its lift.
    const goesOn = last && (at - last.to <= gap || (kind === 'key' && keysDown.size > 0));
    const clip = goesOn ? last : { kind, label, from: at, to: at, indices: [] };
    if (!goesOn) clips.push(clip);
    if (joins) latest.set(family, clip);
    clip.indices.push(index);
    clip.to = Math.max(clip.to, at + over);
    if (key !== undefined) keysDown[velocity > 0 ? 'add' : 'delete'](idOfKey({ key, velocity, midi }));
  }
  return clips;
}

/** In order of time. A crowded timeline is gathered into longer clips. */
export function clipsOf(timeline: readonly TimelineEntry[] = []): Clip[] {
  for (let gap = GAP_SECONDS; ; gap *= 4) {
    const clips = gather(timeline, gap);
    if (clips.length <= MOST_CLIPS) return clips;
  }
}

/** For each clip, the lowest lane that is free, or else the one that is free soonest. */
export function lanesOf(clips: readonly Clip[], span: number): number[] {
  const freeAt = Array.from({ length: LANES }, () => 0);
  return clips.map(({ from, to }) => {
    const free = freeAt.findIndex((time) => time <= from);
    const lane = free < 0 ? freeAt.indexOf(Math.min(...freeAt)) : free;
    freeAt[lane] = Math.max(freeAt[lane], to, from + LEAST_SHARE * span);
    return lane;
  });
}

export function moveClip(document: GraphDocument, clip: Clip, from: number): GraphDocument {
  const shift = Math.min(Math.max(from, 0) - clip.from, ENTRY_NUMBERS.at.max - clip.to);
  if (shift === 0) return document;
  const moved = new Set(clip.indices);
  const timeline = document.timeline?.map((entry, index) =>
    moved.has(index) ? { ...entry, at: Number((entry.at + shift).toFixed(6)) } : entry,
  );
  return { ...document, timeline };
}

export function removeClip(document: GraphDocument, { indices }: Clip): GraphDocument {
  const gone = new Set(indices);
  const timeline = document.timeline?.filter((_, index) => !gone.has(index));
  return { ...document, timeline: timeline?.length ? timeline : undefined };
}
