import { atan, atan2, cos, exp, exp2, log, log10, log2, pow, sin, tan, tanh } from '@grainloom/maths';

/** A function of one to three numbers. Its `length` is how many it takes. */
export type Operation = (x: number, y: number, z: number) => number;

export const choose: Operation = (condition, yes, no) => (condition ? yes : no);

export const PREFIXES = new Map<string, Operation>([
  ['-', (x) => -x],
  ['+', (x) => x],
  ['!', (x) => Number(!x)],
]);

/** The remainder has the sign of the divisor, so that a phase wraps alike on both sides of 0. */
const mod: Operation = (x, y) => {
  const rest = x % y;
  return rest * y < 0 ? rest + y : rest;
};
export const add: Operation = (x, y) => x + y;
export const subtract: Operation = (x, y) => x - y;
export const multiply: Operation = (x, y) => x * y;
export const divide: Operation = (x, y) => x / y;
export const power: Operation = (x, y) => pow(x, y);

/** From the loosest to the tightest. All group to the left; `^` is tighter still, and groups to the right. */
export const INFIXES: readonly ReadonlyMap<string, Operation>[] = (
  [
    { '||': (x, y) => (x || y ? 1 : 0) },
    { '&&': (x, y) => (x && y ? 1 : 0) },
    { '==': (x, y) => Number(x === y), '!=': (x, y) => Number(x !== y) },
    {
      '<': (x, y) => Number(x < y),
      '<=': (x, y) => Number(x <= y),
      '>': (x, y) => Number(x > y),
      '>=': (x, y) => Number(x >= y),
    },
    { '+': add, '-': subtract },
    { '*': multiply, '/': divide, '%': mod },
  ] as Record<string, Operation>[]
).map((level) => new Map(Object.entries(level)));

export const FUNCTIONS = new Map(
  Object.entries<Operation>({
    sin,
    cos,
    tan,
    asin: (x) => atan2(x, Math.sqrt((1 - x) * (1 + x))),
    acos: (x) => atan2(Math.sqrt((1 - x) * (1 + x)), x),
    atan,
    atan2,
    sinh: (x) => (exp(x) - exp(-x)) / 2,
    cosh: (x) => (exp(x) + exp(-x)) / 2,
    tanh,
    exp,
    exp2,
    log,
    log2,
    log10,
    pow: power,
    sqrt: Math.sqrt,
    abs: Math.abs,
    sign: Math.sign,
    floor: Math.floor,
    ceil: Math.ceil,
    round: Math.round,
    trunc: Math.trunc,
    fract: (x) => x - Math.floor(x),
    mod,
    min: (x, y) => Math.min(x, y),
    max: (x, y) => Math.max(x, y),
    clamp: (x, low, high) => Math.min(Math.max(x, low), high),
  }),
);

/** These take any number of values from two up. */
export const FOLDS: ReadonlySet<string> = new Set(['min', 'max']);
