import { lastValueFrom, toArray } from 'rxjs';
import { expect, it } from 'vitest';
import { createGraph } from '../builder/graph-builder.ts';
import { OpenGraph } from '../open/open-graph.ts';
import { Library } from './library.ts';

const { render, start, observe } = new Library((source, options) => new OpenGraph(source, options));

/** Sparse grains with rests between them, and a tone that is not heard. */
function sparse() {
  const graph = createGraph({ sampleRate: 8000 });
  const source = graph.add('source', 'grain.source', { maxFrequency: 3000 });
  const chain = graph.add('chain', 'fuzzy.markov', { rate: 10, duration: 0.01 });
  const halt = graph.add('halt', 'grain.halt', { steps: 3 });
  const synth = graph.add('synth', 'grain.synth');
  const thru = graph.add('thru', 'signal.gain', { gain: 0 }, { bypass: true });
  graph.add('tone', 'signal.oscillator');
  return graph
    .link(source.outputs.bank, chain.inputs.bank)
    .link(chain.outputs.grains, halt.inputs.grains)
    .link(halt.outputs.grains, synth.inputs.grains)
    .link(synth.outputs.out, thru.inputs.in)
    .link(thru.outputs.out, graph.add('out', 'signal.output').inputs.in)
    .snapshot('high', { 'tone.frequency': 900 })
    .at(0.1, { snapshot: 'high', over: 0.1 });
}

it('takes stems at the length of the sound, through its rests, and from any frame', async () => {
  const stems = ['tone.out', 'synth.out'];
  const whole = await render(sparse(), { stems });
  const blocks = await lastValueFrom(observe(sparse(), 'tone.out', { duration: 1 }).pipe(toArray()));
  const tone = blocks.flatMap(({ channels }) => [...channels[0]]);
  expect(whole.channels).toEqual((await render(sparse())).channels);
  expect(whole.stems['synth.out']).toEqual(whole.channels);
  expect([...whole.stems['tone.out'][0]]).toEqual(tone.slice(0, whole.channels[0].length));

  const part = await render(sparse(), { stems, from: 0.15004 });
  expect(part.channels[0]).toEqual(whole.channels[0].slice(1200));
  expect(part.stems['tone.out'][0]).toEqual(whole.stems['tone.out'][0].slice(1200));
  const live = await start(sparse(), { from: 0.15004 });
  expect(live.read(part.channels[0].length)).toEqual(part.channels);
});

it('refuses a start after the end, and a stem that is no signal', async () => {
  await expect(render(sparse(), { from: 5 })).rejects.toThrow('over after 0.31 s');
  await expect(render(sparse(), { stems: ['chain.grains'] })).rejects.toThrow('a stem is a signal');
  await expect(render(sparse(), { stems: ['synth.ot'] })).rejects.toThrow('Did you mean "out"');
});

it('builds only entries that make sense', () => {
  expect(() => sparse().at(1, { set: { 'tone.frequncy': 1 } })).toThrow('Did you mean "frequency"');
  expect(() => sparse().at(-1, { key: 60 })).toThrow('"at"');
  expect(() => sparse().at(1, { snapshot: 'low' })).toThrow('no snapshot');
});

it('ends what a started piece is observed for when it is stopped', async () => {
  const live = await start(sparse(), { snapshot: 'high' });
  const blocks = lastValueFrom(live.observe('tone.out').pipe(toArray()));
  while (!live.isOver) live.read(128);
  live.stop();
  expect([(await blocks).length, live.endedBy, live.problems]).toEqual([live.time * 62.5, 'halt', []]);
  await expect(live.set('chain.rate', 4)).rejects.toThrow('stopped');
});
