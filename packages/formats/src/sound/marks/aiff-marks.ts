import { viewOf } from '../../bytes.ts';
import { decodeText } from '../../decode-text.ts';
import { bodyOf, walkChunks } from '../chunks.ts';
import type { Marker, Marks, SamplerLoop } from './marks.ts';

/** Where the instrument chunk keeps its sustain loop and its release loop. */
const LOOP_PLACES = [8, 14];
const DIRECTIONS: Readonly<Record<number, SamplerLoop['direction']>> = { 1: 'forward', 2: 'alternating' };

function readMarkers(body: Uint8Array): { byId: Map<number, Marker>; isWhole: boolean } {
  const view = viewOf(body);
  const byId = new Map<number, Marker>();
  let left = body.length >= 2 ? view.getUint16(0) : 0;
  for (let offset = 2; left > 0 && offset + 7 <= body.length; left--) {
    const labelBytes = body[offset + 6]!;
    const label = decodeText(body.subarray(offset + 7, offset + 7 + labelBytes)) || undefined;
    byId.set(view.getUint16(offset), { start: view.getUint32(offset + 2), label });
    offset += 7 + labelBytes + ((labelBytes + 1) % 2);
  }
  return { byId, isWhole: left === 0 };
}

/** The markers of an AIFF file, and the loops that run between them. */
export function readAiffMarks(bytes: Uint8Array): Marks {
  const bodies = new Map([...walkChunks(bytes, false)].map((chunk) => [chunk.name, bodyOf(bytes, chunk)]));
  const { byId, isWhole } = readMarkers(bodies.get('MARK') ?? new Uint8Array());
  const instrument = viewOf(bodies.get('INST') ?? new Uint8Array());
  const loops = LOOP_PLACES.filter((place) => place + 6 <= instrument.byteLength).flatMap((place) => {
    const direction = DIRECTIONS[instrument.getUint16(place)];
    const [start, end] = [2, 4].map((offset) => byId.get(instrument.getUint16(place + offset))?.start);
    return direction ? [{ start: start ?? Infinity, end: end ?? 0, direction }] : [];
  });
  return { markers: [...byId.values()], loops, lostMarks: !isWhole };
}
