import fc from 'fast-check';
import { expect, it } from 'vitest';
import { matrixOfCsv, readCsv } from './read-csv.ts';
import { CsvWriter } from './write-csv.ts';

function write(...rows) {
  const table = new CsvWriter();
  for (const row of rows) table.add(Object.entries(row));
  return [...table.lines()].join('');
}

it('gives every row every column', () => {
  expect(write({ a: -1 }, { b: true, a: null }, { c: 'x, "y"' })).toBe('a,b,c\n-1,,\n,true,\n,,"x, ""y"""\n');
});

it('writes numbers that are read back exactly', () => {
  const text = write({ a: 0.1 + 0.2, b: -1e-21 }, { a: 5, b: 1e21 });
  expect(matrixOfCsv(readCsv(Buffer.from(text))).flat()).toEqual([0.1 + 0.2, -1e-21, 5, 1e21]);
});

it('starts no cell as a formula, with commas or semicolons between them', () => {
  const texts = fc.string({ unit: fc.constantFrom(...Array.from('=+-@ a;,"\t\n')), minLength: 1 });
  const law = fc.property(texts, (text) => {
    const csv = write({ [text]: text });
    const cells = readCsv(Buffer.from(`sep=,\n${csv}`)).rows.flatMap((row) => row.cells);
    expect(cells.filter((cell) => /^[=+@-]/.test(cell))).toEqual([]);
    expect(csv).not.toMatch(/;"* *[=+@-]/);
  });
  fc.assert(law, { seed: 2, numRuns: 500 });
});
