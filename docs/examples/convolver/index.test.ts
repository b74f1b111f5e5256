import { contractChecks, runNode } from 'grainloom/testing';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { readSound } from 'grainloom/formats';
import { convolver } from './index.ts';

const bytes = readFileSync(new URL('room.wav', import.meta.url));
const setup = { params: { file: 'room.wav' }, files: { 'room.wav': bytes }, sampleRate: 16_000 };

await test('gives the convolution sum, to the end of its tail', async () => {
  const [room] = (await readSound(bytes, assert.fail)).channels;
  const scale = 1 / Math.hypot(...room);
  const dry = Array.from({ length: 200 }, (_, frame) => Math.sin(frame * frame));
  const { outputs, ended } = await runNode(convolver, { ...setup, inputs: { in: [dry] } });
  assert.ok(ended);
  assert.equal(outputs.out[0].length, dry.length + room.length - 1);
  outputs.out[0].forEach((sample, frame) => {
    const sum = dry.reduce((total, value, at) => total + value * (room[frame - at] ?? 0), 0);
    assert.ok(Math.abs(sample - scale * sum) < 1e-5);
  });
});

for (const { name, run } of contractChecks(convolver, setup)) await test(name, run);
