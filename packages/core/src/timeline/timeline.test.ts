import fc from 'fast-check';
import { map } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  applyOverrides,
  checkDocument,
  defineNode,
  describeProblem,
  fillBlocks,
  formatDocument,
  GraphError,
  LIMITS,
  locateProblems,
  param,
  port,
  readDocument,
  toDocument,
  traceItems,
} from '../index.ts';
import { engineWith, graph, pulses, render, vectorAt } from '../testing/sample-nodes.test-support.ts';

const help = 'For tests.';
const knobs = defineNode({
  type: 'test.knobs',
  summary: help,
  outputs: { out: port.signal(help) },
  params: {
    pitch: param.number({ help, default: 1, min: 0, max: 1000, scale: 'log' }),
    whole: param.number({ help, default: 0, min: 0, max: 100, integer: true }),
    list: param.list({ help, default: [0], min: 0, max: 100, maxLength: 4 }),
  },
  create: ({ ticks, controls, params }) => ({
    out: fillBlocks(ticks, 1, ({ channels: [samples] }) =>
      samples.forEach((_, at) => {
        samples[at] = controls.pitch.samples()[at] + controls.whole.samples()[at] + params.list[0];
      }),
    ),
  }),
});
const beats = {
  ...pulses,
  type: 'test.beats',
  create: ({ ticks, clock, params }) => ({ out: ticks.pipe(map(() => vectorAt(clock.time, params.tag))) }),
};
const engine = engineWith(knobs, beats);

/** At 12,800 Hz a block is 10 ms, and an edit glides for two blocks. */
const timed = (nodes, links, timeline, more = {}) =>
  toDocument(graph(nodes, links, { sampleRate: 12_800, duration: 0.2, timeline, ...more }));
const soundOf = (type, timeline, more) => render(timed({ a: type }, 'a > out', timeline, more), engine);
const messages = async (document) => (await checkDocument(engine, document)).map(describeProblem).join('\n');
const withFlag = (document, id, flag) => ({
  ...document,
  nodes: { ...document.nodes, [id]: { ...document.nodes[id], [flag]: true } },
});
function expectShape(sound, shape, tolerance = 1e-6) {
  const errors = sound.map((sample, frame) => Math.abs(sample - shape(frame)));
  expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance);
}
const share = (frame, start, frames) => Math.min(Math.max((frame - start) / frames, 0), 1);

it("passes an old node's snapshots, written values and recorded ones through its migration", async () => {
  const migrate = ({ percent = 100, ...others }) => ({ ...others, whole: percent / 10 });
  const upgraded = engineWith({ ...knobs, version: 2, migrate });
  const soundWith = (version, valuesOf) => {
    // The return to 50 changes nothing against the saved node, and must still be followed.
    const timeline = [
      { at: 0.03, set: { ...valuesOf(20), 'a.pitch': 3 } },
      { at: 0.08, snapshot: 'back' },
      { at: 0.12, set: valuesOf(90), live: true },
    ];
    const document = timed({ a: 'knobs' }, 'a > out', timeline, { snapshots: { back: valuesOf(50) } });
    const params = version === 1 ? { percent: 50 } : { whole: 5 };
    const nodes = { ...document.nodes, a: { ...document.nodes.a, version, params } };
    return render({ ...document, nodes }, upgraded);
  };
  const sound = await soundWith(1, (percent) => ({ 'a.percent': percent }));
  expect([0, 900, 1400, 2400].map((frame) => sound[frame])).toEqual([6, 5, 8, 12]);
  expect(sound).toEqual(await soundWith(2, (percent) => ({ 'a.whole': percent / 10 })));
  await expect(soundWith(1, () => ({ 'a.precent': 1 }))).rejects.toThrow('no such parameter');
});

