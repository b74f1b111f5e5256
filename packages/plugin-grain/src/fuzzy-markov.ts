import {
  defineNode,
  InputError,
  port,
  StepTimer,
  type Matrix,
  type ParamValues,
  type Random,
  type Vector,
} from '@grainloom/core';
import { ReplaySubject, Subject } from 'rxjs';
import { BankWeights, checkBankHasGrains, checkMatrixFits } from './bank-sizes.ts';
import { MARKOV_PARAMS } from './fuzzy-markov-params.ts';
import { CLOCK_INPUT, GrainStream } from './grain-stream.ts';
import { patternWeights, startWeights } from './maths/chain-patterns.ts';
import { ChainWalk } from './maths/chain-walk.ts';
import { fuzzyWeights, SLOW_PRODUCT_STATES, TransitionTable } from './maths/transition-table.ts';
import { normalised, sumOf } from './maths/weights.ts';

type MarkovParams = ParamValues<typeof MARKOV_PARAMS>;

const DEAD_END =
  'the membership and the bias leave a grain with nowhere to go, so it follows the plain transitions. Give each row a weight above 0 to avoid this.';

const slowProduct = (size: number): string =>
  `multiplying two matrices of ${size} states delays the start, by a minute or more at 4096. Use fewer grains, or "elementwise".`;

function buildTable(
  params: MarkovParams,
  size: number,
  random: Random,
  onDeadEnd: () => void,
): TransitionTable {
  const { transitions, pattern, membership, combine } = params;
  checkBankHasGrains(size);
  checkMatrixFits(transitions, size, 'transitions');
  checkMatrixFits(membership, size, 'membership');
  const emptyRow = transitions.findIndex((row) => sumOf(row) === 0);
  if (emptyRow >= 0) {
    const message = `row ${emptyRow} is all zeros, so no grain could follow that one. Give it a weight above 0.`;
    throw new InputError(message, { param: 'transitions' });
  }
  const weights =
    transitions.length > 0 ? transitions : patternWeights(pattern, size, random.fork('pattern'));
  const crisp = weights.map(normalised);
  return new TransitionTable(crisp, fuzzyWeights(crisp, membership, combine), onDeadEnd);
}

function checkInitial(initial: readonly number[]): readonly number[] {
  if (initial.length === 0 || sumOf(initial) > 0) return initial;
  throw new InputError('every weight is 0, so no grain could be first. Raise one.', { param: 'initial' });
}

export const fuzzyMarkov = defineNode({
  type: 'fuzzy.markov',
  summary: 'Plays the grains of a bank in the order of a Markov chain that their memberships reshape.',
  keywords: ['granular', 'sequencer', 'random', 'probability', 'generative', 'stochastic'],
  details:
    'It runs for ever, or until its gate or its clock has ended; grain.halt can end it. An edit of the bank or of a matrix takes effect at the next step. A vector that is linked to bias or initial is stretched or shrunk to fit the bank. Jitter never delays a grain by more than a minute.',
  inputs: {
    bank: port.bank('The grains, one for each state.'),
    gate: port.signal('Runs the chain while it is above 0, from step 0 at each rise.', {
      optional: true,
      mono: true,
    }),
    clock: CLOCK_INPUT,
  },
  outputs: {
    grains: port.grains('One grain at each step.'),
    probabilities: port.vector('The chance of each state at each step.'),
    matrix: port.matrix('The transition matrix P, with the membership and the bias applied.'),
  },
  params: MARKOV_PARAMS,
  create: ({ inputs, params, controls, clock, ticks, random, watch, listen, isWanted, warn, holdMemory }) => {
    const stream = new GrainStream(controls, random);
    const probabilities = new Subject<Vector>();
    const matrix = new ReplaySubject<Matrix>(1);
    const walk = new ChainWalk(random.fork('walk'));
    const bias = new BankWeights(controls.bias, 'bias');
    const initial = new BankWeights(controls.initial, 'initial');
    let table: TransitionTable;

    const initialAt = (time: number): number[] => {
      const weights = checkInitial(initial.at(time, table.size));
      return normalised(
        weights.length > 0 ? weights : startWeights(params.start, table.size, random.fork('start')),
      );
    };

    const play = (step: number, time: number): void => {
      const isWatched = isWanted('probabilities');
      table.setBias(bias.at(time, table.size));
      if (step === 0) walk.begin(initialAt(time), params.selection);
      else walk.advance(table, params.selection, isWatched);

      const interval = timer.intervalAt(time);
      const { state } = walk;
      stream.send(inputs.bank.current.grains[state], state, step, time, stream.drawDelay(time, interval));
      if (isWatched && walk.probabilities)
        probabilities.next({ time, duration: interval, values: walk.probabilities });
    };

    const timer = new StepTimer(
      { clock, rate: controls.rate, delay: controls.delay, gate: inputs.gate, pulses: inputs.clock },
      play,
    );
    listen(watch('bank', 'transitions', 'pattern', 'membership', 'combine', 'bias'), () => {
      const size = inputs.bank.current.grains.length;
      // The table's three matrices, and the one that is sent.
      holdMemory(4 * 8 * size * size);
      if (params.combine === 'product' && params.membership.length >= SLOW_PRODUCT_STATES)
        warn(slowProduct(size), { param: 'combine' });
      table = buildTable(params, size, random, () => warn(DEAD_END));
      table.setBias(bias.at(clock.time, table.size));
      matrix.next(table.toMatrix());
    });
    listen(watch('bank', 'initial'), () => checkInitial(initial.at(clock.time, table.size)));
    listen(watch('delay'), () => timer.followDelay());
    listen(ticks, () => {
      if (timer.runBlock()) return;
      stream.grains.complete();
      probabilities.complete();
    });
    return { grains: stream.grains, probabilities, matrix };
  },
});
