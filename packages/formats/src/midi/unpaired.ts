import { isNoteOff, isNoteOn, liftsAllKeys, STATUS } from './interpreter.ts';
import type { TrackEvent } from './track-events.ts';

/** By key and then by track, the note-ons that wait for a note-off. */
type Waiting = Map<number, Map<number, TrackEvent[]>>;

function pair(waiting: Waiting, key: number, track: number): void {
  const byTrack = waiting.get(key);
  const owner = byTrack?.has(track) ? track : byTrack?.keys().next().value;
  if (!byTrack || owner === undefined) return;
  const noteOns = byTrack.get(owner)!;
  noteOns.pop();
  if (noteOns.length === 0) byTrack.delete(owner);
}

/**
 * The note-ons that are left when ons and offs are paired like brackets.
 * If those waited for a note-off, they would take that of the next note on their key, and so on to the end.
 */
export function findUnpaired(events: readonly TrackEvent[]): Set<TrackEvent> {
  const channels = new Map<number, Waiting>();
  for (const event of events) {
    const { message, port, track } = event;
    if (!message) continue;
    const [status, key] = message;
    const address = 16 * port + (status & 15);
    const waiting: Waiting = channels.get(address) ?? new Map();
    channels.set(address, waiting);
    if (isNoteOn(message)) {
      const byTrack = waiting.get(key) ?? new Map<number, TrackEvent[]>();
      const noteOns = byTrack.get(track) ?? [];
      noteOns.push(event);
      waiting.set(key, byTrack.set(track, noteOns));
    } else if (isNoteOff(message)) pair(waiting, key, track);
    else if ((status & 0xf0) === STATUS.controller && liftsAllKeys(key)) waiting.clear();
  }
  const byKey = [...channels.values()].flatMap((waiting) => [...waiting.values()]);
  return new Set(byKey.flatMap((byTrack) => [...byTrack.values()].flat()));
}
