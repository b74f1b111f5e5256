import { defineNode, param, port, StepTimer, type Cells, type Vector } from 'grainloom';
import { Subject } from 'rxjs';
import { histogramOf, nextGeneration, stagesOf } from './machine.ts';

const SIZE = { integer: true, fixed: true };
const RESISTANCE = { default: 3, min: 1, max: 9, integer: true };

export const hodgepodge = defineNode({
  type: 'hodgepodge.machine',
  summary:
    'Spreads an infection over a grid in waves and spirals, and reports how many cells are at each stage.',
  inputs: {
    gate: port.signal('Runs while it is above 0, from a new grid at each rise.', {
      optional: true,
      mono: true,
    }),
  },
  outputs: {
    cells: port.cells('The stage of each cell in each generation.'),
    histogram: port.vector('The share of the cells at each stage, from healthy to ill.'),
  },
  params: {
    width: param.number({ help: 'Cells in a row.', default: 64, min: 3, max: 256, ...SIZE }),
    height: param.number({ help: 'Rows.', default: 64, min: 3, max: 256, ...SIZE }),
    ill: param.number({ help: 'The last state before recovery.', default: 100, min: 2, max: 1000, ...SIZE }),
    bins: param.number({
      help: 'How many stages the states are sorted into.',
      default: 16,
      min: 1,
      max: 256,
      ...SIZE,
    }),
    infectedResistance: param.number({ help: 'The infected neighbours that infect a cell.', ...RESISTANCE }),
    illResistance: param.number({ help: 'The ill neighbours that infect a cell.', ...RESISTANCE }),
    speed: param.number({
      help: 'How much an infection worsens in a generation. Near a quarter of `ill`, spirals form.',
      default: 24,
      min: 0,
      max: 1000,
      slider: [0, 50],
      integer: true,
    }),
    rate: param.number({
      help: 'Generations a second.',
      default: 8,
      min: 0.1,
      max: 200,
      unit: 'Hz',
      scale: 'log',
    }),
  },
  create: ({ inputs, params, controls, clock, ticks, random, listen }) => {
    const { width, height, ill, bins } = params;
    const cells = new Subject<Cells>();
    const histogram = new Subject<Vector>();
    let grid: Uint16Array = new Uint16Array(width * height);

    const timer = new StepTimer({ clock, rate: controls.rate, gate: inputs.gate }, (generation, time) => {
      grid = generation === 0 ? grid.map(() => random.below(ill + 1)) : nextGeneration(grid, { ...params });
      const stages = stagesOf(grid, ill, bins);
      cells.next({ time, width, height, cells: stages });
      histogram.next({ time, duration: 1 / controls.rate.at(time), values: histogramOf(stages, bins) });
    });
    listen(ticks, () => {
      if (timer.runBlock()) return;
      cells.complete();
      histogram.complete();
    });
    return { cells, histogram };
  },
});
