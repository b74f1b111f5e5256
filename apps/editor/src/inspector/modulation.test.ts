import { defaultOf, linkTypeOf, param, readNumber } from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import { endsOf } from '@grainloom/host/slider-scale';
import { expect, it } from 'vitest';
import { addModulation, removeModulation } from './modulation.ts';
import { knobRangeAround, swingAround, valueIn } from './swing.ts';

const number = (fields) => param.number({ help: '', default: fields.min, ...fields });
const port = { node: 'filter', port: 'cutoff' };
const graph = { grainloom: 1, nodes: { filter: { type: 'signal.filter' } }, links: [] };
const hertz = number({ min: 0, max: 1e5, slider: [20, 20_480], scale: 'log' });
const modulated = (kind, spec, value, document = graph) =>
  addModulation(document, kind, { port, spec, value, at: [0, 0], seconds: 30 }).document;

it('swings a logarithmic number by a ratio: an octave each way on a slider of ten', () => {
  const { nodes, links } = modulated('lfo', hertz, 400);
  expect(links).toEqual(['centre.out -> filter.cutoff', 'lfo.out -> centre.in']);
  expect(nodes.centre.params).toEqual({ reference: 400 });
  expect(nodes.lfo.params).toEqual({ frequency: 0.25, amplitude: 12 });
  expect(modulated('curve', hertz, 400).nodes.curve.params.points).toEqual([
    [0, 400],
    [10, 800],
    [20, 200],
    [30, 400],
  ]);
});

it('sets out from the end of a range, and narrows near it', () => {
  const share = number({ min: 0, max: 1 });
  const paramsAt = (value) => modulated('lfo', share, value).nodes.lfo.params;
  expect(paramsAt(0)).toMatchObject({ offset: 0.1, amplitude: 0.1, phase: -0.25 });
  expect(paramsAt(1)).toMatchObject({ offset: 0.9, amplitude: 0.1, phase: 0.25 });
  expect(paramsAt(0.03)).toMatchObject({ offset: 0.03, amplitude: 0.03 });
});

it('replaces a modulation whole, and keeps a source that has another use', () => {
  const first = modulated('lfo', hertz, 400);
  expect(Object.keys(modulated('curve', hertz, 400, first).nodes)).toEqual(['filter', 'curve']);
  expect(removeModulation(first, port)).toEqual(graph);
  const shared = { ...first, links: [...first.links, 'lfo.out -> filter.in'] };
  expect(Object.keys(removeModulation(shared, port).nodes)).toEqual(['filter', 'lfo']);
});

it('leaves a modulator that is made again where the last one stood', () => {
  const first = modulated('lfo', hertz, 400);
  const moved = { ...first, nodes: { ...first.nodes, lfo: { ...first.nodes.lfo, position: [7, 900] } } };
  expect(modulated('lfo', hertz, 800, moved).nodes.lfo.position).toEqual([7, 900]);
});

it('moves every declared number around its value and within its limits', () => {
  const specs = createEngine()
    .catalog.definitions.flatMap(({ params, numbered }) => Object.values({ ...params, ...numbered?.params }))
    .filter((spec) => spec.kind === 'number');
  expect(specs.length).toBeGreaterThan(50);
  for (const spec of specs)
    for (const value of [defaultOf(spec), ...endsOf(spec), spec.min, spec.max]) {
      const place = `${spec.help} at ${String(value)}`;
      const [first, last] = knobRangeAround(spec, value).map((end) => readNumber(spec, end));
      expect(first <= value && value <= last, place).toBe(true);
      if (!linkTypeOf(spec)) continue;
      const swing = swingAround(spec, value, true);
      const [low, high] = [valueIn(swing, -1), valueIn(swing, 1)];
      const rounding = (high - low) / 100;
      expect(high, place).toBeGreaterThan(low);
      expect(Math.abs(valueIn(swing, swing.start) - value), place).toBeLessThan(rounding);
      expect(low > spec.min - rounding && high < spec.max + rounding, place).toBe(true);
    }
});