describe('an entry', () => {
  it('takes effect at the first block at or after its time, as a live edit does', async () => {
    const sound = await soundOf('line', [{ at: 0.0301, set: { 'a.level': 3 } }]);
    const glide = (frame) => share(frame, 512, 256) ** 2 * (3 - 2 * share(frame, 512, 256));
    expectShape(sound, (frame) => 1 + 2 * glide(frame));
    expect(await soundOf('line', [{ at: 0, set: { 'a.level': 3 } }])).toEqual(Array(2560).fill(3));
  });

  it('travels in a straight line from where the value is, until a later one takes over', async () => {
    const timeline = [
      { at: 0.06, snapshot: 'low', over: 0.055 },
      { at: 0.01, set: { 'a.level': 5 }, over: 0.1 },
    ];
    const sound = await soundOf('line', timeline, { snapshots: { low: { 'a.level': -1 } } });
    expectShape(sound, (frame) =>
      frame < 768 ? 1 + 4 * share(frame, 128, 1280) : 3 - 4 * share(frame, 768, 704),
    );
  });

  it('travels by equal ratios on a logarithmic scale, unless an end is 0', async () => {
    const to = (pitch) => soundOf('knobs', [{ at: 0, set: { 'a.pitch': pitch }, over: 0.1 }]);
    expectShape((await to(4)).map(Math.log2), (frame) => 2 * share(frame, 0, 1280), 0.004);
    expectShape(await to(0), (frame) => 1 - share(frame, 0, 1280));
  });

  it('rounds whole numbers, and moves a list only to one of its length', async () => {
    const to = (set) => soundOf('knobs', [{ at: 0, set, over: 0.1 }]);
    expectShape(await to({ 'a.whole': 3 }), (frame) => 1 + Math.round(3 * share(frame, 0, 1280)));
    expectShape(await to({ 'a.list': [10] }), (frame) => 1 + Math.min(Math.floor(frame / 128), 10));
    expectShape(await to({ 'a.list': [10, 0] }), () => 11);
  });

  it('wakes a node that has ended only if it was played', async () => {
    const after = async (set, live) =>
      (await soundOf(['line', { frames: 100 }], [{ at: 0.05, set, live }])).slice(128).some(Boolean);
    for (const set of [{ 'a.level': 2 }, { 'a.frames': 500 }])
      expect([await after(set), await after(set, true)]).toEqual([false, true]);
  });

  it('restarts a node for a value that is not live, and a trace goes on through that', async () => {
    const document = timed({ b: 'beats' }, '', [{ at: 0.1, set: { 'b.times': [1], 'b.tag': 7 } }]);
    const out = { node: 'b', port: 'out' };
    const tags = [...traceItems(engine.start(await engine.plan(document, out)), out)].map(
      ({ values }) => values[0],
    );
    expect(tags).toEqual([...Array(10).fill(0), ...Array(10).fill(7)]);
  });

  it('can change the graph and end the piece', async () => {
    const next = timed({ a: 'line', g: ['gain', { gain: 2 }] }, 'a > g > out');
    const timeline = (keep) => [
      { at: 0, set: { 'a.level': 3 } },
      { at: 0.05, graph: next, keep },
      { at: 0.1, end: true },
    ];
    const [kept, reset] = [await soundOf('line', timeline(['a.level'])), await soundOf('line', timeline())];
    expect([kept.length, kept.at(-1), reset.at(-1)]).toEqual([1280, 6, 2]);
  });
});

it('fades a duration to nothing', async () => {
  expectShape(await soundOf('line', [], { fadeOut: 0.075 }), (frame) => 1 - share(frame, 1600, 960));
});

it('starts from a snapshot, under what is set', () => {
  const document = timed({ a: 'line' }, '', [], { snapshots: { s: { 'a.level': 2, 'a.slope': 3 } } });
  const { nodes } = applyOverrides(document, { snapshot: 's', set: { 'a.slope': 4 } });
  expect(nodes.a.params).toEqual({ level: 2, slope: 4 });
  expect(() => applyOverrides(document, { snapshot: 'constructor' })).toThrow('no snapshot');
});

describe('bypass and mute', () => {
  const chain = timed({ a: 'line', c: ['line', { width: 2 }], g: ['gain', { gain: 3 }] }, 'a > g > out');

  it('pass a signal on with its own channels, or silence it', async () => {
    const controlled = { ...chain, links: [...chain.links, 'c.out -> g.gain'] };
    expect((await engine.plan(withFlag(controlled, 'g', 'bypass'))).output.channels).toBe(1);
    expectShape(await render(withFlag(controlled, 'g', 'bypass')), () => 1);
    for (const silenced of [
      withFlag(chain, 'a', 'bypass'),
      withFlag(chain, 'g', 'mute'),
      withFlag(chain, 'out', 'mute'),
    ])
      expect(await render(silenced)).toEqual(Array(2560).fill(0));
  });

  it('pass events on, or drop them', async () => {
    const events = timed({ p: ['pulses', { times: [0, 0.1] }], s: 'stamp' }, 'p > s');
    const out = { node: 's', port: 'out' };
    const trace = async (flag) => [
      ...traceItems(engine.start(await engine.plan(withFlag(events, 's', flag), out)), out),
    ];
    expect([await trace('bypass'), await trace('mute')]).toEqual([[vectorAt(0, 0), vectorAt(0.1, 0)], []]);
  });

  it('let a muted node run on, and fade it back in', async () => {
    const rising = timed({ a: ['line', { slope: 0.001 }] }, 'a > out');
    const sound = await render({ ...withFlag(rising, 'a', 'mute'), timeline: [{ at: 0.1, graph: rising }] });
    expectShape(sound, (frame) => (1 + frame / 1000) * share(frame, 1280, 256));
  });
});

