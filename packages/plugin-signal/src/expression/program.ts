import { BLOCK_SIZE } from '@grainloom/core';
import { pow } from '@grainloom/maths';
import { add, choose, divide, multiply, power, subtract, type Operation } from './operations.ts';
import type { Expression, Variable } from './parse.ts';

/** A value for each frame of a block. While it is steady, only the first is written. */
export interface Register {
  readonly values: Float64Array;
  isSteady: boolean;
}

interface Step {
  readonly operation: Operation;
  readonly operands: readonly Register[];
  readonly result: Register;
}

const createRegister = (): Register => ({ values: new Float64Array(BLOCK_SIZE), isSteady: true });

/** An index ANDed with this stays on the first value of a steady register. */
const maskOf = ({ isSteady }: Register): number => (isSteady ? 0 : BLOCK_SIZE - 1);

function runStep({ operation, operands, result }: Step): void {
  const [first, second = first, third = first] = operands;
  const x = first.values;
  const y = second.values;
  const z = third.values;
  const xMask = maskOf(first);
  const yMask = maskOf(second);
  const zMask = maskOf(third);
  const last = xMask | yMask | zMask;
  const out = result.values;
  result.isSteady = last === 0;
  // A call through `operation` costs ten times as much as arithmetic, so the commonest have their own loops.
  if (operation === add) for (let at = 0; at <= last; at++) out[at] = x[at & xMask] + y[at & yMask];
  else if (operation === subtract) for (let at = 0; at <= last; at++) out[at] = x[at & xMask] - y[at & yMask];
  else if (operation === multiply) for (let at = 0; at <= last; at++) out[at] = x[at & xMask] * y[at & yMask];
  else if (operation === divide) for (let at = 0; at <= last; at++) out[at] = x[at & xMask] / y[at & yMask];
  else if (operation === power)
    for (let at = 0; at <= last; at++) out[at] = pow(x[at & xMask], y[at & yMask]);
  else if (operation === choose)
    for (let at = 0; at <= last; at++) out[at] = x[at & xMask] ? y[at & yMask] : z[at & zMask];
  else for (let at = 0; at <= last; at++) out[at] = operation(x[at & xMask], y[at & yMask], z[at & zMask]);
}

/** An expression as steps over whole blocks. A step whose operands are steady is worked out once a block. */
export class Program {
  /** Those that the expression reads. Fill them before `run`. */
  readonly variables = new Map<Variable, Register>();
  readonly #steps: Step[] = [];
  readonly #result: Register;

  constructor(expression: Expression) {
    this.#result = this.#compile(expression);
  }

  /** The memory that it holds. */
  get bytes(): number {
    return 2 * this.#steps.length * this.#result.values.byteLength;
  }

  run(output: Float32Array): void {
    for (const step of this.#steps) runStep(step);
    const { values, isSteady } = this.#result;
    if (isSteady) output.fill(values[0]);
    else output.set(values);
  }

  #compile(expression: Expression): Register {
    const result = (typeof expression === 'string' && this.variables.get(expression)) || createRegister();
    if (typeof expression === 'number') result.values[0] = expression;
    else if (typeof expression === 'string') this.variables.set(expression, result);
    else {
      const operands = expression.operands.map((operand) => this.#compile(operand));
      this.#steps.push({ operation: expression.operation, operands, result });
    }
    return result;
  }
}
