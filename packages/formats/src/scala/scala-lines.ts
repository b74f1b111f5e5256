import { decodeText } from '../decode-text.ts';

export interface ScalaLine {
  /** From 1. */
  readonly number: number;
  readonly text: string;
  /** The value, without the text that may follow it. */
  readonly word: string;
}

const MAX_MEGABYTES = 8;
const MAX_LINES = 250_000;
/** Values come first in a line, and none is nearly this long. */
const LETTERS_READ = 10_000;
const SHOWN_LETTERS = 40;
const DOS_END_OF_FILE = '\u001A';

const VALUE = /^(?:[+-]?(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|[+-]?\d+(?:\s*\/\s*\d+)?|x(?!\w))/i;
/** Part of a number that is written in another way, as in 701,955 or 3:2 or 7\12 or 700c. */
const GOES_ON = /^(?:[.,:\\^*e+-][+-]?\d|\s*\/(?!\/))/i;
const IN_CENTS = /^\d+(?:c|cents?|¢)(?![a-z])/i;

/** Scala ignores all that follows a value, even with no space between. */
function wordOf(text: string): string {
  const value = VALUE.exec(text)?.[0];
  if (value && !GOES_ON.test(text.slice(value.length)) && !IN_CENTS.test(text)) return value;
  return /^[^\s!/]*(\s*\/\s*[^\s!]*)?/.exec(text)?.[0] ?? '';
}

export function wrongLine({ number, word }: ScalaLine, wanted: string): Error {
  return new Error(`line ${number}: ${JSON.stringify(word.slice(0, SHOWN_LETTERS))} is not ${wanted}.`);
}

/** The lines of a scale or a keymap, without its comments. */
export class ScalaLines {
  readonly #lines: readonly ScalaLine[];
  #next = 0;

  constructor(bytes: Uint8Array) {
    if (bytes.length > MAX_MEGABYTES * 2 ** 20) {
      throw new Error(
        `the file is past the limit of ${MAX_MEGABYTES} MB for a scale or a keymap. Choose a Scala file.`,
      );
    }
    // A line end that was converted twice has two returns.
    const lines = decodeText(bytes).split(/\r{0,4}\n|\r/, MAX_LINES + 1);
    if (lines.length > MAX_LINES) {
      throw new Error(
        `line ${lines.length}: the file is past the limit of ${MAX_LINES} lines. Choose a Scala file.`,
      );
    }
    this.#lines = lines
      .map((line, index) => {
        const text = line.trim().slice(0, LETTERS_READ).replaceAll(DOS_END_OF_FILE, '').trim();
        return { number: index + 1, text, word: wordOf(text) };
      })
      .filter(({ text }) => !text.startsWith('!'));
  }

  /** The next line, even if it is blank. */
  takeAny(): ScalaLine | undefined {
    return this.#lines[this.#next++];
  }

  peek(): ScalaLine | undefined {
    while (this.#lines[this.#next]?.text === '') this.#next++;
    return this.#lines[this.#next];
  }

  take(wanted: string): ScalaLine {
    const line = this.peek();
    if (!line)
      throw new Error(`line ${this.#lines.at(-1)?.number ?? 1}: the file ends before ${wanted}. Add it.`);
    this.#next++;
    return line;
  }

  takeInteger(wanted: string, min: number, max: number): number {
    const line = this.take(wanted);
    const value = /^[+-]?\d+$/.test(line.word) ? Number(line.word) : NaN;
    if (value >= min && value <= max) return value;
    throw wrongLine(line, `${wanted}. Write a whole number from ${min} to ${max}`);
  }
}
