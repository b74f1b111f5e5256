import { countHeadings } from './layout.ts';
import { isLabel } from './numbers.ts';
import { wrongCell, type Row } from './rows.ts';

/** Labels are not matched up, so a table of transitions needs its states in the same order on both sides. */
export function stateOrderWarning(rows: readonly Row[]): string | undefined {
  const headings = countHeadings(rows);
  if (headings === 0) return undefined;
  const header = rows[headings - 1];
  const side = rows.slice(headings).map(({ cells }) => [cells.find(Boolean)!, cells.at(-1)!].find(isLabel));
  const states = new Set(side);
  const top = header.cells.filter((name) => states.has(name));
  if (top.length !== side.length || new Set(top).size !== side.length) return undefined;
  const misplaced = top.find((name, index) => name !== side[index]);
  if (misplaced === undefined) return undefined;
  const fault =
    'is out of the order that the rows have. The numbers are read as they stand, so sort both sides alike.';
  return wrongCell(header, header.cells.indexOf(misplaced), fault).message;
}
