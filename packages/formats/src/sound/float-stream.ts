import { joinBytes, textAt, viewOf } from '../bytes.ts';
import { GrowingChannels } from './growing-channels.ts';
import { decodePcm } from './pcm.ts';
import { checkLayout, damaged, type Recording } from './recording.ts';

const HEADER = { start: 4, coding: 12, sampleRate: 16, channelCount: 20, bytes: 24 };
const FLOAT_CODING = 6;

/** Reads 32-bit floats in Sun's AU format as another program writes them, and stops as they pass the limit. */
export async function readFloatStream(pieces: AsyncIterable<Uint8Array>): Promise<Recording | undefined> {
  let waiting = new Uint8Array();
  let sound: GrowingChannels | undefined;
  let sampleRate = 0;
  for await (const piece of pieces) {
    waiting = joinBytes([waiting, piece]);
    if (!sound) {
      const field = (offset: number): number => viewOf(waiting).getUint32(offset);
      if (waiting.length < HEADER.bytes || waiting.length < field(HEADER.start)) continue;
      if (textAt(waiting, 0) !== '.snd' || field(HEADER.coding) !== FLOAT_CODING) {
        throw damaged('its decoder gave no samples');
      }
      sampleRate = field(HEADER.sampleRate);
      checkLayout(sampleRate, field(HEADER.channelCount));
      sound = new GrowingChannels(field(HEADER.channelCount));
      waiting = waiting.subarray(field(HEADER.start));
    }
    const { channelCount } = sound;
    const blocks = await decodePcm(waiting, { coding: 'float', width: 4, littleEndian: false, channelCount });
    sound.append(blocks, blocks[0]!.length);
    waiting = waiting.subarray(blocks[0]!.length * channelCount * 4);
  }
  return sound && { sampleRate, channels: sound.join() };
}
