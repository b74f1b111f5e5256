import { isSameValue, ownValue, Ramp, type GraphDocument, type ParamSpec } from '@grainloom/core';
import { readTyped } from './param-reading.ts';

/** A timeline entry that sets one parameter. Its ramp counts in seconds. */
export interface Move {
  readonly at: number;
  /** Undefined once the timeline has changed to another graph, which has values of its own. */
  readonly value: unknown;
  readonly ramp?: Ramp;
}

/** A graph whose timeline can reach a parameter, and what it calls that parameter. */
export type Naming = readonly [graph: GraphDocument, name: string];

const valueOf = ({ value, ramp }: Move, seconds: number): unknown => ramp?.valueAt(seconds) ?? value;

/** What the timelines do to a parameter that starts from this value, in order of time. */
export function movesOf(namings: readonly Naming[], spec: ParamSpec, first: unknown): Move[] {
  const entries = namings.flatMap(([{ timeline = [], snapshots }, name]) =>
    timeline.flatMap(({ at, over = 0, set, snapshot, graph }) => {
      const given = ownValue(snapshot === undefined ? set : ownValue(snapshots, snapshot), name);
      const value = given === undefined ? undefined : readTyped(spec, given).value;
      return graph || value !== undefined ? [{ at, over, value }] : [];
    }),
  );
  const moves: Move[] = [];
  for (const { at, over, value } of entries.toSorted((a, b) => a.at - b.at)) {
    const last = moves.at(-1);
    if (value === undefined) return last ? [...moves, { at, value }] : [];
    // A snapshot names every parameter, and most of them stay where they are.
    if (!last && isSameValue(value, first)) continue;
    moves.push({ at, value, ramp: Ramp.between(spec, last ? valueOf(last, at) : first, value, at, over) });
  }
  return moves;
}

/** Undefined before the first move. */
export function movedValueAt(moves: readonly Move[], seconds: number): unknown {
  const move = moves.findLast(({ at }) => at <= seconds);
  return move && valueOf(move, seconds);
}
