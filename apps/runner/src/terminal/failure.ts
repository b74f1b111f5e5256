import { EndlessError, GraphError, InputError, messageOf, NodeFailure, type Problem } from '@grainloom/core';
import { ClosedPipeError } from '@grainloom/host-node';
import { CommanderError } from 'commander';
import { printProblems, type Origin } from './print.ts';

export const EXIT = { success: 0, failure: 1, badInput: 2, interrupted: 130 } as const;

interface FailedCall extends Origin {
  /** Nothing if its graph could not be opened. */
  problemsOf(error: unknown): Problem[] | undefined;
}

export function problemsOf(error: unknown, call?: FailedCall): readonly Problem[] {
  const problem = (message: string): Problem[] => [{ severity: 'error', message }];
  if (error instanceof EndlessError) {
    return problem(`${error.message} Give a --duration, or raise --max-duration.`);
  }
  return (
    call?.problemsOf(error) ?? (error instanceof GraphError ? error.problems : problem(messageOf(error)))
  );
}

export function isBadInput(error: unknown): boolean {
  if (error instanceof NodeFailure) return error.isBadInput;
  return error instanceof GraphError || error instanceof InputError;
}

/** Tells the user what went wrong, and returns the exit status. */
export function reportFailure(error: unknown, call?: FailedCall): number {
  if (error instanceof ClosedPipeError) return EXIT.success;
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badInput;
  printProblems(problemsOf(error, call), call);
  return isBadInput(error) ? EXIT.badInput : EXIT.failure;
}
