import { defineNode, definePlugin, fillBlocks, isError, param, port, renderSound } from '@grainloom/core';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { createEngine } from '../engine.ts';
import { LiveRun } from './live-run.ts';
import { MidiKnobs } from './midi-knobs.ts';

const engine = createEngine();
const RATE = 8000;

async function play(document, host = engine) {
  return new LiveRun(host, { document, plan: await host.plan(document, 'everything') }, { record: true });
}

const withNode = (document, id, fields) => ({
  ...document,
  nodes: { ...document.nodes, [id]: { ...document.nodes[id], ...fields } },
});
const withParam = (document, id, name, value) =>
  withNode(document, id, { params: { ...document.nodes[id].params, [name]: value } });

const level = {
  grainloom: 1,
  sampleRate: RATE,
  nodes: {
    x: { type: 'signal.oscillator', params: { amplitude: 0, offset: 1 } },
    out: { type: 'signal.output' },
  },
  links: ['x.out -> out.in'],
};
const settled = (live) => live.read(400)[0].at(-1);

it('reads the samples of a render, in pieces of any length and from any frame', async () => {
  const document = { ...withParam(level, 'x', 'amplitude', 1), duration: 0.2, fadeOut: 0.1 };
  const [whole] = (await renderSound(engine, document)).channels;
  const live = await play(document);
  await live.seek(333 / RATE);
  const pieces = [1, 0, 50, 128, 1088].flatMap((frames) => [...live.read(frames)[0]]);
  expect(pieces).toEqual([...whole.subarray(333)]);
  expect([live.isOver, live.read(200)[0].some(Boolean)]).toEqual([true, false]);
  await expect(live.seek(0)).rejects.toThrow('only seeks forward');
});

it('plans nothing for a new value, be it set or typed into the graph', async () => {
  const live = await play(level);
  const plan = vi.spyOn(engine, 'plan');
  void live.set('x.offset', 2);
  expect(settled(live)).toBe(2);
  void live.edit(withParam(level, 'x', 'offset', 3));
  expect([settled(live), plan.mock.calls.length]).toEqual([3, 0]);
  plan.mockRestore();
});

it('keeps a played value through an edit, until that value is typed anew', async () => {
  const live = await play(level);
  const other = { type: 'signal.oscillator' };
  await live.set('x.offset', 2);
  await live.edit(withNode(level, 'a', other));
  expect(settled(live)).toBe(2);
  await live.edit(withParam(withNode(level, 'a', other), 'x', 'offset', 5));
  expect(settled(live)).toBe(5);
  await live.edit(level);
  expect(settled(live)).toBe(1);
});

it('refuses what is wrong, and plays on', async () => {
  const live = await play(level);
  await expect(live.set('x.ofset', 2)).rejects.toThrow('Did you mean "offset"');
  await expect(live.setAll({ 'x.offset': 2, 'x.amplitude': NaN })).rejects.toThrow('not a number');
  await expect(live.set('x.offset', 2, -1)).rejects.toThrow('"over"');
  await expect(live.snapshot('calm')).rejects.toThrow('no snapshot "calm"');
  await expect(live.edit({ ...level, links: ['y.out -> out.in'] })).rejects.toThrow('no node "y"');
  expect(() => live.note(60, 2)).toThrow('"velocity"');
  expect(settled(live)).toBe(1);
  expect(live.recording().timeline).toEqual([{ at: 0.05, end: true, live: true }]);
});

it('makes one entry of a flood of values within a block', async () => {
  const live = await play(level);
  live.read(128);
  for (let step = 0; step <= 100; step++) void live.set('x.offset', step / 100);
  live.read(128);
  expect(live.recording().timeline.slice(0, -1)).toEqual([{ at: 0.016, set: { 'x.offset': 1 }, live: true }]);
});

