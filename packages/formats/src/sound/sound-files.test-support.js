import { readSound } from './read-sound.ts';

export const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
export const hex = (text) => Buffer.from(text, 'hex');
export const int = (value, width, big = false) => {
  const bytes = Buffer.from(
    Array.from({ length: width }, (_, index) => Number((BigInt(value) >> BigInt(8 * index)) & 255n)),
  );
  return big ? Buffer.from(bytes.toReversed()) : bytes;
};
export const chunk = (name, body, { size = body.length, big = false, pad = true } = {}) =>
  join(name, int(size, 4, big), body, pad && body.length % 2 ? '\0' : '');
export const floats = (...values) => Buffer.from(Float32Array.from(values).buffer);

export function wav(data, options = {}) {
  const {
    tag = 1,
    bits = 16,
    channels = 1,
    id = 'RIFF',
    before = '',
    after = '',
    extension = '',
    size,
  } = options;
  const big = id === 'RIFX';
  const align = Math.ceil(bits / 8) * channels;
  const fields = [tag, channels, 8000, 8000 * align, align, bits];
  const format = join(...fields.map((value, index) => int(value, [2, 2, 4, 4, 2, 2][index], big)), extension);
  return chunk(
    id,
    join('WAVE', before, chunk('fmt ', format, { big }), chunk('data', data, { size, big }), after),
    { big },
  );
}

export function aiff(data, bits, coding = '', frames = 2, after = '') {
  const common = join(
    int(1, 2, true),
    int(frames, 4, true),
    int(bits, 2, true),
    hex('400bfa00000000000000'),
    coding,
  );
  const chunks = [
    chunk('COMM', common, { big: true }),
    chunk('SSND', join(Buffer.alloc(8), data), { big: true }),
  ];
  return chunk('FORM', join(coding ? 'AIFC' : 'AIFF', ...chunks, after), { big: true });
}

export async function read(bytes) {
  const warnings = [];
  return { ...(await readSound(bytes, (message) => warnings.push(message))), warnings };
}

// Made by ffmpeg from aevalsrc=0.5*sin(2*PI*440*t)|0.25*sin(2*PI*660*t):s=22050:d=0.4
// (sines.opus and sines.webm at 48,000 Hz), and the loud ones from 3*sin(2*PI*440*t) for 0.15 s.
const FIXTURES = import.meta.glob('./fixtures/*', { query: '?url&inline', import: 'default', eager: true });
export const fixture = (name) => Buffer.from(FIXTURES[`./fixtures/${name}`].split(',')[1], 'base64');
