import { quote } from '../wording.ts';
import type { Bank, Cells, Grain, GrainContent, Matrix, Note, Vector } from './items.ts';

// What no compiler has checked in a plugin's items. NaN and infinity are left to `isFinite`, whose cure is another.

type Fault = string | undefined;
type Ranges = Readonly<Record<string, readonly [min?: number, max?: number]>>;

const GRAIN: Ranges = { time: [], duration: [0], step: [], state: [], gain: [], pan: [] };
const PARTIAL: Ranges = { frequency: [0], amplitude: [], membership: [0, 1], phase: [] };
const SLICE: Ranges = { sampleRate: [1], start: [], length: [0], ratio: [] };
const NOTE: Ranges = { time: [], key: [], frequency: [0], velocity: [0, 1] };

const lacks = (what: string, name: string, kind: string): string =>
  `${what} whose "${name}" is not ${kind}. Give it one, or keep it with a copy such as { ...item }.`;

export function numbersFault(what: string, item: unknown, ranges: Ranges): Fault {
  if (typeof item !== 'object' || item === null) return `${quote(item)} in place of ${what}. Send an object.`;
  for (const [name, [min = -Infinity, max = Infinity]] of Object.entries(ranges)) {
    const value: unknown = Reflect.get(item, name);
    if (typeof value !== 'number') return lacks(what, name, 'a number');
    if (Number.isFinite(value) && (value < min || value > max))
      return `${what} whose "${name}" is ${value}. Keep it at ${value < min ? `${min} or more` : `${max} or less`}.`;
  }
  return undefined;
}

function firstFault<T>(items: readonly T[], faultOf: (item: T) => Fault): Fault {
  for (const item of items) {
    const fault = faultOf(item);
    if (fault) return fault;
  }
  return undefined;
}

const isList = (list: unknown): boolean => Array.isArray(list) || ArrayBuffer.isView(list);

const areNumbers = (list: unknown): boolean =>
  isList(list) && Array.from(list as unknown[]).every((value) => typeof value === 'number');

function orderFault({ partials }: GrainContent): Fault {
  const isSorted = partials.every(({ frequency }, index) => {
    const before = partials[index - 1]?.frequency;
    return !(frequency < before && Number.isFinite(frequency + before));
  });
  return isSorted
    ? undefined
    : "a grain whose partials are not sorted by frequency. Use sortPartials from 'grainloom/dsp'.";
}

function contentFault(grain: GrainContent): Fault {
  if (!Array.isArray(grain?.partials)) return lacks('a grain', 'partials', 'an array');
  const { partials, slice } = grain;
  if (slice && !(slice.samples instanceof Float32Array)) return lacks('a slice', 'samples', 'a Float32Array');
  return (
    firstFault(partials, (partial) => numbersFault('a partial', partial, PARTIAL)) ??
    (slice ? numbersFault('a slice', slice, SLICE) : undefined) ??
    orderFault(grain)
  );
}

export const bankFault = (bank: Bank): Fault =>
  Array.isArray(bank?.grains) ? firstFault(bank.grains, contentFault) : lacks('a bank', 'grains', 'an array');

export const grainFault = (grain: Grain): Fault =>
  numbersFault('a grain', grain, GRAIN) ??
  (typeof grain.reversed === 'boolean' ? contentFault(grain) : lacks('a grain', 'reversed', 'true or false'));

export const matrixFault = (rows: Matrix): Fault =>
  Array.isArray(rows) && rows.every((row: number[]) => areNumbers(row) && row.length === rows[0].length)
    ? undefined
    : 'no matrix. Send an array of rows of numbers, all of one length.';

export const vectorFault = (vector: Vector): Fault =>
  numbersFault('a vector', vector, { time: [], duration: [0] }) ??
  (areNumbers(vector.values) ? undefined : lacks('a vector', 'values', 'a list of numbers'));

export const cellsFault = (grid: Cells): Fault =>
  numbersFault('a grid', grid, { time: [], width: [1], height: [1] }) ??
  (grid.cells?.length === grid.width * grid.height
    ? undefined
    : lacks('a grid', 'cells', 'a Uint16Array of width × height'));

export const noteFault = (note: Note): Fault => numbersFault('a note', note, NOTE);
