import { map } from 'rxjs';
import { expect, it } from 'vitest';
import { defineNode, delayEvents, eventsEvery, param, port, throttleEvents } from '../index.ts';
import { runNode } from '../testing/index.ts';

const timed = (declare, stream) =>
  defineNode({
    type: 'test.timed',
    summary: 'Times events.',
    inputs: { in: declare('In.', { optional: true }) },
    outputs: { out: declare('Out.') },
    params: { time: param.number({ help: 'Seconds.', default: 0.25, min: 0, max: 1 }) },
    create: (context) => ({ out: stream(context, () => context.params.time) }),
  });
const note = (time, key, velocity, more = {}) => ({ time, key, frequency: 440, velocity, ...more });

it('delays a note whole, though the delay shrinks while it sounds', async () => {
  const { outputs, ended } = await runNode(
    timed(port.notes, ({ inputs }, seconds) => inputs.in.pipe(delayEvents(seconds))),
    {
      inputs: { in: [note(0, 60, 1), note(0.125, 60, 0, { start: 0 }), note(0.5, 62, 1)] },
      edits: [{ time: 0.05, params: { time: 0 } }],
    },
  );
  expect(outputs.out).toEqual([note(0.25, 60, 1), note(0.375, 60, 0, { start: 0.25 }), note(0.5, 62, 1)]);
  expect(ended).toBe(true);
});

it('throttles notes by their starts, and keeps their ends', async () => {
  const notes = [0, 1, 2, 3].flatMap((key) => [note(key / 8, key, 1), note(key / 8 + 0.1, key, 0)]);
  const node = timed(port.notes, ({ inputs }, seconds) => inputs.in.pipe(throttleEvents(seconds)));
  const { outputs } = await runNode(node, { inputs: { in: notes } });
  expect(outputs.out).toEqual(notes.filter(({ key }) => key % 2 === 0));
});

it('counts steps at an interval that may change, and never faster than the frames', async () => {
  const node = timed(port.vector, (context, seconds) =>
    eventsEvery(context, seconds).pipe(map(({ time, step }) => ({ time, duration: 0, values: [step] }))),
  );
  const { outputs } = await runNode(node, { edits: [{ time: 0.3, params: { time: 0.125 } }], duration: 0.8 });
  expect(outputs.out.map(({ time }) => time)).toEqual([0, 0.25, 0.5, 0.625, 0.75]);
  expect(outputs.out.map(({ values }) => values[0])).toEqual([0, 1, 2, 3, 4]);
  const fastest = await runNode(node, { params: { time: 0 }, duration: 0.01, sampleRate: 8000 });
  expect(fastest.outputs.out).toHaveLength(80);
});
