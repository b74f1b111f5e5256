import { isLabel, isNumber, isRemark } from './numbers.ts';
import { wrongCell, type Row } from './rows.ts';

export const CSV_LABELS = ['auto', 'none', 'top', 'left', 'both'] as const;
export type CsvLabels = (typeof CSV_LABELS)[number];

/** Where the numbers are: in these rows, from column `left` on. */
export interface Layout {
  readonly body: readonly Row[];
  readonly left: number;
}

/** Under a header, as in (%) or [-]. */
const UNIT = /^(?:%|[([]\D*[)\]])?$/;

const marginOf = ({ cells }: Row): number => cells.findIndex(Boolean);
const isLone = (row: Row): boolean => marginOf(row) === row.cells.length - 1;
const isWords = ({ cells }: Row): boolean => cells.some(isLabel) && !cells.some(isNumber);
// Dashes stand for missing numbers too, but not in a row without a label.
const isUnitRow = ({ cells }: Row): boolean =>
  cells.every((text) => UNIT.test(text) || (text === '-' && cells[0] === ''));
const rises = (texts: readonly string[]): boolean =>
  texts.every(
    (text, index) => /^\d+$/.test(text) && (index === 0 || Number(text) > Number(texts[index - 1])),
  );
const counts = (texts: readonly string[]): boolean =>
  texts.length > 1 && [0, 1].some((first) => texts.every((text, index) => text === String(first + index)));

/** How many rows are titles or a header in words. A title such as "Take, 2" counts only if such a header follows. */
export function countHeadings(rows: readonly Row[]): number {
  const width = rows.at(-1)?.cells.length ?? 0;
  let count = 0;
  for (const [index, row] of rows.entries()) {
    const mayBeTitle = row.cells.length < width && isLabel(row.cells[marginOf(row)]);
    const next = rows.at(index + 1);
    const isAboveCorner = mayBeTitle && next !== undefined && marginOf(next) > marginOf(row);
    const isUnits = index > 0 && count === index && isUnitRow(row);
    if (isWords(row) || isAboveCorner || isUnits) count = index + 1;
    else if (!mayBeTitle) break;
  }
  return count;
}

function doubt(row: Row, column: number, what: string, labelled: CsvLabels, plain: CsvLabels): Error {
  const cure = `Set "labels" to "${labelled}" if it does, or to "${plain}" if it does not.`;
  return wrongCell(row, column, `may start ${what}. ${cure}`);
}

function underHeader(header: Row, body: readonly Row[], margin: number): Layout {
  const side = body.map(({ cells }) => cells[margin] ?? '');
  const width = body[0].cells.length;
  const names = header.cells.slice(margin + 1);
  const hasCorner = header.cells.length === width && (!header.cells[margin] || names.join() === side.join());
  if (hasCorner || (side.every(isLabel) && header.cells.length <= width)) return { body, left: margin + 1 };
  if (header.cells.length !== width) {
    // A title with a comma in it stands apart; a header over unquoted decimal commas does not.
    if (body[0].line > header.line + 1) return withoutHeader(body, margin);
    const fault = `starts a header of ${header.cells.length} cells, over rows of ${width}.`;
    throw wrongCell(
      header,
      marginOf(header),
      `${fault} Make them equal, or say where the labels are with "labels".`,
    );
  }
  const leavesSquare = width - margin === body.length + 1;
  if ((counts(side) && width - margin !== body.length) || (leavesSquare && body.length > 1 && rises(side)))
    throw doubt(body[0], margin, 'a column of labels', 'both', 'top');
  return { body, left: margin };
}

function withoutHeader(rows: readonly Row[], margin: number): Layout {
  const [first, ...below] = rows;
  const top = first.cells.slice(margin + 1);
  const side = below.map(({ cells }) => cells[margin] ?? '');
  const corner = first.cells[margin];
  const mirrors = top.length > 1 && top.join() === side.join() && new Set(top).size === top.length;
  if (below.length > 0 && !corner) {
    const areLabels = (texts: string[]): boolean => rises(texts) || texts.some(isLabel);
    if (mirrors || (areLabels(top) && areLabels(side))) return { body: below, left: margin + 1 };
    const cure = 'Write a number in it, or set "labels" to "both" if it is the corner between labels.';
    throw wrongCell(first, margin, `starts the table. ${cure}`);
  }
  if (mirrors && !isNumber(corner)) return { body: below, left: margin + 1 };
  const hasSide = isLabel(corner) && side.every(isLabel);
  const left = margin + Number(hasSide);
  const numbers = first.cells.slice(left);
  if (counts(numbers) && numbers.length === below.length && !below.some(isWords))
    throw doubt(first, left, 'a header', hasSide ? 'both' : 'top', hasSide ? 'left' : 'none');
  if (!hasSide && top.length === rows.length && counts([corner, ...side]) && rows.length > 2)
    throw doubt(first, margin, 'a column of labels', 'left', 'none');
  return { body: rows, left };
}

