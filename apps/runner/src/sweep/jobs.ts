import { parse } from 'node:path';
import { InputError, quote } from '@grainloom/core';
import { sha256Of } from '@grainloom/host-node';
import { countOf, MOST_RESULTS, TOO_MANY, type SweepOptions } from './arguments.ts';

const LONGEST_LABEL = 120;
const LONGEST_STEM = 40;
const HASH_DIGITS = 10;

/** By `node.parameter`. */
export type Values = Readonly<Record<string, unknown>>;

/** One combination. */
export interface Job {
  /** The name of its files, without an extension. */
  readonly name: string;
  readonly seed: number;
  readonly values: Values;
}

const safe = (text: string): string => text.replace(/[^\w.-]+/g, '-');

export const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

/** Whether no other value has the same spelling in a name, even on a disk that ignores case. */
function spellsItself(value: unknown): boolean {
  if (typeof value === 'string') return /^(?!(?:true|false)$)[a-z][a-z\d-]*$/.test(value);
  return typeof value === 'boolean' || (typeof value === 'number' && /^[\d.-]+$/.test(String(value)));
}

function labelOf(values: Values): string {
  const entries = Object.entries(values);
  const label = entries.map(([target, value]) => safe(`_${target}-${textOf(value)}`)).join('');
  if (label.length <= LONGEST_LABEL && Object.values(values).every(spellsItself)) return label;
  const hash = sha256Of(Buffer.from(JSON.stringify(values))).slice(0, HASH_DIGITS);
  return `${label.slice(0, LONGEST_LABEL).replace(/-+/g, '-').replace(/-$/, '')}_${hash}`;
}

/** Every combination, the seeds changing fastest. */
export function jobsOf(graphPath: string, graphSeed: number, options: SweepOptions): Job[] {
  const { seeds = [graphSeed], vary = [], set = {} } = options;
  const count = countOf(options);
  if (count > MOST_RESULTS) throw new InputError(`these are ${count} combinations. ${TOO_MANY}`);
  let combinations: Values[] = [{}];
  // Sorted, so that names and shards do not depend on the order of the options.
  for (const { target, values } of [...vary].sort((a, b) => (a.target < b.target ? -1 : 1))) {
    if (Object.hasOwn(set, target)) {
      throw new InputError(`${quote(target)} has both --set and --vary. Leave out one of them.`);
    }
    combinations = combinations.flatMap((earlier) =>
      values.map((value) => ({ ...earlier, [target]: value })),
    );
  }
  const stem =
    safe(parse(graphPath).name)
      .replace(/^[.-]+/, '')
      .slice(0, LONGEST_STEM) || 'sweep';
  return combinations.flatMap((values) => {
    const label = labelOf(values);
    return seeds.map((seed) => ({ name: `${stem}${label}_seed-${seed}`, seed, values }));
  });
}

/** The options of the single render that makes the same sound. */
export function optionsFor({ seed, values }: Job, options: SweepOptions): SweepOptions {
  return { ...options, seed, set: { ...options.set, ...values } };
}

function compareValues(a: unknown, b: unknown): number {
  if (typeof a === 'number' && typeof b === 'number') return a - b;
  if (typeof a === 'number' || typeof b === 'number') return typeof a === 'number' ? -1 : 1;
  const [first, second] = [a, b].map((value) => JSON.stringify(value));
  return Number(first > second) - Number(first < second);
}

/** By values and then by seed, whichever calls made them. */
export function compareJobs(a: Job, b: Job): number {
  const targets = Object.keys(a.values);
  const orders = [
    compareValues(targets, Object.keys(b.values)),
    ...targets.map((target) => compareValues(a.values[target], b.values[target])),
    a.seed - b.seed,
  ];
  return orders.find((order) => order !== 0) ?? compareValues(a.name, b.name);
}
