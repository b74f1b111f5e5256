import { exp2, log2 } from '@grainloom/maths';
import { looseNumber } from '../document/loose-number.ts';
import type { Matrix } from '../ports/items.ts';
import { InputError, messageOf, type JsonPath } from '../problems.ts';
import { quote, quoteAll, suggestName } from '../wording.ts';
import type { ChoiceSpec, Column, MatrixSpec, NumberRange, ParamSpec, TextSpec } from './params.ts';

/** A wrong value, with the indices that lead to it inside a list or a table. */
export class ValueError extends InputError {
  constructor(
    message: string,
    readonly path: JsonPath = [],
  ) {
    super(path.length > 0 ? `at [${path.join('][')}], ${message}` : message);
  }
}

export function describeRange({ min, max, unit, integer, powerOfTwo }: NumberRange): string {
  const noun = powerOfTwo ? 'a power of two' : integer ? 'a whole number' : 'a number';
  return `${noun} from ${min} to ${max}${unit ? ` (${unit})` : ''}`;
}

/** The nearest number that a range takes. */
export function heldTo({ min, max, integer, powerOfTwo }: NumberRange, value: number): number {
  const held = value < min ? min : value > max ? max : value;
  if (powerOfTwo) return exp2(Math.round(log2(held)));
  return integer ? Math.round(held) : held;
}

export function readNumber(range: NumberRange, value: unknown, path: JsonPath = []): number {
  const number = looseNumber(value);
  const refuse = (fault: string): ValueError =>
    new ValueError(`${quote(value)} is ${fault}. Use ${describeRange(range)}.`, path);
  if (number === undefined) throw refuse('not a number');
  if (number < range.min || number > range.max) throw refuse('out of range');
  if (range.integer && !Number.isInteger(number)) throw refuse('not a whole number');
  if (range.powerOfTwo && !Number.isInteger(log2(number))) throw refuse('not a power of two');
  return number;
}

function readItems<T>(
  value: unknown,
  { example, maxLength }: { example: string; maxLength: number },
  path: JsonPath,
  readItem: (item: unknown, path: JsonPath) => T,
): T[] {
  if (!Array.isArray(value))
    throw new ValueError(`${quote(value)} is not a list. Write it as ${example}.`, path);
  if (value.length > maxLength) {
    throw new ValueError(`${value.length} items are past the limit of ${maxLength}. Shorten the list.`, path);
  }
  return value.map((item, index) => readItem(item, [...path, index]));
}

function readList(spec: NumberRange & { maxLength: number }, value: unknown, path: JsonPath): number[] {
  const shape = { example: '[1, 2, 3]', maxLength: spec.maxLength };
  return readItems(value, shape, path, (item, at) => readNumber(spec, item, at));
}

/** Also checks a linked matrix, which it returns without a copy. */
export function checkMatrix(spec: MatrixSpec, rows: Matrix): Matrix {
  rows.forEach((row, rowIndex) => {
    if (row.length !== rows[0].length) {
      const message = `the row has ${row.length} numbers and the first has ${rows[0].length}. Make the rows equally long.`;
      throw new ValueError(message, [rowIndex]);
    }
    const column = row.findIndex((cell) => cell < spec.min || cell > spec.max);
    if (column >= 0) readNumber(spec, row[column], [rowIndex, column]);
  });
  return rows;
}

export function describeRow(columns: readonly Column[]): string {
  const names = columns.map(
    (column) => column.name + (column.default === undefined ? '' : ` = ${column.default}`),
  );
  return `[${names.join(', ')}]`;
}

function readTable(
  spec: { columns: readonly Column[]; maxLength: number },
  value: unknown,
  path: JsonPath,
): Matrix {
  const { columns, maxLength } = spec;
  const rowShape = describeRow(columns);
  const required = columns.filter((column) => column.default === undefined).length;
  return readItems(value, { example: `[${rowShape}, …]`, maxLength }, path, (row, at) => {
    if (!Array.isArray(row) || row.length < required || row.length > columns.length) {
      throw new ValueError(`${quote(row)} does not fit. Write it as ${rowShape}.`, at);
    }
    return columns.map((column, index) =>
      readNumber(column, index < row.length ? row[index] : column.default, [...at, index]),
    );
  });
}

function readChoice({ options }: ChoiceSpec, value: unknown): string {
  const typed = typeof value === 'string' ? value.trim() : quote(value);
  const option = options.find((known) => known.toLowerCase() === typed.toLowerCase());
  if (option !== undefined) return option;
  const cure = suggestName(typed, options);
  const choices = cure.startsWith('Did') ? ` The choices are ${quoteAll(options)}.` : '';
  throw new ValueError(`${quote(value)} is not a choice. ${cure}${choices}`);
}

function readFlag(value: unknown): boolean {
  const word = typeof value === 'string' ? value.trim().toLowerCase() : value;
  if (word === true || word === 'true') return true;
  if (word === false || word === 'false') return false;
  throw new ValueError(`${quote(value)} is not a flag. Use true or false.`);
}

function readText({ maxLength, check }: TextSpec, value: unknown): string {
  // A command line cannot tell the text "0.5" from the number.
  const text = typeof value === 'number' ? String(value) : value;
  if (typeof text !== 'string') throw new ValueError(`${quote(value)} is not text. Put it in double quotes.`);
  if (text.length > maxLength) {
    throw new ValueError(`${text.length} characters are past the limit of ${maxLength}. Shorten the text.`);
  }
  try {
    check?.(text);
  } catch (error) {
    throw new ValueError(messageOf(error));
  }
  return text;
}

function readFileName(value: unknown): string {
  if (typeof value !== 'string')
    throw new ValueError(`${quote(value)} is not a file name. Put one in double quotes.`);
  return value.replaceAll('\\', '/');
}

/** Turns what a user typed into the value that a node sees. A file stays a name until it is loaded. */
export function readParam(spec: ParamSpec, value: unknown): unknown {
  switch (spec.kind) {
    case 'number':
      return readNumber(spec, value);
    case 'choice':
      return readChoice(spec, value);
    case 'flag':
      return readFlag(value);
    case 'text':
      return readText(spec, value);
    case 'list':
      return readList(spec, value, []);
    case 'matrix': {
      const shape = { example: '[[1, 0], [0, 1]]', maxLength: spec.maxLength };
      return checkMatrix(
        spec,
        readItems(value, shape, [], (row, at) => readList(spec, row, at)),
      );
    }
    case 'table':
      return readTable(spec, value, []);
    case 'tables': {
      const shape = { example: `[[${describeRow(spec.columns)}, …], …]`, maxLength: spec.maxLength };
      return readItems(value, shape, [], (table, at) => readTable(spec, table, at));
    }
    case 'file':
      return readFileName(value);
  }
}

/** Compares two parameter values: lists by their items, and the contents of files by identity. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
  return a.every((item, index) => isSameValue(item, b[index]));
}