const piece = {
  grainloom: 1,
  sampleRate: RATE,
  duration: 0.6,
  fadeOut: 0.3,
  nodes: {
    source: { type: 'grain.source', params: { count: 3 } },
    chain: { type: 'fuzzy.markov', params: { rate: 80 } },
    halt: { type: 'grain.halt', params: { steps: 5 } },
    synth: { type: 'grain.synth' },
    keys: { type: 'notes.keyboard' },
    voice: { type: 'notes.voices' },
    tone: { type: 'signal.oscillator' },
    idle: { type: 'signal.oscillator', params: { frequency: 333 } },
    echo: { type: 'signal.delay', params: { time: 0.02 } },
    out: { type: 'signal.output' },
  },
  links: [
    'source.bank -> chain.bank',
    'chain.grains -> halt.grains',
    'halt.grains -> synth.grains',
    'synth.out -> out.in',
    'keys.notes -> voice.notes',
    'voice.frequency -> tone.frequency',
    'voice.gate -> tone.amplitude',
    'tone.out -> echo.in',
    'echo.out -> out.in',
  ],
  snapshots: { busy: { 'chain.rate': 300, 'synth.window': 'gaussian', 'tone.offset': 0.1 } },
  timeline: [
    { at: 0.03, set: { 'chain.rate': 20, 'tone.offset': -0.2 }, over: 0.2 },
    { at: 0.16, snapshot: 'busy' },
    { at: 0.1, key: 64 },
  ],
};

const between = (min, max) => fc.double({ min, max, noNaN: true });
const seconds = fc.option(between(0, 0.2), { nil: undefined });
const setting = fc.oneof(
  fc.tuple(fc.constant('chain'), fc.constant('rate'), between(5, 400)),
  fc.tuple(fc.constant('halt'), fc.constant('steps'), fc.integer({ min: 1, max: 30 })),
  fc.tuple(fc.constant('source'), fc.constant('count'), fc.integer({ min: 2, max: 6 })),
  fc.tuple(fc.constant('synth'), fc.constant('window'), fc.constantFrom('hann', 'gaussian')),
  fc.tuple(fc.constant('tone'), fc.constant('offset'), between(-1, 1)),
  fc.tuple(fc.constant('idle'), fc.constant('frequency'), between(20, 2000)),
);
const IDLE_LINK = 'idle.out -> out.in';
const toggled = (list, item) =>
  list.includes(item) ? list.filter((each) => each !== item) : [...list, item];
const edit = (change) => (live) => live.edit(change(live.planned.document));
const move = fc.oneof(
  fc.tuple(setting, seconds).map(
    ([[id, name, value], over]) =>
      (live) =>
        live.set(`${id}.${name}`, value, over),
  ),
  setting.map((each) => edit((document) => withParam(document, ...each))),
  seconds.map((over) => (live) => live.snapshot('busy', over)),
  fc.tuple(fc.constantFrom(60, 64, 67), fc.constantFrom(0, 0.5, 1)).map((key) => (live) => live.note(...key)),
  fc
    .tuple(fc.constantFrom('synth', 'keys', 'echo', 'halt'), fc.constantFrom('mute', 'bypass'))
    .map(([id, flag]) => edit((document) => withNode(document, id, { [flag]: !document.nodes[id][flag] }))),
  fc.constant(edit((document) => ({ ...document, links: toggled(document.links, IDLE_LINK) }))),
  between(0, 0.5).map((at) =>
    edit((document) => ({ ...document, timeline: [{ at, snapshot: 'busy', over: 0.1 }] })),
  ),
);

it('renders the recording of any performance to the samples that were played', async () => {
  const pause = fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 500 }));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(move, pause), { minLength: 5, maxLength: 25 }), async (moves) => {
      const live = await play(piece);
      const played = [[], []];
      for (const [act, frames] of [...moves, [() => {}, 200]]) {
        await act(live);
        live.read(frames).forEach((samples, channel) => played[channel].push(...samples));
      }
      expect(live.problems.filter(isError)).toEqual([]);
      const again = await renderSound(engine, JSON.parse(JSON.stringify(live.recording())));
      expect(again.channels[0].length).toBe(Math.min(live.position, 0.6 * RATE));
      again.channels.forEach((samples, channel) =>
        expect(samples.findIndex((sample, frame) => sample !== played[channel][frame])).toBe(-1),
      );
    }),
    { seed: 15, numRuns: 30 },
  );
});

it('names the node that ended the piece, and an edit of it starts the sound again', async () => {
  const { source, chain, halt, synth, out } = piece.nodes;
  const live = await play({
    ...level,
    nodes: { source, chain, halt, synth, out },
    links: piece.links.slice(0, 4),
  });
  const times = [];
  live.observe('halt.grains').subscribe(({ time }) => times.push(time));
  await live.seek(5);
  expect([live.isOver, live.endedBy, times.length]).toEqual([true, 'halt', 6]);
  await live.set('halt.steps', 100);
  expect(live.read(2000)[0].some(Boolean)).toBe(true);
  expect(times.length).toBeGreaterThan(6);
});

