import { exp2, pow } from '@grainloom/maths';
import { ScalaLines, wrongLine } from './scala-lines.ts';
import { MAX_DEGREES, ratioOfDegree, type Scale } from './scale.ts';

export interface Keymap {
  readonly firstKey: number;
  readonly lastKey: number;
  /** The key at which the pattern starts. */
  readonly middleKey: number;
  readonly referenceKey: number;
  readonly referenceFrequency: number;
  /** The degree by which each repeat of the pattern is higher, or lower if negative. 0 means the scale's period. */
  readonly periodDegree: number;
  /** The degree of each key, where it has one. When it is empty, each key has the next degree. */
  readonly pattern: readonly (number | undefined)[];
}

/** Degree 0 at middle C, as equal temperament tunes it. */
export const LINEAR_KEYMAP: Keymap = {
  firstKey: -Infinity,
  lastKey: Infinity,
  middleKey: 60,
  referenceKey: 60,
  referenceFrequency: 440 * exp2(-9 / 12),
  periodDegree: 0,
  pattern: [],
};

const MAX_KEY = 1024;
/** A cent. A key that was worked out from a frequency such as 261.63 Hz is never quite whole. */
const NEARLY_WHOLE = 0.01;

function readFrequency(lines: ScalaLines): number {
  const line = lines.take('the reference frequency');
  const frequency = Number(line.word);
  if (frequency > 0 && frequency < Infinity) return frequency;
  throw wrongLine(line, 'the reference frequency. Write it in Hz, as in 440.0');
}

function readEntry(lines: ScalaLines): number | undefined {
  // The format lets a file leave out the unmapped keys at its end.
  const word = lines.peek()?.word ?? 'x';
  if (word.toLowerCase() !== 'x') return lines.takeInteger('a degree or x', -MAX_DEGREES, MAX_DEGREES);
  lines.takeAny();
  return undefined;
}

function degreeOfKey({ pattern, middleKey }: Keymap, key: number): number | undefined {
  const step = key - middleKey;
  return pattern.length === 0 ? step : pattern.at(step % pattern.length);
}

/** Reads a Scala .kbm file. What it throws names the line. */
export function readKeymap(bytes: Uint8Array, warn: (message: string) => void): Keymap {
  const lines = new ScalaLines(bytes);
  const size = lines.takeInteger('the size of the map', 0, MAX_DEGREES);
  const firstKey = lines.takeInteger('the first key', -MAX_KEY, MAX_KEY);
  const lastKey = lines.takeInteger('the last key', firstKey, MAX_KEY);
  const middleKey = lines.takeInteger('the middle key', -MAX_KEY, MAX_KEY);
  const referenceLine = lines.peek()?.number;
  const referenceKey = lines.takeInteger('the reference key', -MAX_KEY, MAX_KEY);
  const referenceFrequency = readFrequency(lines);
  const periodDegree = lines.takeInteger('the degree of the period', -MAX_DEGREES, MAX_DEGREES);
  const pattern = Array.from({ length: size }, () => readEntry(lines));
  const keymap = { firstKey, lastKey, middleKey, referenceKey, referenceFrequency, periodDegree, pattern };
  if (degreeOfKey(keymap, referenceKey) === undefined) {
    throw new Error(
      `line ${referenceLine}: the reference key ${referenceKey} is unmapped. Give it a degree, or choose another.`,
    );
  }
  const extra = lines.peek();
  if (extra && /^(\d+|x)$/i.test(extra.word)) {
    warn(
      `line ${extra.number}: this entry is past the size of ${size} and is left out. Raise the size to use it.`,
    );
  }
  return keymap;
}

function ratioOfKey(scale: Scale, keymap: Keymap, key: number): number {
  const degree = degreeOfKey(keymap, key);
  if (degree === undefined) return NaN;
  const { pattern, middleKey, periodDegree } = keymap;
  const repeats = pattern.length === 0 ? 0 : Math.floor((key - middleKey) / pattern.length);
  return (
    ratioOfDegree(scale, degree) * pow(ratioOfDegree(scale, periodDegree || scale.ratios.length), repeats)
  );
}

/** A fractional key lies between its neighbours, evenly in cents, and so needs both of them mapped. */
function frequencyOfKey(scale: Scale, keymap: Keymap, key: number): number | undefined {
  if (key < keymap.firstKey || key > keymap.lastKey) return undefined;
  const below = ratioOfKey(scale, keymap, Math.floor(key));
  const above = ratioOfKey(scale, keymap, Math.ceil(key));
  const ratio = below * pow(above / below, key - Math.floor(key));
  const frequency = keymap.referenceFrequency * (ratio / ratioOfKey(scale, keymap, keymap.referenceKey));
  // Signals have single precision.
  return frequency > 0 && Math.fround(frequency) < Infinity ? frequency : undefined;
}

/** The frequency of a key, if it is mapped. */
export function tuneKey(scale: Scale, keymap: Keymap, key: number): number | undefined {
  const frequency = frequencyOfKey(scale, keymap, key);
  if (frequency !== undefined || Math.abs(key - Math.round(key)) > NEARLY_WHOLE) return frequency;
  return frequencyOfKey(scale, keymap, Math.round(key));
}
