import { defineNode, definePlugin, param } from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import { expect, it } from 'vitest';
import { openPiece } from './open-piece.ts';

const tone = {
  grainloom: 1,
  duration: 60,
  nodes: { tone: { type: 'signal.oscillator' }, out: { type: 'signal.output' } },
  links: ['tone.out -> out.in'],
};

it('gives a recording the length that was played', async () => {
  const recording = { ...tone, timeline: [{ at: 10, end: true, live: true }] };
  const pieces = await Promise.all([tone, recording].map((graph) => openPiece(createEngine(), graph, {})));
  expect(pieces.map(({ duration }) => duration)).toEqual([60, 10]);
});

it("keeps a listener's knob on a parameter that a plugin has renamed, with its saved value", async () => {
  const renamed = defineNode({
    type: 'test.level',
    summary: 'Has a level.',
    params: { level: param.number({ help: 'The level.', default: 1, min: 0, max: 1 }) },
    version: 2,
    migrate: ({ percent = 100 }) => ({ level: percent / 100 }),
    create: () => ({}),
  });
  const engine = createEngine({ plugins: [definePlugin({ name: 'test', nodes: [renamed] })] });
  const nodes = { ...tone.nodes, old: { type: 'test.level', params: { percent: 25 } } };
  const graph = { ...tone, nodes, interface: { params: { loudness: 'old.percent' } } };
  expect(await openPiece(engine, graph, {})).toMatchObject({
    warnings: [],
    controls: [{ name: 'loudness', targets: ['old.level'], value: 0.25 }],
  });
});
