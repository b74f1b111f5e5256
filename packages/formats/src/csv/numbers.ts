import { wrongCell, type Row } from './rows.ts';

export const CSV_DECIMALS = ['auto', 'point', 'comma'] as const;
export type CsvDecimal = (typeof CSV_DECIMALS)[number];
type Mark = Exclude<CsvDecimal, 'auto'>;

const MAX_NUMBER_LENGTH = 400;
const PLAIN = /^-?\d+(?:\.\d+)?$/;
/** Either a fraction or thousands. */
const TWO_WAYS = /^\D?[1-9]\d{0,2}[.,]\d{3}\s*%?$/;

const formOf = (mark: string, group: string): RegExp =>
  new RegExp(
    `^([-+−–]?)(?=${mark}?\\d)([1-9]\\d{0,2}(?:[${group}'’\u00a0\u202f\u2009]\\d{3})+|\\d*)` +
      `(?:${mark}(\\d*))?(?:e([-+−]?\\d{1,4}))?(\\s*%)?$`,
    'i',
  );
const FORMS = { point: formOf('\\.', ','), comma: formOf(',', '.') };

/** NaN if the text is no number with this decimal mark. */
function numberOf(text: string, mark: Mark): number {
  if (text.length > MAX_NUMBER_LENGTH) return NaN;
  if (mark === 'point' && PLAIN.test(text)) return Number(text);
  const parts = FORMS[mark].exec(text);
  if (!parts) return NaN;
  const [, sign, whole, fraction = '', exponent = '0', percent] = parts;
  // Moving the exponent is exact, where dividing by 100 would round twice.
  const power = Number(exponent.replace('−', '-')) - (percent ? 2 : 0);
  const size = Number(`${whole.replaceAll(/\D/g, '')}.${fraction}e${power}`);
  return sign === '' || sign === '+' ? size : -size;
}

const fits = (text: string, mark: Mark): boolean => !Number.isNaN(numberOf(text, mark));

export const isNumber = (text: string): boolean => fits(text, 'point') || fits(text, 'comma');

/** As in 2020-01-31, 2020-01, 31.1.20, 1/31/2020 or 23:59, with any time after it. 1/2 may be meant as a number. */
const DATE_OR_TIME = /^(?:\d{4}-\d\d?(?![\d.,])|\d{1,4}([-./]) ?\d\d?\1 ?\d{1,4}\.?(?!\d)|\d\d?:\d\d)/;

/** Not a number and no attempt at one, such as "440 Hz". */
export const isRemark = (text: string): boolean =>
  !isNumber(text) && (DATE_OR_TIME.test(text) || !/^\P{L}?\.?\d/u.test(text));

/** Words or a date, as opposed to a number, a damaged number or a spreadsheet's sign for a missing one. */
export const isLabel = (text: string): boolean =>
  (/\p{L}/u.test(text) || DATE_OR_TIME.test(text)) &&
  !isNumber(text) &&
  !/^(?:[-+]?(?:nan|inf|infinity)|#?n\/?a|null|#[a-z/0]+[!?]|=.*)$/i.test(text);

/** The mark of the first number that reads only one way. Without one, a number that reads two ways is an error. */
function markOf(rows: readonly Row[], left: number, separator: string): Mark {
  let doubt: Error | undefined;
  for (const row of rows) {
    for (let column = left; column < row.cells.length; column++) {
      const text = row.cells[column];
      if (!/[.,]/.test(text) || !isNumber(text)) continue;
      if (!TWO_WAYS.test(text)) return fits(text, 'point') ? 'point' : 'comma';
      if (text.includes(',') || separator === ';') doubt ??= twoWays(row, column);
    }
  }
  if (doubt) throw doubt;
  return 'point';
}

function twoWays(row: Row, column: number): Error {
  const [point, comma] = [numberOf(row.cells[column], 'point'), numberOf(row.cells[column], 'comma')];
  const cure = `Set "decimal" to "point" for ${point}, or to "comma" for ${comma}.`;
  return wrongCell(row, column, `can be read in two ways. ${cure}`);
}

function faultOf(text: string, mark: Mark, mayBeLabel: boolean): string {
  if (fits(text, mark)) return 'is too large. Write a smaller number.';
  if (isNumber(text))
    return `does not fit the decimal ${mark} that this table is read with. Use one mark throughout, and check "decimal".`;
  const labels = mayBeLabel ? ' If it is among labels, say where they are with "labels".' : '';
  return `is not a number. Write one, such as 0 or 0.25.${labels}`;
}

/** Reads every cell from column `left` on, all with one decimal mark. */
export function readNumbers(
  rows: readonly Row[],
  left: number,
  separator: string,
  decimal: CsvDecimal,
): number[][] {
  const mark = decimal === 'auto' ? markOf(rows, left, separator) : decimal;
  const group = mark === 'point' ? ',' : '.';
  // One 1.234 among decimal commas may as well be a slip of the hand, unless another number shows such groups.
  const trustsGroups =
    decimal !== 'auto' ||
    (separator === ',' && mark === 'point') ||
    rows.some(({ cells }) =>
      cells.slice(left).some((text) => text.includes(group) && !TWO_WAYS.test(text) && fits(text, mark)),
    );
  return rows.map((row, index) =>
    row.cells.slice(left).map((text, offset) => {
      const value = numberOf(text, mark);
      if (!Number.isFinite(value))
        throw wrongCell(row, left + offset, faultOf(text, mark, index === 0 || offset === 0));
      if (!trustsGroups && text.includes(group)) throw twoWays(row, left + offset);
      return value;
    }),
  );
}
