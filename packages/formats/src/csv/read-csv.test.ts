import fc from 'fast-check';
import { expect, it } from 'vitest';
import { matrixOfCsv, readCsv } from './read-csv.ts';

const read = (text, options = {}) => matrixOfCsv(readCsv(Buffer.from(text)), options);

it.each([
  'sep=;\r\n0,5;1\r\n-2;1500\r\n',
  '50%,100 %\r−2,1.5E+03\r',
  '"0,5",1\n-2,"1.500,0"\n\u001a',
  '０．５,１００％\n－２,＋１５００',
  '.5,\t1\n-2,\t"1,500"',
  'Take, 2\n\n;"a\n""b""";c;;\n;;;;\nx;0,5;1;;\ny;-2;1\u00a0500;;',
  ',0,1\n0,.5,1\n1,-2,1500',
  'Title\n,220,440\n220,.5,1\n440,-2,1500',
  'state,a,b\n,(%),-\nx,.5,1\ny,-2,1500',
  'from,1,2\n1,.5,1\n2,-2,1500',
  '"a","b"\n"x",.5,1\n"y",-2,1500',
  ',,\n,Title,\n,.5,1\n,-2,1500',
  'date,a,b\n2020-01-01,.5,1\n2020-01-02,-2,1500',
  '31.1.20;0,5;1\n1.2.20;-2;1500',
  'time,a,b\n1/31/2020 23:59,.5,1\n0:30,-2,1500',
  'a,b,state\n.5,1,x\n-2,1500,y',
  'state,a,b,,remarks\nx,.5,1,,checked\ny,-2,1500,,',
  '.5,1,x,?\n-2,1500,y,2020-01-02',
  'date,place,a,b\n2020-01-01,x,.5,1\n2020-01-02,y,-2,1500',
  'remarks,a,b\nchecked,.5,1\n,-2,1500',
  'Weights, second take\n\nx,.5,1\ny,-2,1500',
])('reads %j', (text) => {
  expect(read(text).flat()).toEqual([0.5, 1, -2, 1500]);
});

