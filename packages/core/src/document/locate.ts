import { visit } from 'jsonc-parser';
import type { JsonPath, Problem, TextPosition } from '../problems.ts';
import { withoutByteOrderMark } from './parse-json.ts';

function pathOf({ path, node, param }: Problem): JsonPath {
  if (path) return path;
  if (node === undefined) return [];
  return param === undefined ? ['nodes', node] : ['nodes', node, 'params', param];
}

function keysOfPrefixes(path: JsonPath): string[] {
  return path.map((_, index) => JSON.stringify(path.slice(0, index + 1)));
}

/** Gives each problem the line and column of its value in the file, or of the nearest thing around it. */
export function locateProblems(text: string, problems: readonly Problem[]): Problem[] {
  const prefixes = problems.map((problem) => (problem.position ? [] : keysOfPrefixes(pathOf(problem))));
  const wanted = new Set(prefixes.flat());
  if (wanted.size === 0) return [...problems];

  const wantedKeys = new Set(problems.flatMap(pathOf));
  const found = new Map<string, TextPosition>();
  const note = (path: JsonPath, line: number, column: number): boolean => {
    if (path.length > 0 && !wantedKeys.has(path.at(-1)!)) return false;
    const key = JSON.stringify(path);
    if (wanted.has(key) && !found.has(key)) found.set(key, { line: line + 1, column: column + 1 });
    return path.length === 0 || wanted.has(key);
  };
  visit(
    withoutByteOrderMark(text),
    {
      onObjectBegin: (_offset, _length, line, column, path) => note(path(), line, column),
      onArrayBegin: (_offset, _length, line, column, path) => note(path(), line, column),
      // The parser resumes after a skipped value only if it has these two.
      onObjectEnd: () => undefined,
      onArrayEnd: () => undefined,
      onObjectProperty: (name, _offset, _length, line, column, path) =>
        void note([...path(), name], line, column),
      onLiteralValue: (_value, _offset, _length, line, column, path) => void note(path(), line, column),
    },
    { allowTrailingComma: true },
  );
  return problems.map((problem, index) => {
    const position = prefixes[index].map((key) => found.get(key)).findLast(Boolean);
    return position ? { ...problem, position } : problem;
  });
}