const TOTAL = /^(?:grand |row |column )?(?:totals?|totale|totaal|sum|summe|somme|suma|gesamt):?$/i;

/** A spreadsheet's totals would pass for one more state. */
function refuseTotals(rows: readonly Row[]): void {
  for (const row of rows) {
    const column = [marginOf(row), row.cells.length - 1].find((each) => TOTAL.test(row.cells[each]));
    if (column !== undefined && !isLone(row))
      throw wrongCell(row, column, 'looks like totals. Remove them, or set "labels" to keep them.');
  }
}

/** Empties the cells outside some columns, so that the others keep their places. */
function keepColumns(rows: readonly Row[], from: number, to: number): Row[] {
  const cut = ({ line, cells }: Row): Row => {
    const kept = cells.map((text, column) => (column >= from && column < to ? text : ''));
    return { line, cells: kept.slice(0, kept.findLastIndex(Boolean) + 1) };
  };
  return rows.map(cut).filter(({ cells }) => cells.length > 0);
}

const isValue = (text: string): boolean => !isRemark(text);

/** Leaves out the columns at the right that hold words and no number. */
function withoutRemarks(rows: readonly Row[]): readonly Row[] {
  const body = rows.slice(countHeadings(rows));
  const width = Math.max(0, ...body.map(({ cells }) => cells.findLastIndex(isValue) + 1));
  const hasWords = width > 0 && body.some(({ cells }) => cells.slice(width).some(isLabel));
  return hasWords ? keepColumns(rows, 0, width) : rows;
}

/** Under a header, the labels at the left may take several columns, or have gaps. */
function withoutLooseLabels(rows: readonly Row[]): readonly Row[] {
  const headings = countHeadings(rows);
  const body = rows.slice(headings);
  if (headings === 0 || body.length === 0 || isLone(rows[headings - 1])) return rows;
  const margin = Math.min(...body.map(marginOf));
  const left = Math.min(...body.map(({ cells }) => cells.findIndex(isValue)));
  const columns = Array.from({ length: left - margin }, (_, index) =>
    body.map(({ cells }) => cells[margin + index]),
  );
  const isLoose = columns.length > 1 || columns[0]?.includes('');
  return isLoose && columns.every((texts) => texts.some(isLabel)) ? keepColumns(rows, left, Infinity) : rows;
}

/** Finds the numbers among titles, labels and margins. Where labels could be numbers too, it throws. */
export function findLayout(allRows: readonly Row[], labels: CsvLabels): Layout {
  const rows = labels === 'auto' ? withoutLooseLabels(withoutRemarks(allRows)) : withoutRemarks(allRows);
  const headings = countHeadings(rows);
  const rest = rows.slice(headings);
  if (rest.length === 0) {
    const last = rows.at(-1);
    if (!last) throw new Error('the file is empty. Save a table of numbers in it.');
    const cure = 'Write numbers with commas, semicolons or tabs between them.';
    throw wrongCell(last, last.cells.length - 1, `is not a number, and the file has none. ${cure}`);
  }
  const margin = Math.min(...rest.map(marginOf));
  const above = rows[headings - 1] as Row | undefined;
  const isHeader = above && (isLone(above) ? marginOf(above) > margin : true) && rest[0].cells[margin];
  if (labels === 'auto') {
    refuseTotals(allRows);
    return isHeader ? underHeader(above, rest, margin) : withoutHeader(rest, margin);
  }
  const hasWordHeader = isHeader || (above && rest.every(isLone));
  const skipsRow = (labels === 'top' || labels === 'both') && !hasWordHeader;
  return {
    body: rest.slice(Number(skipsRow)),
    left: margin + Number(labels === 'left' || labels === 'both'),
  };
}
