import { decodeText } from '../decode-text.ts';
import type { Warn } from '../sound/recording.ts';
import { findLayout, type CsvLabels } from './layout.ts';
import { isNumber, readNumbers, type CsvDecimal } from './numbers.ts';
import { MAX_MATRIX_SIDE, separatorOf, splitRows, TOO_LARGE, wrongCell, type Row } from './rows.ts';
import { stateOrderWarning } from './state-order.ts';

/** The cells of a file, before any is taken for a label or a number. */
export interface CsvTable {
  readonly separator: string;
  readonly rows: readonly Row[];
}

export interface CsvOptions {
  readonly decimal?: CsvDecimal;
  readonly labels?: CsvLabels;
}

const SEPARATOR_LINE = /^"?sep=([^\n"])"?[,;\t ]*(?=\n)/i;

/** As a Japanese or Chinese keyboard types the parts of a number. */
const FULL_WIDTH = /[０-９．＋－％]/g;

/** Splits a CSV file into cells, and can serve as the `read` of a file parameter. What it throws names the line. */
export function readCsv(bytes: Uint8Array, { warn }: { readonly warn?: Warn } = {}): CsvTable {
  const text = decodeText(bytes)
    .replaceAll(/\r\n?/g, '\n')
    .replaceAll(FULL_WIDTH, (sign) => sign.normalize('NFKC'));
  if (text.includes('\0'))
    throw new Error('this is not a text file. In the spreadsheet, save the table as CSV.');
  const separator = SEPARATOR_LINE.exec(text)?.[1] ?? separatorOf(text) ?? ',';
  // DOS programs end a file with Ctrl-Z.
  const end = text.endsWith('\u001a') ? -1 : undefined;
  const rows = splitRows(text.slice(0, end).replace(SEPARATOR_LINE, ''), separator);
  const warning = stateOrderWarning(rows);
  if (warning) warn?.(warning);
  return { separator, rows };
}

/** The numbers of a table. What it throws names the line, the column, the value and the cure. */
export function matrixOfCsv(
  { separator, rows }: CsvTable,
  { decimal = 'auto', labels = 'auto' }: CsvOptions = {},
): number[][] {
  const { body, left } = findLayout(rows, labels);
  const widest = body.reduce((a, b) => (b.cells.length > a.cells.length ? b : a), body[0]);
  if (body.length === 0 || widest.cells.length <= left)
    throw new Error('the table has labels and no numbers. Add some, or check "labels".');
  const width = widest.cells.length;
  if (width - left > MAX_MATRIX_SIDE) throw new Error(`line ${widest.line}: ${TOO_LARGE}`);
  if (body.length > MAX_MATRIX_SIDE) throw new Error(`line ${body[MAX_MATRIX_SIDE].line}: ${TOO_LARGE}`);
  const short = body.find(({ cells }) => cells.length < width);
  if (short && !short.cells.some(isNumber))
    throw wrongCell(short, short.cells.length - 1, 'is not a number. Move notes above the table.');
  if (short) {
    const fault = `ends its row, but line ${widest.line} goes on to column ${width}.`;
    throw wrongCell(
      short,
      short.cells.length - 1,
      `${fault} Give every row as many numbers, with 0 for none.`,
    );
  }
  return readNumbers(body, left, separator, decimal);
}
