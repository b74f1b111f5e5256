import {
  defineNode,
  InputError,
  port,
  StepTimer,
  type Grain,
  type Matrix,
  type ParamValues,
  type Random,
  type Vector,
} from '@grainloom/core';
import { pow } from '@grainloom/maths';
import { ReplaySubject, Subject } from 'rxjs';
import { checkListFits, checkMatrixFits } from './bank-sizes.ts';
import { MARKOV_PARAMS } from './fuzzy-markov-params.ts';
import { patternWeights, startWeights } from './maths/chain-patterns.ts';
import { ChainWalk } from './maths/chain-walk.ts';
import { fuzzyWeights, TransitionTable } from './maths/transition-table.ts';
import { normalised, sumOf } from './maths/weights.ts';

type MarkovParams = ParamValues<typeof MARKOV_PARAMS>;

const DEAD_END =
  'the membership and the bias leave a grain with nowhere to go, so it follows the plain transitions. Give each row a weight above 0 to avoid this.';

/** Seconds. A rate that is passing through 0 must not put a grain off for hours. */
const LONGEST_JITTER = 60;

function buildTable(
  params: MarkovParams,
  size: number,
  random: Random,
  onDeadEnd: () => void,
): TransitionTable {
  const { transitions, pattern, membership, combine } = params;
  if (size === 0) throw new InputError('the bank is empty. Give it at least one grain.', { port: 'bank' });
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

function checkInitial(initial: readonly number[], size: number): void {
  checkListFits(initial, size, 'initial');
  if (initial.length === 0 || sumOf(initial) > 0) return;
  throw new InputError('every weight is 0, so no grain could be first. Raise one.', { param: 'initial' });
}

export const fuzzyMarkov = defineNode({
  type: 'fuzzy.markov',
  summary: 'Plays the grains of a bank in the order of a Markov chain that their memberships reshape.',
  details:
    'It runs for ever, or with a gate until that has ended; grain.halt can end it. An edit of the bank or of a matrix takes effect at the next step.',
  inputs: {
    bank: port.bank('The grains, one for each state.'),
    gate: port.signal('Runs the chain while it is above 0, from step 0 at each rise.', {
      optional: true,
      mono: true,
    }),
  },
  outputs: {
    grains: port.grains('One grain at each step.'),
    probabilities: port.vector('The chance of each state at each step.'),
    matrix: port.matrix('The transition matrix P, with the membership and the bias applied.'),
  },
  params: MARKOV_PARAMS,
  create: ({ inputs, params, controls, clock, ticks, random, watch, listen, isWanted, warn, holdMemory }) => {
    const grains = new Subject<Grain>();
    const probabilities = new Subject<Vector>();
    const matrix = new ReplaySubject<Matrix>(1);
    const walk = new ChainWalk(random.fork('walk'));
    const jitters = random.fork('jitter');
    let table: TransitionTable;
    let run = 0;
    let latestOnset = 0;

    // Jitter is a share of a step, so a step can overtake those before it when the rate rises.
    const send = (grain: Grain): void => {
      if (grain.step === 0) run++;
      const seconds = latestOnset - grain.time;
      latestOnset = Math.max(latestOnset, grain.time);
      grains.next(seconds > 0 ? { ...grain, overtaking: { seconds, run } } : grain);
    };

    const followBias = (time: number): void => {
      const bias = controls.bias.at(time);
      checkListFits(bias, table.size, 'bias');
      table.setBias(bias);
    };

    const initialAt = (time: number): number[] => {
      const initial = controls.initial.at(time);
      checkInitial(initial, table.size);
      return normalised(
        initial.length > 0 ? initial : startWeights(params.start, table.size, random.fork('start')),
      );
    };

    const play = (step: number, time: number): void => {
      const isWatched = isWanted('probabilities');
      followBias(time);
      if (step === 0) walk.begin(initialAt(time), params.selection);
      else walk.advance(table, params.selection, isWatched);

      const period = 1 / controls.rate.at(time);
      const interval = Number.isFinite(period) ? period : 0;
      const latest = Math.min(controls.jitter.at(time) * interval, LONGEST_JITTER);
      const { partials, slice } = inputs.bank.current.grains[walk.state];
      send({
        time: time + latest * jitters.next(),
        duration: controls.duration.at(time),
        step,
        state: walk.state,
        reversed: false,
        gain: 1,
        pan: 0,
        partials,
        slice,
      });
      if (isWatched && walk.probabilities)
        probabilities.next({ time, duration: interval, values: walk.probabilities });
    };

    const timer = new StepTimer(
      { clock, rate: controls.rate, delay: controls.delay, gate: inputs.gate },
      play,
    );
    listen(watch('bank', 'transitions', 'pattern', 'membership', 'combine', 'bias'), () => {
      // The table's three matrices, and the one that is sent.
      holdMemory(4 * 8 * pow(inputs.bank.current.grains.length, 2));
      table = buildTable(params, inputs.bank.current.grains.length, random, () => warn(DEAD_END));
      followBias(clock.time);
      matrix.next(table.toMatrix());
    });
    listen(watch('bank', 'initial'), () => checkInitial(params.initial, table.size));
    listen(watch('delay'), () => timer.followDelay());
    listen(ticks, () => {
      if (timer.runBlock()) return;
      grains.complete();
      probabilities.complete();
    });
    return { grains, probabilities, matrix };
  },
});
