import { defineNode, InputError, port, StepTimer, type Cells, type Vector } from '@grainloom/core';
import { Kernels, VoterGrid } from '@grainloom/dsp';
import { Subject } from 'rxjs';
import { VOTER_PARAMS } from './voter-automaton-params.ts';
import { VoterModel, type VoterSettings } from './voter-model.ts';

const TOO_FEW_CELLS =
  'there are more protected colours than cells, so some are missing. Enlarge the grid, or protect fewer colours.';

function checkOneForEachColour(probabilities: readonly number[], colours: number): void {
  if (probabilities.length === 0 || probabilities.length === colours) return;
  throw new InputError(
    `the list's length is ${probabilities.length}, and "colours" is ${colours}. Give one number for each colour.`,
    { param: 'colourProbabilities' },
  );
}

export const voterAutomaton = defineNode({
  type: 'voter.automaton',
  summary: "Runs a grid of coloured cells that copy their neighbours, and reports each colour's share.",
  keywords: ['cellular automaton', 'ca', 'life', 'grid', 'generative'],
  details:
    'With a gate it waits for the first rise, and ends when the gate does. If it reaches its last generation or consensus before then, it waits for the next rise. With no gate it ends there. The first generation comes at once. Editing the size or the colours starts a new grid, and other edits apply at the next generation. The protect input adds to what regulate protects.',
  inputs: {
    gate: port.signal('Starts from a new random grid at each rise. A fall changes nothing.', {
      optional: true,
      mono: true,
    }),
    protect: port.signal(
      'Regulates while it is above 0, and protects the colours that were alive when it rose.',
      {
        optional: true,
        mono: true,
      },
    ),
    clock: port.signal('Makes a generation at each rise, in place of the rate, until it ends.', {
      optional: true,
      mono: true,
    }),
  },
  outputs: {
    histogram: port.vector("Each colour's share of the cells in each generation. The shares add up to 1."),
    cells: port.cells('The grid in each generation.'),
  },
  params: VOTER_PARAMS,
  services: { kernels: Kernels },
  // Two generations of 16-bit cells.
  memory: ({ params }) => 4 * params.width * params.height,
  create: ({
    inputs,
    params,
    controls,
    clock,
    ticks,
    random,
    services,
    watch,
    listen,
    isWanted,
    warn,
    onStop,
  }) => {
    const { width, height, colours } = params;
    const histogram = new Subject<Vector>();
    const cells = new Subject<Cells>();
    const grid = new VoterGrid(services.kernels, { width, height, colours });
    const model = new VoterModel(grid, random, () => warn(TOO_FEW_CELLS));
    onStop(() => grid.free());

    const settingsAt = (time: number): VoterSettings => {
      const probabilities = controls.colourProbabilities.at(time);
      checkOneForEachColour(probabilities, colours);
      return {
        keep: probabilities.length > 0 ? probabilities : controls.updateProbability.at(time),
        neighbourhood: params.neighbourhood,
        regulate: params.regulate,
        remaining: params.remaining,
        mutation: params.mutation,
        isProtecting: inputs.protect.current.channels[0][clock.offsetOf(time)] > 0,
      };
    };

    const end = (): void => {
      histogram.complete();
      cells.complete();
    };

    const play = (generation: number, time: number): void => {
      if (generation === 0) model.begin(settingsAt(time));
      else model.advance(settingsAt(time));
      histogram.next({ time, duration: timer.intervalAt(time), values: model.histogram() });
      if (isWanted('cells')) cells.next({ time, width, height, cells: grid.copyCells() });

      const isLast = params.generations > 0 && generation >= params.generations;
      if (!isLast && !(params.stopAtConsensus && model.hasConsensus)) return;
      timer.stop();
      if (!inputs.gate.linked) end();
    };

    const timer = new StepTimer(
      { clock, rate: controls.rate, gate: inputs.gate, pulses: inputs.clock, runsAfterFall: true },
      play,
    );
    listen(watch('colourProbabilities'), () => checkOneForEachColour(params.colourProbabilities, colours));
    listen(ticks, () => {
      if (!timer.runBlock()) end();
    });
    return { histogram, cells };
  },
});
