import { textAt } from './bytes.ts';

const SNIFFED_BYTES = 1024;

function utf16Label(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, the high bytes of ASCII characters give it away: other text holds no zeros.
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.abs(even - odd) * 16 <= start.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Kana, or two common kanji in a row, as Shift JIS writes them. No Western text has these bytes. */
const JAPANESE =
  /\x82[\x9f-\xf1]|\x83[\x40-\x96]|[\x88-\x98][\x80-\xfc][\x88-\x98]|[\x88-\x98][\x40-\x7e][\x88-\x98][\x80-\xfc]/;

function decodeStrictly(label: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  const hasUtf8Mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const label = hasUtf8Mark ? 'utf-8' : utf16Label(bytes);
  return label ? new TextDecoder(label).decode(bytes) : decodeStrictly('utf-8', bytes);
}

function decodeJapanese(bytes: Uint8Array): string | undefined {
  const isJapanese = bytes.some(
    (byte, index) => byte >= 0x82 && byte <= 0x98 && JAPANESE.test(textAt(bytes, index)),
  );
  return isJapanese ? decodeStrictly('shift_jis', bytes) : undefined;
}

/** Text in UTF-8 or UTF-16, with or without a byte-order mark, or in Shift JIS, or else in Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  // Some releases of Node decode Windows-1252 as Latin-1 unless they are streaming.
  return (
    decodeUnicode(bytes) ??
    decodeJapanese(bytes) ??
    new TextDecoder('windows-1252').decode(bytes, { stream: true })
  );
}

/** Whether a backslash may be the second half of a letter, in an encoding that `decodeText` did not know. */
export const mayHideBackslash = (bytes: Uint8Array): boolean =>
  bytes.some((byte, index) => byte > 0x80 && bytes[index + 1] === 0x5c) &&
  (decodeUnicode(bytes) ?? decodeJapanese(bytes)) === undefined;
