import { contractChecks, runNode } from 'grainloom/testing';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pulsar } from './index.ts';

await test('repeats two windowed cycles of 1 kHz every 10 ms, on the side of its pan', async () => {
  const partials = [{ frequency: 1000, amplitude: 1, membership: 1, phase: 0 }];
  const grain = { time: 0, duration: 0.05, step: 0, state: 0, reversed: false, gain: 1, pan: -1, partials };
  const params = { rate: 100, cycles: 2, window: 'rectangle' };
  const [left, right] = (await runNode(pulsar, { params, inputs: { grains: [grain] } })).outputs.out;
  assert.equal(left.length, 2400);
  left.forEach((sample, frame) => {
    const turns = (frame % 480) / 48;
    const wanted = turns < 2 ? Math.sin((Math.PI * turns) / 2) ** 2 * Math.sin(2 * Math.PI * turns) : 0;
    assert.ok(Math.abs(sample - wanted) < 1e-6);
  });
  assert.ok(right.every((sample) => sample === 0));
});

for (const { name, run } of contractChecks(pulsar)) await test(name, run);
