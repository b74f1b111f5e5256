import { viewOf } from '../../bytes.ts';

/** The bits of a granule before its gain, which falls by half with every four steps. */
const GAIN_PLACE = 21;
const STEPS_IN_HALVING = 4;

/** The part of a frame, after its header, that says how to read its granules. */
function sideInfoOf(frame: Uint8Array): {
  start: number;
  end: number;
  isMpeg1: boolean;
  channelCount: number;
} {
  const isMpeg1 = (frame[1]! & 8) !== 0;
  const channelCount = frame[3]! >> 6 === 3 ? 1 : 2;
  const start = frame[1]! & 1 ? 4 : 6;
  return { start, end: start + (isMpeg1 ? [17, 32] : [9, 17])[channelCount - 1]!, isMpeg1, channelCount };
}

/**
 * The decoder drops a frame that reaches back past the start of the data, which would shift all that follows.
 * This makes it a silent frame instead. Returns the bytes that the frame adds to the reservoir.
 */
export function muteIfStarved(frame: Uint8Array, reservoir: number): number {
  const { start, end, isMpeg1 } = sideInfoOf(frame);
  const shift = isMpeg1 ? 7 : 8;
  const view = viewOf(frame);
  if (view.getUint16(start) >> shift > reservoir) {
    frame.fill(0, start, end);
    view.setUint16(start, reservoir << shift);
  }
  return Math.max(0, frame.length - end);
}

/** Makes a frame decode to exactly the same sound, halved so many times. */
export function halveGain(frame: Uint8Array, halvings: number): void {
  const { start, isMpeg1, channelCount } = sideInfoOf(frame);
  const [first, granuleBits, granules] = isMpeg1
    ? [16 + 2 * channelCount, 59, 2 * channelCount]
    : [8 + channelCount, 63, channelCount];
  const view = viewOf(frame);
  for (let granule = 0; granule < granules; granule++) {
    const bit = first + granule * granuleBits + GAIN_PLACE;
    const [offset, shift] = [start + (bit >> 3), 8 - (bit & 7)];
    const word = view.getUint16(offset);
    const steps = Math.min((word >> shift) & 0xff, STEPS_IN_HALVING * halvings);
    view.setUint16(offset, word - (steps << shift));
  }
}
