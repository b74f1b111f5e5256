import { GRAPH_SETTINGS, quote } from '@grainloom/core';
import { InvalidArgumentError } from 'commander';
import { jsonOrWord, numberIn, type RenderCommandOptions } from '../commands/options.ts';

export const MOST_RESULTS = 100_000;
export const TOO_MANY = `A sweep has at most ${MOST_RESULTS} results. Use fewer seeds or values.`;

export interface Variation {
  /** `node.parameter` */
  readonly target: string;
  readonly values: readonly unknown[];
}

export interface Shard {
  /** From 1. */
  readonly part: number;
  readonly parts: number;
}

export interface SweepOptions extends RenderCommandOptions {
  readonly output: string;
  readonly seeds?: readonly number[];
  readonly vary?: readonly Variation[];
  readonly jobs?: number;
  readonly shard?: Shard;
}

export function readSeeds(text: string, earlier: readonly number[] = []): readonly number[] {
  const seeds = new Set(earlier);
  for (const item of text.split(',')) {
    const ends = /^\s*(-?\d+)(?:\.\.(-?\d+))?\s*$/.exec(item);
    if (!ends) throw new InvalidArgumentError('Write whole numbers and ranges, such as 1..100 or 1,5,9..12.');
    const [first, last] = [ends[1], ends[2] ?? ends[1]].map(numberIn(GRAPH_SETTINGS.seed));
    if (last < first) throw new InvalidArgumentError(`A range goes upwards: write ${last}..${first}.`);
    for (let seed = first; seed <= last; seed++) {
      if (seeds.add(seed).size > MOST_RESULTS) throw new InvalidArgumentError(TOO_MANY);
    }
  }
  return [...seeds];
}

/** Splits at the commas that are outside brackets and JSON strings. */
function splitValues(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|./gs)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (token === '"') throw new InvalidArgumentError('A quote is never closed.');
    if (token === ',' && depth === 0) items.push('');
    else items[items.length - 1] += token;
  }
  if (depth !== 0) throw new InvalidArgumentError('Its brackets do not match.');
  return items.map((item) => item.trim());
}

const NUMBER = String.raw`(-?\d*\.?\d+)`;
const RANGE = new RegExp(`^${NUMBER}\\.\\.${NUMBER}(?::${NUMBER})?$`);

/** The values that one item stands for: itself, or those of a range such as 2..8 or 0..1:0.25. */
function valuesOf(item: string): unknown[] {
  const texts = RANGE.exec(item)?.slice(1);
  if (!texts) return [jsonOrWord(item)];
  const decimals = Math.max(...texts.map((text) => text?.split('.')[1]?.length ?? 0));
  // Counted in whole units of the last decimal, so that 0.1 + 0.2 is 0.3.
  const unit = 10 ** decimals;
  const [first, last, step] = texts.map((text) => Math.round(Number(text ?? 1) * unit));
  if (last < first) throw new InvalidArgumentError(`A range goes upwards: write ${texts[1]}..${texts[0]}.`);
  if (!(step > 0) || (texts[2] === undefined && (last - first) % step !== 0))
    throw new InvalidArgumentError(
      `Give the range ${texts[0]}..${texts[1]} a step above 0, as in 0..1:0.25.`,
    );
  const length = Math.floor((last - first) / step) + 1;
  if (!(length <= MOST_RESULTS)) throw new InvalidArgumentError(TOO_MANY);
  return Array.from({ length }, (_, index) => (first + index * step) / unit);
}

export function addVariation(text: string, earlier: readonly Variation[] = []): readonly Variation[] {
  const equals = text.indexOf('=');
  if (equals < 1)
    throw new InvalidArgumentError('Write it as NODE.PARAM=a,b,c, such as chain.rate=10,20,40.');
  const target = text.slice(0, equals);
  if (earlier.some((other) => other.target === target)) {
    throw new InvalidArgumentError(`${quote(target)} is varied twice. Give all its values in one list.`);
  }
  const items = splitValues(text.slice(equals + 1));
  if (items.includes('')) throw new InvalidArgumentError('A value is missing. Write "" for an empty text.');
  const distinct = new Map(items.flatMap(valuesOf).map((value) => [JSON.stringify(value), value]));
  return [...earlier, { target, values: [...distinct.values()] }];
}

export const countOf = ({ seeds, vary = [] }: SweepOptions): number =>
  vary.reduce((product, { values }) => product * values.length, seeds?.length ?? 1);

export function readShard(text: string): Shard {
  const [part, parts] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (part < 1 || part > parts) {
    throw new InvalidArgumentError('Write it as K/N with K from 1 to N, such as 3/10.');
  }
  return { part, parts };
}
