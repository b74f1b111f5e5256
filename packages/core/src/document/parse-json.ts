import { printParseErrorCode, visit } from 'jsonc-parser';
import { LIMITS } from '../limits.ts';
import { capProblems, GraphError, type Problem } from '../problems.ts';
import { quote } from '../wording.ts';

const SYNTAX_CURES: Readonly<Record<string, string>> = {
  InvalidSymbol: 'Put names and text in straight double quotes ("), and write decimals as 0.5.',
  InvalidNumberFormat: 'Write the number as in 0.5 or 1e-3.',
  PropertyNameExpected: 'A name in double quotes should come here.',
  ValueExpected: 'A value should come here.',
  ColonExpected: 'A colon should come before this.',
  CommaExpected: 'A comma should come before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'The graph has already ended: look for a } too many.',
  UnexpectedEndOfComment: 'Close the comment with */.',
  UnexpectedEndOfString: 'Close the text with a double quote on the same line.',
  UnexpectedEndOfNumber: 'Write the number as in 0.5 or 1e-3.',
  InvalidEscapeCharacter: 'Write a backslash twice (\\\\), or use / in file names.',
  InvalidUnicode: 'Write a backslash twice (\\\\), or use / in file names.',
  InvalidCharacter: 'Write a tab in text as \\t.',
};

export const withoutByteOrderMark = (text: string): string =>
  text.startsWith('\uFEFF') ? text.slice(1) : text;

type Container = unknown[] | Record<string, unknown>;

const problemAt = (message: string, line: number, column: number): Problem => ({
  severity: 'error',
  message,
  position: { line: line + 1, column: column + 1 },
});

/** Reads JSON with comments and trailing commas. Unlike `JSON.parse`, it refuses a repeated name. */
export function parseJson(text: string): unknown {
  const root: unknown[] = [];
  const open: Container[] = [root];
  const repeats: Problem[] = [];
  /** For each open container. */
  const sizes = [0];
  let key = '';

  const add = (value: unknown, line: number, column: number): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent) && parent.length >= LIMITS.listItems) {
      const message = `this list is past the limit of ${LIMITS.listItems} items. Shorten it.`;
      throw new GraphError([problemAt(message, line, column)]);
    }
    if (!Array.isArray(parent) && ++sizes[sizes.length - 1] > LIMITS.inputsAndParams) {
      const message = `this object is past the limit of ${LIMITS.inputsAndParams} names. Remove some.`;
      throw new GraphError([problemAt(message, line, column)]);
    }
    if (Array.isArray(parent)) parent.push(value);
    else if (key !== '__proto__') parent[key] = value;
    // Assigning to this one name would replace the prototype. Defining every name is several times slower.
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  };
  const enter = (container: Container, line: number, column: number): void => {
    if (open.length > LIMITS.brackets) {
      const message = `brackets are nested past the limit of ${LIMITS.brackets}. Remove some.`;
      throw new GraphError([problemAt(message, line, column)]);
    }
    add(container, line, column);
    open.push(container);
    sizes.push(0);
  };
  const leave = (): void => {
    open.pop();
    sizes.pop();
  };

  visit(
    withoutByteOrderMark(text),
    {
      onObjectBegin: (_offset, _length, line, column) => enter({}, line, column),
      onArrayBegin: (_offset, _length, line, column) => enter([], line, column),
      onObjectEnd: leave,
      onArrayEnd: leave,
      onLiteralValue: (value, _offset, _length, line, column) => add(value, line, column),
      onObjectProperty: (name, _offset, _length, line, column) => {
        key = name;
        if (!Object.hasOwn(open[open.length - 1], name) || repeats.length > LIMITS.problems) return;
        repeats.push(problemAt(`${quote(name)} is given twice. Rename or remove one of them.`, line, column));
      },
      onError: (code, _offset, _length, line, column) => {
        const cure = SYNTAX_CURES[printParseErrorCode(code)] ?? 'Look for a stray character.';
        throw new GraphError([problemAt(`this is not valid JSON. ${cure}`, line, column)]);
      },
    },
    { allowTrailingComma: true },
  );
  if (repeats.length > 0) throw new GraphError(capProblems(repeats));
  return root[0];
}
