import { describeProblem, formatPortRef, parsePortRef, type Overrides, type Problem } from '@grainloom/core';
import { ClosedPipeError, STDERR, STDOUT, writeAll } from '@grainloom/host-node';

const CLEAR_LINE = '\r\u001b[K';
/** Control characters, and those that reorder or break a line. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

let showsStatus = false;

/** Text that cannot drive a terminal or pass for another line. */
function printable(text: string): string {
  return text.replace(UNPRINTABLE, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

const joinLines = (lines: readonly string[]): string => lines.map((line) => `${printable(line)}\n`).join('');

function writeToStandardError(text: string): void {
  try {
    writeAll(STDERR, Buffer.from(text));
  } catch (error) {
    // The work goes on even if standard error has been closed.
    if (!(error instanceof ClosedPipeError)) throw error;
  }
}

/** Shows a line that the next one replaces. Only for a terminal. */
export function showStatus(text: string): void {
  showsStatus = true;
  writeToStandardError(CLEAR_LINE + text);
}

export function clearStatus(): void {
  if (showsStatus) writeToStandardError(CLEAR_LINE);
  showsStatus = false;
}

export function printResult(...lines: readonly string[]): void {
  writeAll(STDOUT, Buffer.from(joinLines(lines)));
}

export function printMessage(...lines: readonly string[]): void {
  clearStatus();
  writeToStandardError(joinLines(lines));
}

/** For what has no place in a graph. */
export function printWarning(message: string): void {
  printMessage(`grainloom: warning: ${message}`);
}

/** The graph file that problems come from, and what the call changed in it. */
export interface Origin {
  readonly path: string;
  readonly options: Overrides;
}

/** `file:line:column`, or the option that caused the problem. */
function placeOf({ node, param, port, path: keys, position }: Problem, { path, options }: Origin): string {
  const setting = Object.keys(options.set ?? {})
    .map(parsePortRef)
    .find((target) => target && target.node === node && target.port === (param ?? port));
  if (setting && keys?.[0] !== 'links') return `${path} (--set ${formatPortRef(setting)})`;
  return position ? `${path}:${position.line}:${position.column}` : path;
}

export function printProblems(problems: readonly Problem[], origin?: Origin): void {
  for (const problem of problems) {
    const place = origin ? placeOf(problem, origin) : 'grainloom';
    printMessage(`${place}: ${problem.severity}: ${describeProblem(problem)}`);
  }
}