describe("a plugin's later version", () => {
  /** Each version names and scales the one parameter of the same node in its own way. */
  const VERSIONS = [
    ['percent', 100],
    ['level', 1],
    ['eighths', 8],
  ];
  function engineAt(version) {
    const [name, full] = VERSIONS[version - 1];
    const steady = defineNode({
      type: 'test.steady',
      summary: 'A level.',
      outputs: { out: port.signal('The level.') },
      params: { [name]: param.number({ help: 'The level.', default: full, min: 0, max: full }) },
      version,
      migrate: (saved, from) => ({ [name]: (saved[VERSIONS[from - 1][0]] / VERSIONS[from - 1][1]) * full }),
      create: ({ ticks, params }) => ({
        out: fillBlocks(ticks, 1, ({ channels }) => void channels[0].fill(params[name] / full)),
      }),
    });
    return createEngine({ plugins: [definePlugin({ name: 'test', nodes: [steady] })] });
  }
  const old = {
    ...withNode(level, 'x', { type: 'test.steady', params: { percent: 50 } }),
    snapshots: { low: { 'x.percent': 25 } },
    midi: { 'x.percent': { controller: 1, range: [100, 25], pickUp: false } },
  };

  it.each([1, 2])('renders what was recorded from an old graph under version %i', async (version) => {
    const [name, full] = VERSIONS[version - 1];
    const timeline = [
      { at: 0.28, set: { 'x.percent': 100 } },
      { at: 0.22, graph: old },
    ];
    const live = await play({ ...old, timeline }, engineAt(version));
    const played = [];
    for (const act of [
      async () => {},
      () => live.set(`x.${name}`, 0.75 * full),
      () => live.edit(withNode({ ...old, timeline }, 'idle', { type: 'signal.oscillator' })),
      () => live.snapshot('low'),
      async () => {},
      async () => {},
      () => live.set(`x.${name}`, 0),
    ]) {
      await act();
      played.push(...live.read(400)[0]);
    }
    expect(played.filter((_, frame) => frame % 400 === 399)).toEqual([0.5, 0.75, 0.75, 0.25, 0.5, 1, 0]);
    const recording = JSON.parse(JSON.stringify(live.recording()));
    for (const later of [2, 3])
      expect([...(await renderSound(engineAt(later), recording)).channels[0]]).toEqual(played);
  });

  it('keeps a MIDI knob on its parameter, with the same ends', async () => {
    const live = await play(old, engineAt(3));
    const knobs = new MidiKnobs(live, (name, value) => void live.set(name, value));
    const levels = [0, 127].map((step) => {
      knobs.receive([0xb0, 1, step], live.planned.document);
      return settled(live);
    });
    expect([levels, live.problems]).toEqual([[1, 0.25], []]);
  });
});

it('recalls the snapshots of the graph that the timeline has changed to, as its recording does', async () => {
  const holding = (offset) => ({ ...level, snapshots: { high: { 'x.offset': offset } } });
  const live = await play({ ...holding(2), timeline: [{ at: 0.016, graph: holding(3) }] });
  live.read(128);
  await live.snapshot('high');
  expect(settled(live)).toBe(3);
  expect((await renderSound(engine, live.recording())).channels[0].at(-1)).toBe(3);
});

it('does not take a failure inside a subgraph for the end of the piece', async () => {
  const failing = defineNode({
    type: 'test.failing',
    summary: 'Fails after a while.',
    outputs: { out: port.signal('Silence.') },
    create: ({ ticks, clock }) => ({
      out: fillBlocks(ticks, 1, () => {
        if (clock.time > 0.02) throw new Error('it broke.');
      }),
    }),
  });
  const host = createEngine({ plugins: [definePlugin({ name: 'test', nodes: [failing] })] });
  const inner = { type: 'test.failing' };
  const graph = { grainloom: 1, nodes: { inner }, interface: { outputs: { out: 'inner.out' } } };
  for (const x of [inner, { type: 'subgraph', graph }]) {
    const live = await play({ ...level, nodes: { ...level.nodes, x } }, host);
    live.read(RATE);
    expect([live.hasFallenSilent, live.isOver]).toEqual([true, false]);
  }
});
