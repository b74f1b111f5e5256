import { BLOCK_SIZE, defineNode, fillBlocks, InputError, LAST_BLOCK, param, port } from '@grainloom/core';
import { Workbench } from '@grainloom/dsp';
import { Polyline } from './polyline.ts';

export const signalCurve = defineNode({
  type: 'signal.curve',
  summary: 'A line through points in time: a crescendo, a decrescendo or any slow control.',
  keywords: ['automation', 'envelope', 'ramp', 'line', 'breakpoint', 'fade'],
  details: 'It ends at its last point and then holds that value. Two points at one time make a step.',
  outputs: { out: port.signal('The value of the line.') },
  params: {
    points: param.table({
      help: 'The corners of the line.',
      columns: [
        { name: 'time', min: 0, max: 1e7, unit: 's' },
        { name: 'value', min: -1e9, max: 1e9 },
      ],
      default: [
        [0, 0],
        [1, 1],
        [10, 0],
      ],
      maxLength: 100_000,
      shows: 'curve',
    }),
  },
  services: { bench: Workbench },
  create: ({ params, clock, ticks, services: { bench } }) => {
    if (params.points.length === 0) {
      throw new InputError('a curve needs a point. Give at least one, as in [[0, 1]].', { param: 'points' });
    }
    const line = new Polyline(params.points);
    const out = fillBlocks(ticks, 1, (block) => {
      line.draw(bench.signal, clock);
      bench.signal.send(block, 0);
      block.frames = Math.min(clock.offsetOf(line.end), BLOCK_SIZE);
      return block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
    });
    return { out };
  },
});
