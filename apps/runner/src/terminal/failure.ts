import { EndlessError, GraphError, InputError, messageOf, NodeFailure, type Problem } from '@grainloom/core';
import { ClosedPipeError } from '@grainloom/host-node';
import { CommanderError } from 'commander';
import type { GraphFile } from '../graph-file.ts';
import { printProblems } from './print.ts';

export const EXIT = { success: 0, failure: 1, badInput: 2, interrupted: 130 } as const;

export function problemsOf(error: unknown, graph?: GraphFile): readonly Problem[] {
  if (error instanceof GraphError) return error.problems;
  if (error instanceof NodeFailure) return [graph?.explain(error) ?? error.problem];
  const cure = error instanceof EndlessError ? ' Give a --duration, or raise --max-duration.' : '';
  const source = graph?.plugins.placeOf(error);
  return [{ severity: 'error', message: messageOf(error) + cure + (source ? ` (${source})` : '') }];
}

export function isBadInput(error: unknown): boolean {
  if (error instanceof NodeFailure) return error.isBadInput;
  return error instanceof GraphError || error instanceof InputError;
}

/** Tells the user what went wrong, and returns the exit status. */
export function reportFailure(error: unknown, graph?: GraphFile): number {
  if (error instanceof ClosedPipeError) return EXIT.success;
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  const problems = problemsOf(error, graph);
  printProblems(graph?.place(problems) ?? problems.map((problem) => ({ place: 'grainloom', problem })));
  return isBadInput(error) ? EXIT.badInput : EXIT.failure;
}

/** Does a command's work on one graph. A failure is reported against that file and sets the exit status. */
export async function workOn(graph: GraphFile, work: (graph: GraphFile) => Promise<void>): Promise<void> {
  try {
    await work(graph);
  } catch (error) {
    process.exitCode = Math.max(Number(process.exitCode ?? EXIT.success), reportFailure(error, graph));
  }
}
