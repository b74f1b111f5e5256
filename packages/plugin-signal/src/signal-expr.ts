import { BLOCK_SIZE, channelOf, defineNode, fillBlocks, param, port } from '@grainloom/core';
import { FUNCTIONS } from './expression/operations.ts';
import { EXPRESSION_LIMITS, parseExpression } from './expression/parse.ts';
import { Program } from './expression/program.ts';
import { endWithLongest } from './longest-input.ts';

const operand = port.signal('A signal for the expression to read. With no link it is 0.', { optional: true });

/** Returns the first frame that was not finite, or -1. */
function zeroNonFinite(samples: Float32Array): number {
  let first = -1;
  for (let frame = BLOCK_SIZE - 1; frame >= 0; frame--) {
    if (Number.isFinite(samples[frame])) continue;
    samples[frame] = 0;
    first = frame;
  }
  return first;
}

export const signalExpr = defineNode({
  type: 'signal.expr',
  summary: 'Computes a formula of up to four signals and the time, for each frame and channel.',
  keywords: ['math', 'expression', 'function', 'waveshaper', 'distortion', 'saturation', 'clip'],
  details:
    'From the highest precedence to the lowest, the operators are `^`; `-` and `!` before a value; `*`, `/` and `%`; `+` and ' +
    '`-`; `<`, `<=`, `>` and `>=`; `==` and `!=`; `&&`; `||`; and `?:`. So `-2^2` is −4. True is 1, false is 0, and ' +
    `a remainder has the sign of its divisor. The functions are ${[...FUNCTIONS.keys()].join(', ')}; angles are in ` +
    `radians, and log is natural. Nesting is limited to ${EXPRESSION_LIMITS.depth} levels. A result that is not ` +
    'finite becomes 0, with a warning. It ends when all of its linked inputs have, unless it has none or reads `t`.',
  inputs: { a: operand, b: operand, c: operand, d: operand },
  outputs: { out: port.signal('The result.') },
  params: {
    expression: param.text({
      help: 'A formula in a, b, c, d, pi and t, the seconds since the piece began.',
      default: 'a',
      maxLength: EXPRESSION_LIMITS.length,
      check: parseExpression,
    }),
  },
  create: ({ inputs, params, channels, clock, ticks, warn, holdMemory }) => {
    const program = new Program(parseExpression(params.expression));
    holdMemory(program.bytes);
    const linked = Object.values(inputs).filter((input) => input.linked);
    const isEndless = linked.length === 0 || program.variables.has('t');
    for (const name of ['a', 'b', 'c', 'd'] as const) {
      if (program.variables.has(name) && !inputs[name].linked)
        warn(`it reads "${name}", which has no link and is 0. Link a signal to it.`, { param: 'expression' });
    }
    let hasWarned = false;

    const readVariables = (channel: number): void =>
      program.variables.forEach((register, name) => {
        register.isSteady = name !== 't' && inputs[name].isSteady(channel);
        if (name !== 't') return register.values.set(channelOf(inputs[name].current, channel));
        for (let frame = 0; frame < BLOCK_SIZE; frame++)
          register.values[frame] = (clock.frame + frame) / clock.sampleRate;
      });

    const out = fillBlocks(ticks, channels, (block) => {
      block.channels.forEach((samples, channel) => {
        readVariables(channel);
        program.run(samples);
        const fault = zeroNonFinite(samples);
        if (fault < 0 || hasWarned) return;
        hasWarned = true;
        const seconds = ((clock.frame + fault) / clock.sampleRate).toFixed(3);
        warn(
          `the result is not finite at ${seconds} s, and is 0 wherever that happens. Look for a division by 0, or a root or logarithm out of range.`,
          { param: 'expression' },
        );
      });
      return isEndless ? undefined : endWithLongest(block, linked);
    });
    return { out };
  },
});