describe('a subgraph', () => {
  const inner = {
    ...graph({ g: ['gain', { gain: 2 }] }),
    interface: { inputs: { in: 'g.in' }, outputs: { out: 'g.out' }, params: { by: 'g.gain' } },
  };
  const holding = (entry, timeline) => {
    const outer = timed({ a: 'line' }, 'a > sub > out', timeline);
    return { ...outer, nodes: { ...outer.nodes, sub: { type: 'subgraph', graph: inner, ...entry } } };
  };
  const lastOf = async (...given) => (await render(holding(...given))).at(-1);

  it('is set through its interface or by an inner id, and plays its own timeline', async () => {
    expect(await lastOf({}, [{ at: 0.1, set: { 'sub.by': 5 } }])).toBe(5);
    expect(await lastOf({}, [{ at: 0.1, set: { 'sub/g.gain': 6 } }])).toBe(6);
    const own = { ...inner, snapshots: { s: { 'g.gain': 7 } }, timeline: [{ at: 0.1, snapshot: 's' }] };
    expect(await lastOf({ graph: own })).toBe(7);
  });

  it('is bypassed or muted as one node', async () => {
    const timeline = [{ at: 0.1, set: { 'sub.by': 5, 'sub/g.gain': 6 } }];
    expect([await lastOf({ bypass: true }, timeline), await lastOf({ mute: true }, timeline)]).toEqual([
      1, 0,
    ]);
  });
});

describe('check', () => {
  it.each([
    [{ set: { 'b.level': 1 } }, /at 1 s, there is no node "b"/],
    [{ set: { 'a.levl': 1 } }, /"a", parameter "levl".*Did you mean "level"/],
    [{ set: { 'a.level': 99 } }, /99 is out of range/],
    [{ set: { 'a.width': 2 } }, /channel count from 1 to 2/],
    [{ snapshot: 'calm' }, /no snapshot "calm"/],
    [{ key: 60 }, /no node takes them/],
  ])('finds %j, on its line', async (entry, message) => {
    const text = formatDocument(timed({ a: 'line' }, 'a > out', [{ at: 1, ...entry }]));
    const [problem, ...others] = locateProblems(text, await checkDocument(engine, readDocument(text)));
    expect([describeProblem(problem), others]).toEqual([expect.stringMatching(message), []]);
    expect(text.split('\n')[problem.position.line - 1]).toContain('"at": 1');
  });

  it('warns once of a linked parameter, and of a fade with no duration', async () => {
    const timeline = [1, 2].map((at) => ({ at, set: { 'a.level': at } }));
    const document = timed({ a: 'line', c: 'line' }, 'c > a.level > out', timeline, {
      duration: undefined,
      fadeOut: 1,
    });
    expect(await messages(document)).toMatch(/^"fadeOut".*\n.*"level": it is linked[^\n]*$/);
  });

  it('refuses a timeline past its limit', () => {
    const timeline = Array(LIMITS.timelineEntries + 1).fill({ at: 0, key: 60 });
    expect(() => timed({}, '', timeline)).toThrow('limit of 500000 entries');
  });
});

it('plays an altered timeline, or refuses it with its place', async () => {
  const names = [
    'a.level',
    'a.width',
    'a.frames',
    'k.list',
    'k.whole',
    'k.pitch',
    '__proto__',
    'a.constructor',
    '.',
    'out.in',
  ];
  const next = graph({ a: 'line', k: 'noise' }, 'a > out', { sampleRate: 12_800 });
  const odd = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom(-1, 1e300, 1e-300, '0.01', [], [1, 2]));
  const mostly = (usual) => fc.oneof({ arbitrary: usual, weight: 12 }, odd);
  const time = mostly(fc.double({ min: 0, max: 0.06, noNaN: true }));
  const values = mostly(
    fc.dictionary(fc.constantFrom(...names.slice(0, 6), ...names), mostly(fc.nat(3)), { maxKeys: 1 }),
  );
  const action = fc.oneof(
    fc.record({ set: values, over: time }, { requiredKeys: ['set'] }),
    fc.record({ snapshot: mostly(fc.constantFrom('s', 'toString')) }),
    fc.record({ key: mostly(fc.nat(127)), velocity: time }),
    fc.record({ graph: mostly(fc.constant(next)), keep: mostly(fc.subarray(names)) }),
    fc.record({ end: mostly(fc.constant(true)) }),
  );
  const entry = fc.tuple(time, action, fc.boolean()).map(([at, fields, live]) => ({ at, ...fields, live }));
  const blamed = new Set();
  const outcomes = { played: 0, refused: 0 };
  const property = fc.asyncProperty(mostly(fc.array(mostly(entry), { maxLength: 3 })), async (timeline) => {
    const settings = { sampleRate: 12_800, duration: 0.05, snapshots: { s: { 'a.level': 2 } }, timeline };
    const text = JSON.stringify(graph({ a: 'line', k: 'knobs' }, 'a > out, k > out', settings));
    try {
      const document = applyOverrides(readDocument(text), { duration: 0.05 });
      expect(readDocument(formatDocument(document))).toEqual(document);
      expect((await render(document, engine)).every(Number.isFinite)).toBe(true);
      outcomes.played++;
    } catch (error) {
      if (!(error instanceof GraphError)) throw error;
      for (const { path } of error.problems) blamed.add(path[0]);
      outcomes.refused++;
    }
  });
  await fc.assert(property, { seed: 15, numRuns: 300 });
  expect([...blamed]).toEqual(['timeline']);
  expect(Math.min(outcomes.played, outcomes.refused)).toBeGreaterThan(60);
});
