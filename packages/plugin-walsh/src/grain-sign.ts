import { InputError, param, port, type Grain, type Matrix, type NodeContext } from '@grainloom/core';
import { WALSH_ORDERINGS, walshSign } from '@grainloom/dsp';
import { exp2 } from '@grainloom/maths';
import { map, type Observable } from 'rxjs';
import { WALSH_LIMITS } from './limits.ts';

export const patternOutput = port.matrix(
  'The function, as one row of +1 and −1. It shows the typed parameters, and ignores links to them.',
);

export const grainSignParams = {
  index: param.number({
    help: 'Which Walsh function, from 0 to the order minus 1. A linked index is clamped to that range.',
    default: 1,
    min: 0,
    max: WALSH_LIMITS.walshOrder - 1,
    integer: true,
    slider: [0, 15],
  }),
  order: param.number({
    help: 'The number of steps after which the pattern repeats.',
    default: 16,
    min: 2,
    max: WALSH_LIMITS.walshOrder,
    integer: true,
    powerOfTwo: true,
    scale: 'log',
    fixed: true,
    live: true,
  }),
  ordering: param.choice({
    help: 'How the functions are numbered: by their changes of sign, as Hadamard rows, or after Paley.',
    options: WALSH_ORDERINGS,
    live: true,
  }),
  signs: param.list({
    help: 'A repeating pattern of any length to use in place of the function, with one value for each step. Values above 0 count as +1.',
    min: -1000,
    max: 1000,
    maxLength: 65536,
  }),
};

type SignContext = Pick<
  NodeContext<object, object, typeof grainSignParams>,
  'params' | 'controls' | 'watch' | 'listen'
>;

function signAt({ index, order, ordering, signs }: SignContext['params'], step: number): 1 | -1 {
  if (signs.length > 0) return signs[step % signs.length] > 0 ? 1 : -1;
  return walshSign(Math.min(index, order - 1), step, order, ordering);
}

/** Gives the sign of the chosen function at a grain's step. Refuses a typed index that the order lacks. */
export function followGrainSign({ params, controls, watch, listen }: SignContext): (grain: Grain) => 1 | -1 {
  listen(watch('index', 'order', 'signs'), () => {
    const { index, order, signs } = params;
    if (controls.index.linked || signs.length > 0 || index < order) return;
    throw new InputError(
      `order ${order} has functions 0 to ${order - 1}, not ${index}. Lower the index, or raise the order to ${exp2(32 - Math.clz32(index))}.`,
      { param: 'index' },
    );
  });
  return ({ step }) => signAt(params, step);
}

export function followPattern({ params, watch }: SignContext): Observable<Matrix> {
  return watch('index', 'order', 'ordering', 'signs').pipe(
    map(() => [
      Array.from({ length: params.signs.length || params.order }, (_, step) => signAt(params, step)),
    ]),
  );
}
