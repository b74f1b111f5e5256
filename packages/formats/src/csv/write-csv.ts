/** The header needs every row, so the table waits in memory. */
const MAX_CHARACTERS = 500_000_000;
/** A spreadsheet would run such a cell as a formula. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

export type CsvValue = string | number | boolean | null | undefined;

function cellOf(value: CsvValue): string {
  if (typeof value !== 'string') return String(value ?? '');
  // Where semicolons part the cells, a spreadsheet starts a new one after each, even within quotes.
  const text = value.replaceAll(/(?<=^|[;\t\r\n])[^;\t\r\n]+|^[\t\r\n]/g, (part) =>
    FORMULA.test(part.replace(/^"+/, '')) ? `'${part}` : part,
  );
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A table whose columns are the names that its rows use, in the order that they turn up. Its text stays text. */
export class CsvWriter {
  readonly #columns = new Map<string, number>();
  readonly #rows: { readonly text: string; readonly width: number }[] = [];
  #characters = 0;

  /** The columns come first, and are the header of a table with no rows. */
  constructor(columns: readonly string[] = []) {
    for (const name of columns) this.#columns.set(name, this.#columns.size);
  }

  add(row: Iterable<readonly [name: string, value: CsvValue]>): void {
    const cells = [''];
    for (const [name, value] of row) {
      if (!this.#columns.has(name)) this.#columns.set(name, this.#columns.size);
      cells[this.#columns.get(name)!] = cellOf(value);
    }
    const text = cells.join(',');
    this.#characters += text.length;
    if (this.#characters > MAX_CHARACTERS) {
      throw new Error(`the table passes the limit of ${MAX_CHARACTERS / 1e6} MB. Give a shorter duration.`);
    }
    this.#rows.push({ text, width: cells.length });
  }

  *lines(): Generator<string> {
    const header = Array.from(this.#columns.keys(), cellOf).join(',');
    // Without a byte-order mark, Excel takes UTF-8 for the local code page.
    const isAscii = [{ text: header }, ...this.#rows].every(({ text }) => !/\P{ASCII}/u.test(text));
    yield `${isAscii ? '' : '\ufeff'}${header}\n`;
    for (const { text, width } of this.#rows)
      yield `${text}${','.repeat(Math.max(0, this.#columns.size - width))}\n`;
  }
}
