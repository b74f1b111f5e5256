import { exp2, pow } from '@grainloom/maths';
import { ScalaLines, wrongLine, type ScalaLine } from './scala-lines.ts';

export interface Scale {
  readonly description: string;
  /** The frequency ratios of degrees 1 and up, in the file's order. The last is the period. */
  readonly ratios: readonly number[];
}

export const MAX_DEGREES = 100_000;

function ratioOf(word: string): number {
  const cents = /^([+-]?(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?)$/i.exec(word);
  if (cents) return exp2(Number(cents[1]) / 1200);
  const fraction = /^\+?(\d+)(?:\s*\/\s*(\d+))?$/.exec(word);
  return fraction ? Number(fraction[1]) / Number(fraction[2] ?? 1) : NaN;
}

function readPitch(line: ScalaLine): number {
  const ratio = ratioOf(line.word);
  if (ratio > 0 && ratio < Infinity) return ratio;
  throw wrongLine(line, 'a pitch. Write cents with a point, as in 701.955, or a ratio above 0, as in 3/2');
}

/** Reads a Scala .scl file. What it throws names the line. */
export function readScale(bytes: Uint8Array, warn: (message: string) => void): Scale {
  const lines = new ScalaLines(bytes);
  let description = lines.takeAny()?.text ?? '';
  // A blank line is an empty description only if the count comes next.
  if (description === '' && !/^\d+(?![\w./-])/.test(lines.peek()?.text ?? '0'))
    description = lines.take('a description').text;
  const count = lines.takeInteger('the number of pitches', 1, MAX_DEGREES);
  const ratios = Array.from({ length: count }, (_, index) =>
    readPitch(lines.take(`pitch ${index + 1} of ${count}`)),
  );
  const extra = lines.peek();
  if (extra && ratioOf(extra.word) > 0) {
    warn(
      `line ${extra.number}: this pitch is past the count of ${count} and is left out. Raise the count to use it.`,
    );
  }
  return { description, ratios };
}

/** The ratio of any whole degree to degree 0. The scale repeats at its period, upwards and downwards. */
export function ratioOfDegree({ ratios }: Scale, degree: number): number {
  const periods = Math.floor(degree / ratios.length);
  const step = degree - periods * ratios.length;
  return pow(ratios[ratios.length - 1], periods) * (step === 0 ? 1 : ratios[step - 1]);
}
