import {
  BLOCK_SIZE,
  defineNode,
  InputError,
  param,
  port,
  type Bank,
  type Clock,
  type Grain,
  type GrainContent,
} from '@grainloom/core';
import { GRAIN_METRICS, grainDistance } from '@grainloom/dsp';
import { filter, takeUntil, takeWhile, type Observable } from 'rxjs';
import { GRAIN_LIMITS } from './limits.ts';

const STEP = { min: 0, max: 1e12, integer: true, slider: [0, 1000], fixed: true, live: true } as const;
const BY_DISTANCE = { criterion: ['cauchy', 'convergent'] } as const;
/** Seconds by which two sums for one moment may differ. */
const ROUNDING = 1e-9;

function targetOf(bank: Bank | undefined, target: number): GrainContent {
  if (!bank) {
    const message =
      'the convergent criterion needs the bank that holds its target. Link one, or choose another criterion.';
    throw new InputError(message, { port: 'bank' });
  }
  const { grains } = bank;
  if (target < grains.length) return grains[target];
  throw new InputError(`the bank has no grain ${target}. Use a whole number below ${grains.length}.`, {
    param: 'target',
  });
}

/**
 * Passes the grains up to the last step. The stream stays open for the rest of that step's chord, and for earlier steps
 * that jitter has put after it.
 */
function endAtLast(
  grains: Observable<Grain>,
  lastStepAt: (grain: Grain) => number,
  clock: Clock,
  ticks: Observable<void>,
): Observable<Grain> {
  const end = { step: Infinity, run: Infinity, time: Infinity };
  const isWithin = ({ step, overtaking }: Grain): boolean =>
    step <= end.step && (overtaking?.run ?? 0) <= end.run;
  let final: Grain | undefined;
  const goesOnWith = (grain: Grain): boolean => {
    if (final) return grain.time === final.time;
    const last = isWithin(grain) ? lastStepAt(grain) : Infinity;
    if (last === Infinity) return true;
    end.step = last;
    if (grain.overtaking) end.run = grain.overtaking.run;
    else final = grain;
    end.time = Math.min(end.time, grain.time + (grain.overtaking?.seconds ?? 0));
    return true;
  };
  const isLastChord = (grain: Grain): boolean => !final || grain.step === final.step;
  const waitIsOver = ticks.pipe(filter(() => clock.offsetOf(end.time) < BLOCK_SIZE));
  return grains.pipe(takeWhile(goesOnWith), filter(isLastChord), filter(isWithin), takeUntil(waitIsOver));
}

/** Tells whether each grain is the first of a note. That need not be step 0, which may be late or dropped. */
function noteStarts(): (grain: Grain) => boolean {
  const before = { step: Infinity, time: -Infinity };
  // While grains that jitter has put out of order may still come, only a higher `run` tells a new note.
  const late = { until: -Infinity, run: 0 };
  return ({ step, time, overtaking }) => {
    const starts =
      time <= late.until + ROUNDING
        ? (overtaking?.run ?? 0) > late.run
        : step < before.step || (step === 0 && time > before.time);
    before.step = step;
    before.time = time;
    if (overtaking) {
      late.until = Math.max(late.until, time + overtaking.seconds);
      late.run = Math.max(late.run, overtaking.run);
    }
    return starts;
  };
}

export const grainHalt = defineNode({
  type: 'grain.halt',
  summary: 'Ends a stream of grains after a number of steps, or when it settles.',
  keywords: ['stop', 'end', 'finish', 'converge'],
  details:
    'The grain that meets the criterion is the last step to sound. It waits for earlier steps that jitter has put after it.',
  inputs: {
    grains: port.grains('The stream to end.'),
    bank: port.bank('Holds the target of the convergent criterion.', { optional: true }),
  },
  outputs: { grains: port.grains('The grains up to the halt.') },
  params: {
    steps: param.number({
      help: 'The last step to pass, whatever the criterion. Steps count from 0, so 15 steps are 16 grains.',
      default: 100,
      ...STEP,
    }),
    criterion: param.choice({
      help: 'What ends it sooner: nothing (steps), a grain near the one before (cauchy), or a grain near the target (convergent).',
      options: ['steps', 'cauchy', 'convergent'],
      live: true,
    }),
    epsilon: param.number({
      help: 'Two grains are near when they are no further apart than this.',
      default: 1,
      min: 0,
      max: 1e6,
      unit: 'Hz',
      scale: 'log',
      slider: [0.1, 4000],
      onlyWhen: BY_DISTANCE,
    }),
    metric: param.choice({
      help: 'The distance between grains: over all partials (hausdorff), at the worst level of membership (fuzzy-sup), or averaged over the levels, so that weak partials count for little (fuzzy-mean).',
      options: GRAIN_METRICS,
      live: true,
      onlyWhen: BY_DISTANCE,
    }),
    target: param.number({
      help: 'The grain of the bank to come near, counted from 0.',
      default: 0,
      min: 0,
      max: GRAIN_LIMITS.grainsInBank - 1,
      integer: true,
      slider: [0, 63],
      fixed: true,
      live: true,
      onlyWhen: { criterion: ['convergent'] },
    }),
    minSteps: param.number({
      help: 'The first step at which the criterion can end the stream.',
      default: 0,
      ...STEP,
      onlyWhen: BY_DISTANCE,
    }),
    scope: param.choice({
      help: 'Whether halting ends the whole stream, or only the present note. Choose note when a gate plays the chain, so that the next note starts afresh.',
      options: ['stream', 'note'],
    }),
  },
  create: ({ inputs, params, clock, ticks, watch, listen }) => {
    let target: GrainContent | undefined;
    let previous: Grain | undefined;
    listen(watch('bank', 'criterion', 'target'), () => {
      target = params.criterion === 'convergent' ? targetOf(inputs.bank.current, params.target) : undefined;
    });

    /** The last step to pass, if this grain settles that, and otherwise infinity. */
    const lastStepAt = (grain: Grain): number => {
      const other = params.criterion === 'cauchy' ? previous : target;
      previous = grain;
      // The last step may never come: a trigger upstream can drop it, and an edit can move it into the past.
      if (grain.step >= params.steps) return params.steps;
      if (!other || grain.step < params.minSteps) return Infinity;
      const isNear = grainDistance(params.metric, grain.partials, other.partials) <= params.epsilon;
      return isNear ? grain.step : Infinity;
    };

    if (params.scope === 'stream') return { grains: endAtLast(inputs.grains, lastStepAt, clock, ticks) };

    const startsNote = noteStarts();
    let lastStep = Infinity;
    const sounds = (grain: Grain): boolean => {
      if (startsNote(grain)) [previous, lastStep] = [undefined, Infinity];
      if (grain.step <= lastStep) lastStep = Math.min(lastStep, lastStepAt(grain));
      return grain.step <= lastStep;
    };
    return { grains: inputs.grains.pipe(filter(sounds)) };
  },
});
