import { createEngine } from '@grainloom/host';
import { LiveRun } from '@grainloom/host/live';
import { expect, it } from 'vitest';
import { movedValueAt, movesOf } from './automation.ts';

const engine = createEngine();
const { frequency } = engine.catalog.find('signal.oscillator').params;
const graph = {
  grainloom: 1,
  sampleRate: 8000,
  nodes: { tone: { type: 'signal.oscillator', params: { frequency: 100 } }, out: { type: 'signal.output' } },
  links: ['tone.out -> out.in'],
  snapshots: { low: { 'tone.frequency': 50 } },
  timeline: [
    { at: 4, snapshot: 'low', over: 4 },
    { at: 2, set: { 'tone.frequency': 1600 }, over: 4 },
    { at: 3, set: { 'tone.amplitude': 0.1 } },
    { at: 10, set: { 'tone.frequency': 300 } },
  ],
};
const valueAt = (piece, seconds) =>
  movedValueAt(movesOf([[piece, 'tone.frequency']], frequency, 100), seconds);

it('gives what a run has, through a ramp that another interrupts', async () => {
  const run = new LiveRun(engine, { document: graph, plan: await engine.plan(graph, 'everything') });
  for (const seconds of [3, 5, 7, 9, 11]) {
    await run.seek(seconds);
    expect(valueAt(graph, seconds) / run.currentValue('tone.frequency')).toBeCloseTo(1, 1);
  }
  run.stop();
  expect([1, 3, 4].map((seconds) => valueAt(graph, seconds))).toEqual([undefined, 200, 400]);
});

it('skips a wrong value, and gives none after a change of graph', () => {
  const timeline = [
    { at: 1, set: { 'tone.frequency': 200 } },
    { at: 2, set: { 'tone.frequency': 'high' } },
    { at: 4, graph },
    { at: 5, set: { 'tone.frequency': 300 } },
  ];
  expect([3, 6].map((seconds) => valueAt({ ...graph, timeline }, seconds))).toEqual([200, undefined]);
});

it('finds no move in a snapshot that holds the value that the parameter has', () => {
  const piece = { ...graph, timeline: [{ at: 1, snapshot: 'low' }] };
  expect(movesOf([[piece, 'tone.frequency']], frequency, 50)).toEqual([]);
});
