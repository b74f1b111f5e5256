import { defineNode, definePlugin, Engine, fillBlocks, port, provide, renderSound } from '@grainloom/core';
import { Kernels } from '@grainloom/dsp';
import { expect, test } from 'vitest';
import { grainPlugin } from './index.ts';

const RATE = 8000;
const chirp = (time: number) => 0.5 * Math.sin(2 * Math.PI * (200 + 150 * time) * time);

const source = defineNode({
  type: 'test.chirp',
  summary: 'Rises.',
  outputs: { out: port.signal('The sound.') },
  create: ({ ticks, clock }) => ({
    out: fillBlocks(ticks, 1, ({ channels: [samples] }) =>
      samples.forEach((_, frame) => (samples[frame] = chirp((clock.frame + frame) / RATE))),
    ),
  }),
});
const output = defineNode({
  type: 'test.output',
  summary: 'Listens.',
  inputs: { in: port.signal('The sound.') },
  renders: 'in',
  create: () => ({}),
});

test('over a running capture, speed 0 is a steady delay', async () => {
  const engine = new Engine({
    plugins: [grainPlugin, definePlugin({ name: 'test', nodes: [source, output] })],
    services: [provide(Kernels, () => new Kernels())],
  });
  const { channels } = await renderSound(engine, {
    grainloom: 1,
    sampleRate: RATE,
    duration: 1.5,
    nodes: {
      source: { type: 'test.chirp' },
      capture: { type: 'grain.capture', params: { count: 4, length: 0.11 } },
      scan: { type: 'grain.scan', params: { speed: 0, position: 0.75 } },
      synth: { type: 'grain.synth', params: { channels: 1 } },
      out: { type: 'test.output' },
    },
    links: [
      'source.out -> capture.in',
      'capture.bank -> scan.bank',
      'scan.grains -> synth.grains',
      'synth.out -> out.in',
    ],
  });
  const errors = channels[0].map((sample, frame) => Math.abs(sample - chirp(frame / RATE - 0.11)));
  expect(Math.max(...errors.subarray(0.2 * RATE))).toBeLessThan(0.001);
});
