import type { CsvValue } from '@grainloom/formats/internal';

type Cell = readonly [name: string, value: CsvValue];
type Json = CsvValue | readonly Json[] | { readonly [name: string]: Json };

const PARTIAL_FIELDS = ['frequency', 'amplitude', 'membership', 'phase', 'endFrequency', 'endAmplitude'];

const isList = (value: Json): value is readonly Json[] => Array.isArray(value);

/** Lists count from 1, as a spreadsheet's columns do. */
function cellsOf(value: Json, name: string): Cell[] {
  if (typeof value !== 'object' || value === null) return [[name || 'value', value]];
  if (isList(value)) return value.flatMap((each, index) => cellsOf(each, `${name || 'value'}${index + 1}`));
  return Object.entries(value).flatMap(([key, each]) => cellsOf(each, name ? `${name}.${key}` : key));
}

const partialCells = (partials: Json): Cell[] =>
  (partials as number[][]).flatMap((fields, index) =>
    fields.map((value, field): Cell => [`${PARTIAL_FIELDS[field]}${index + 1}`, value]),
  );

/** For the port types that are not simply one row of all their fields. */
const LAYOUTS: Readonly<Record<string, (item: Readonly<Record<string, Json>>) => Cell[][]>> = {
  matrix: ({ rows }) => (rows as Json[]).map((row) => cellsOf(row, 'column')),
  grains: ({ partials, ...rest }) => [[...cellsOf(rest, ''), ...partialCells(partials)]],
  bank: ({ grains, slices = [] }) =>
    (grains as Json[]).map((partials, state) => [
      ...cellsOf({ state, slice: (slices as Json[])[state] ?? {} }, ''),
      ...partialCells(partials),
    ]),
  // A glide may have thousands of changes.
  notes: ({ changes, ...rest }) => [
    cellsOf(changes ? { ...rest, changes: JSON.stringify(changes) } : rest, ''),
  ],
};

/** The rows of a table for one traced item, given as its JSON. */
export function tableRows(typeName: string, json: string): Cell[][] {
  const item = JSON.parse(json) as Readonly<Record<string, Json>>;
  return Object.hasOwn(LAYOUTS, typeName) ? LAYOUTS[typeName](item) : [cellsOf(item, '')];
}
