import { textAt } from '../bytes.ts';

type Signatures = readonly (readonly [RegExp, string])[];

const OTHER_SOUNDS: Signatures = [
  [/^OggS.{25}FLAC/s, 'FLAC in an Ogg container'],
  [/^OggS.{24}Speex/s, 'a Speex file'],
  [/^.{4}(moov|mdat|wide)/s, 'a QuickTime video'],
  [/^#!AMR/, 'an AMR voice recording'],
  [/^.{4}ftyp/s, 'an MP4 or M4A file (AAC, ALAC or video)'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'an AAC file'],
  [/^\xff[\xf4\xf5\xfc\xfd]/, 'an MPEG layer II file'],
  [/^.E\xdf\xa3/s, 'a WebM or Matroska file'],
  [/^0&\xb2u/, 'a Windows Media file'],
  [/^caff/, 'a Core Audio (CAF) file'],
  [/^\.snd/, 'a Sun AU file'],
  [/^riff\./, 'a Wave64 file'],
  [/^wvpk/, 'a WavPack file'],
  [/^RIFF.{4}AVI /s, 'an AVI video'],
];

const NO_SOUNDS: Signatures = [
  [/^MThd/, 'a MIDI file (notes, with no recording)'],
  [/^(\x89PNG|\xff\xd8\xff)/, 'a picture'],
  [/^PK/, 'a ZIP archive'],
  [/^(\xff\xfe|\xfe\xff|[\s -\xfe]+$)/, 'a text file'],
];

/** Names a file that people mistake for a sound that we read. */
export function nameOtherKind(bytes: Uint8Array): string | undefined {
  const start = textAt(bytes, 0, 256);
  return [...OTHER_SOUNDS, ...NO_SOUNDS].find(([signature]) => signature.test(start))?.[1];
}

/** Whether a decoder other than ours might find sound in a file of this kind. */
export const mayHoldSound = (kind: string): boolean => NO_SOUNDS.every(([, name]) => name !== kind);
