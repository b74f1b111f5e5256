import { defineNode, InputError, param, port, type Matrix } from '@grainloom/core';
import { CSV_DECIMALS, CSV_LABELS, matrixOfCsv, readCsv } from '@grainloom/formats';
import { map } from 'rxjs';

export const matrixFile = defineNode({
  type: 'matrix.file',
  summary: 'Reads a matrix from a CSV table, as a spreadsheet saves it.',
  keywords: ['csv', 'spreadsheet', 'import', 'data'],
  details:
    'Titles, labels and empty rows are left out. A table that can be read in two ways is an error. Cells may be in double quotes, a minus may be typographic, and a no-break space may separate thousands.',
  outputs: { matrix: port.matrix('The numbers of the table.') },
  params: {
    file: param.file({
      help: 'A table with commas, semicolons or tabs between its cells.',
      required: true,
      extensions: ['.csv', '.tsv'],
      live: true,
      read: readCsv,
    }),
    labels: param.choice({
      help: 'Where the labels are: a header row at the top, a column on the left, both or none.',
      options: CSV_LABELS,
      live: true,
    }),
    decimal: param.choice({
      help: 'The decimal mark. With a comma, 1,234 is a little over 1; with a point, it is over a thousand.',
      options: CSV_DECIMALS,
      live: true,
    }),
  },
  create: ({ params, watch }) => {
    const read = (): Matrix => {
      try {
        return matrixOfCsv(params.file, { labels: params.labels, decimal: params.decimal });
      } catch (error) {
        throw new InputError((error as Error).message, { param: 'file' });
      }
    };
    return { matrix: watch('file', 'labels', 'decimal').pipe(map(read)) };
  },
});