it.each([
  ['1,234\t2', /line 1, column 1: "1,234".*"decimal"/],
  ['1;1.234', /line 1, column 2: "1.234".*"decimal"/],
  ['0,5;1.234', /column 2: "1.234" can be read in two ways/],
  ['0,5;0.5', /column 2: "0.5" does not fit the decimal comma/],
  ['1,2\n\n3', /line 3, column 1: "3" ends its row/],
  ['a,1\nb,1,2', /line 1, column 2: "1" ends its row/],
  ['1,,2\n3,4,5', /line 1, column 2: an empty cell is not a number/],
  ['1,2\nx,4', /line 2, column 1: "x" is not a number/],
  ['NaN,NaN\n3,4', /line 1, column 1: "NaN"/],
  [',0.5\n0.5,0.5', /line 1, column 1: an empty cell.*"labels"/],
  ['0,1\n5,6\n7,8', /may start a header/],
  ['state,a,b\n1,5,6\n2,7,8', /line 2, column 1: "1" may start a column of labels/],
  ['a,b\n0,5,0,5', /header of 2 cells, over rows of 4/],
  ['1,2\n3,"4', /line 2, column 2: this quote is never closed/],
  ['1,"2"3', /column 2.*not a number/],
  ['a,1,2\nb,3,4\nTotal,4,6', /line 3, column 1: "Total" looks like totals/],
  ['a,b,Sum\n5,2,7', /line 1, column 3: "Sum" looks like totals/],
  [',a,b\nx,5,\ny,7,', /header of 3 cells, over rows of 2/],
  ['1,2\n3,4\nA note', /line 3, column 1: "A note".*above the table/],
  ['1,440 Hz\n2,220 Hz', /line 1, column 2: "440 Hz" is not a number/],
  ['1,NaN\n2,NaN', /line 1, column 2: "NaN"/],
  ['1/2,1\n1/4,2', /line 1, column 1: "1\/2" is not a number/],
  ['1e999', /too large/],
  ['PK\x03\x04\0\0', /save the table as CSV/],
  ['\n', /empty/],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

it.each(['1,', '1\n'])('takes 4,096 times %j and no more', (cell) => {
  expect(read(cell.repeat(4096)).flat()).toHaveLength(4096);
  for (const count of [4097, 1e6]) expect(() => read(cell.repeat(count))).toThrow(/at most 4096/);
});

it('takes labels where it is told they are', () => {
  expect(read('0,1\n5,6\n7,8', { labels: 'top' }).flat()).toEqual([5, 6, 7, 8]);
  expect(read('0,1\n5,6\n7,8', { labels: 'none' }).flat()).toEqual([0, 1, 5, 6, 7, 8]);
  expect(read('state,a,b\n1,5,6\n2,7,8', { labels: 'both' }).flat()).toEqual([5, 6, 7, 8]);
});

it.each([
  [',a,b,c\na,1,0,0\nc,0,0,1\nb,0,1,0', ['line 1, column 3: "b" is out of the order']],
  ['Title\nb,a,state\n0,1,a\n1,0,b', ['line 2, column 1: "b" is out of the order']],
  ['state,a,b\na,1,0\nb,0,1', []],
  ['state,b,a\na,1,0\nx,0,1', []],
  ['state,b,a\na,1,0\na,0,1', []],
])('warns if the sides of %j list the same states in two orders', (text, starts) => {
  const warnings = [];
  readCsv(Buffer.from(text), { warn: (message) => warnings.push(message) });
  expect(warnings).toEqual(starts.map((start) => expect.stringContaining(start)));
});

const value = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0),
  fc.integer({ min: -3000, max: 3000 }).map((each) => each / 1000),
);
const tables = fc.record({
  matrix: fc
    .integer({ min: 2, max: 5 })
    .chain((width) => fc.array(fc.array(value, { minLength: width, maxLength: width }), { minLength: 1 })),
  separator: fc.constantFrom(',', ';', '\t'),
  decimal: fc.constantFrom('point', 'comma'),
  newline: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
  encoding: fc.constantFrom('utf8', 'utf16le', 'latin1'),
  title: fc.constantFrom([], [['Étude; one, two']]),
  spare: fc.constantFrom([], ['', '']),
  quotes: fc.boolean(),
  header: fc.boolean(),
  side: fc.boolean(),
});

function write({ matrix, separator, decimal, newline, encoding, title, spare, quotes, header, side }) {
  const rows = matrix.map((row, index) => [
    ...(side ? [`état ${index}`] : []),
    ...row.map((each) => String(each).replace('.', decimal === 'comma' ? ',' : '.')),
  ]);
  if (header) rows.unshift(rows[0].map((_, index) => (side && index === 0 ? '' : `to ${index}`)));
  const quote = (cell) => (quotes || cell.includes(separator) ? `"${cell}"` : cell);
  const lines = [...title, ...rows].map((row) => [...row, ...spare].map(quote).join(separator));
  return Buffer.from(lines.join(newline), encoding);
}

function attempt(bytes) {
  try {
    return matrixOfCsv(readCsv(bytes));
  } catch (error) {
    return error;
  }
}

it('reads any matrix back from any dialect, or asks for the decimal mark', () => {
  const law = fc.property(tables, (table) => {
    const bytes = write(table);
    const guess = attempt(bytes);
    const asks = guess instanceof Error && guess.message.includes('two ways');
    expect(asks ? matrixOfCsv(readCsv(bytes), { decimal: table.decimal }) : guess).toEqual(table.matrix);
  });
  fc.assert(law, { seed: 1, numRuns: 500 });
});

it('gives a finite rectangle or a clear error for a cut or altered file', () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(10, 34, 44, 59))));
  const law = fc.property(tables, changes, fc.nat(), (table, edits, cut) => {
    const bytes = write(table);
    for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
    const result = attempt(bytes.subarray(0, cut % (2 * bytes.length)));
    const isSound =
      result instanceof Error
        ? result.name === 'Error' && /^(line \d|the |this )/.test(result.message)
        : result.every((row) => row.length === result[0].length && row.every(Number.isFinite));
    expect(isSound).toBe(true);
  });
  fc.assert(law, { seed: 1, numRuns: 1000 });
});
