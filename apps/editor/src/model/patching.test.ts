import { createEngine } from '@grainloom/host';
import { BehaviorSubject } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { isError, parseLink } from '@grainloom/core';
import { soundsTheSame } from '@grainloom/host/live';
import { arrivingLength } from '../audio/arriving-length.ts';
import { DocumentStore } from './document-store.ts';
import { moveNodes, removeNodes } from './edits.ts';
import { Monitor } from './monitor.ts';
import { neededLength } from './needed-length.ts';
import { NodeTypes, toNodeType } from './node-types.ts';
import { insertInCable, removeAndHeal } from './splicing.ts';

const engine = createEngine();
const types = new NodeTypes({ nodes: engine.catalog.definitions.map(toNodeType), pictured: [] });

const graphOf = (nodes, ...links) => ({
  grainloom: 1,
  nodes: Object.fromEntries(
    Object.entries(nodes).map(([id, entry]) => [id, typeof entry === 'string' ? { type: entry } : entry]),
  ),
  links,
});
const tone = (frequency) => ({ type: 'signal.oscillator', params: { frequency, amplitude: 0.25 } });
const out = 'signal.output';

describe('splicing', () => {
  const plain = (type, ...links) => graphOf({ a: tone(100), x: type, out }, 'a.out -> out.in', ...links);
  const insert = (graph) => insertInCable(graph, types, 'x', parseLink('a.out -> out.in'));
  const heal = (graph, ...ids) => removeAndHeal(graph, types, ids).links;

  it('inserts every node that passes a signal, and heals the cable when it goes', () => {
    const taken = types.all
      .filter(({ type }) => insert(plain(type)).links.length === 2)
      .map(({ type }) => type);
    expect(taken).toEqual(
      expect.arrayContaining(['signal.reverb', 'signal.mixer', 'signal.expr', 'walsh.filter']),
    );
    for (const type of ['signal.oscillator', 'signal.player', 'grain.vary'])
      expect(taken).not.toContain(type);
    for (const type of taken) expect(heal(insert(plain(type)), 'x')).toEqual(['a.out -> out.in']);
  });

  it('inserts no node that is already in a chain, but one that only has a control', () => {
    for (const link of ['a.out -> x.in', 'x.out -> out.in']) {
      const graph = plain('signal.gain', link);
      expect(insert(graph)).toBe(graph);
    }
    expect(insert(plain('signal.gain', 'a.out -> x.gain')).links).toContain('x.out -> out.in');
  });

  it('heals across several nodes and all the inputs of a mixer, but not from a control', () => {
    const graph = graphOf(
      { a: tone(1), b: tone(2), lfo: tone(3), mix: 'signal.mixer', level: 'signal.gain', out },
      'a.out -> mix.in1',
      'b.out -> mix.in2',
      'mix.out -> level.in',
      'lfo.out -> level.gain',
      'level.out -> out.in',
    );
    expect(heal(graph, 'mix', 'level')).toEqual(['a.out -> out.in', 'b.out -> out.in']);
  });

  it('gives a value input one link', () => {
    const graph = graphOf(
      { a: 'grain.source', b: 'grain.source', join: 'grain.join', chain: 'fuzzy.markov' },
      'b.bank -> join.in2',
      'a.bank -> join.in1',
      'join.bank -> chain.bank',
    );
    expect(heal(graph, 'join')).toEqual(['a.bank -> chain.bank']);
  });

  it('heals a loop only while it keeps its delay', () => {
    const loop = graphOf(
      { level: 'signal.gain', delay: 'signal.delay', tone: 'signal.filter' },
      'level.out -> delay.in',
      'delay.out -> tone.in',
      'tone.out -> level.in',
    );
    expect(heal(loop, 'delay')).toEqual(['tone.out -> level.in']);
    expect(heal(loop, 'tone')).toEqual(['level.out -> delay.in', 'delay.out -> level.in']);
  });
});

describe('solo and listening', () => {
  function monitorOf(graph) {
    const store = new DocumentStore();
    const monitor = new Monitor(store, new BehaviorSubject(types));
    store.open(graph);
    return { store, monitor };
  }

  async function soundOf(graph) {
    const plan = await engine.plan(graph, 'everything');
    expect(plan.problems.filter(isError)).toEqual([]);
    const run = engine.start(plan);
    const samples = [];
    for (let block = 0; block < 75; block++) {
      run.step();
      samples.push(...run.output.current.channels[0]);
    }
    run.stop();
    return samples.slice(4800);
  }

  /** Which of 1, 2 and 3 kHz are in the sound. */
  async function tonesOf(graph) {
    const samples = await soundOf(graph);
    const part = (hertz, wave) =>
      samples.reduce((sum, value, at) => sum + value * wave((2 * Math.PI * hertz * at) / 48000), 0);
    return [1000, 2000, 3000].filter((hertz) => Math.hypot(part(hertz, Math.sin), part(hertz, Math.cos)) > 1);
  }

  const pair = graphOf(
    { a: tone(1000), b: tone(2000), mix: 'signal.mixer' },
    'a.out -> mix.in1',
    'b.out -> mix.in2',
  );
  const piece = graphOf(
    {
      ...pair.nodes,
      c: tone(3000),
      level: 'signal.gain',
      one: { type: 'signal.expr', params: { expression: '1' } },
      out,
    },
    ...pair.links,
    'mix.out -> level.in',
    'one.out -> level.gain',
    'level.out -> out.in',
    'c.out -> out.in',
  );

  it.each([
    [['a'], [1000]],
    [['mix'], [1000, 2000]],
    [['one'], [1000, 2000]],
    [
      ['b', 'c'],
      [2000, 3000],
    ],
    [['out'], [1000, 2000, 3000]],
  ])('plays only what passes through %j', async (ids, tones) => {
    const { store, monitor } = monitorOf(piece);
    monitor.toggleSolo(ids);
    expect(await tonesOf(monitor.played)).toEqual(tones);
    expect([store.root, store.canUndo]).toEqual([piece, false]);
    monitor.toggleSolo(ids);
    expect(monitor.played).toBe(piece);
  });

  it('silences the dry path beside an effect in solo, and not the feed of that effect', async () => {
    const nodes = { a: tone(1000), wet: { type: 'signal.gain', params: { gain: 0.5 } }, out };
    const wet = ['a.out -> wet.in', 'wet.out -> out.in'];
    const { monitor } = monitorOf(graphOf(nodes, ...wet, 'a.out -> out.in'));
    monitor.toggleSolo(['wet']);
    expect(await soundOf(monitor.played)).toEqual(await soundOf(graphOf(nodes, ...wet)));
  });

  it('reaches inside a subgraph', async () => {
    const group = { type: 'subgraph', graph: { ...pair, interface: { outputs: { out: 'mix.out' } } } };
    const { store, monitor } = monitorOf(
      graphOf({ group, c: tone(3000), out }, 'group.out -> out.in', 'c.out -> out.in'),
    );
    store.goTo(['group']);
    monitor.toggleSolo(['b']);
    expect(await tonesOf(monitor.played)).toEqual([2000]);
    monitor.toggleListening({ node: 'a', port: 'out' });
    expect(await tonesOf(monitor.played)).toEqual([1000]);
  });

  it('silences what a later subgraph mixes in, from outside or from within, but not its control', async () => {
    const graph = {
      ...graphOf(
        { mix: { type: 'signal.mixer', params: { inputs: 3 } }, c: tone(3000), level: 'signal.gain' },
        'c.out -> mix.in3',
        'mix.out -> level.in',
      ),
      interface: {
        inputs: { left: 'mix.in1', right: 'mix.in2', level: 'level.gain' },
        outputs: { out: 'level.out' },
      },
    };
    const { a, b, one } = piece.nodes;
    const links = [
      'a.out -> group.left',
      'b.out -> group.right',
      'one.out -> group.level',
      'group.out -> out.in',
    ];
    const { store, monitor } = monitorOf(
      graphOf({ a, b, one, group: { type: 'subgraph', graph }, out }, ...links),
    );
    monitor.toggleSolo(['a']);
    expect(await tonesOf(monitor.played)).toEqual([1000]);
    monitor.clear();
    store.goTo(['group']);
    monitor.toggleSolo(['c']);
    expect(await tonesOf(monitor.played)).toEqual([3000]);
  });

  it.each(['a + b', '(b - a) * c', 'a * c + b * (2 - c)', 'b + a * -c', 'tanh(a * 1e-1 * c + b)'])(
    'silences what the formula %s adds to a solo, and not what scales it',
    async (expression) => {
      const { a, b, one } = piece.nodes;
      const formula = { type: 'signal.expr', params: { expression } };
      const links = ['a.out -> formula.a', 'one.out -> formula.c', 'formula.out -> out.in'];
      const { monitor } = monitorOf(graphOf({ a, b, one, formula, out }, ...links, 'b.out -> formula.b'));
      monitor.toggleSolo(['a']);
      expect(await tonesOf(monitor.played)).toEqual([1000]);
    },
  );

  it('keeps a steady control from the speakers', async () => {
    const { monitor } = monitorOf(piece);
    monitor.toggleListening({ node: 'one', port: 'out' });
    expect(Math.max(...(await soundOf(monitor.played)).map(Math.abs))).toBeLessThan(0.03);
  });

  it.each(['source.bank', 'chain.grains', 'voters.histogram', 'tune.notes'])(
    'sounds %s, even with no output node',
    async (name) => {
      const tune = { type: 'notes.sequence', params: { notes: [[0, 1, 69]] } };
      const nodes = { source: 'grain.source', chain: 'fuzzy.markov', voters: 'voter.automaton', tune };
      const { monitor } = monitorOf(graphOf(nodes, 'source.bank -> chain.bank'));
      const [node, port] = name.split('.');
      monitor.toggleListening({ node, port });
      const peak = Math.max(...(await soundOf(monitor.played)));
      expect(peak).toBeGreaterThan(0.01);
      expect(peak).toBeLessThan(1);
    },
  );

  it('takes a move for no change of sound, and ends with its node', () => {
    const { store, monitor } = monitorOf(piece);
    monitor.toggleSolo(['a']);
    const before = monitor.played;
    store.edit((graph) => moveNodes(graph, [['b', [5, 5]]]));
    expect(soundsTheSame(before, monitor.played)).toBe(true);
    store.edit((graph) => removeNodes(graph, ['a']));
    expect(monitor.played).toBe(store.root);
  });
});

describe('the length that a list needs', () => {
  const needed = (graph, node, port) =>
    neededLength(graph, types, [], { node, port }, (input) => arrivingLength(engine, graph, input));
  const bankOf = (count) => ({ type: 'grain.source', params: { count } });

  it('is that of the bank that arrives', async () => {
    const graph = graphOf(
      { a: bankOf(5), b: bankOf(6), join: 'grain.join', chain: 'fuzzy.markov', lone: 'fuzzy.markov' },
      'a.bank -> join.in1',
      'b.bank -> join.in2',
      'join.bank -> chain.bank',
    );
    expect(await needed(graph, 'chain', 'transitions')).toBe(11);
    expect(await needed(graph, 'lone', 'bias')).toBeUndefined();
  });

  it('follows a number, a linked histogram, or the chosen bins', async () => {
    const voters = { type: 'voter.automaton', params: { colours: 7 } };
    const chosen = { type: 'histogram.mapper', params: { bins: [1, 4] } };
    const graph = graphOf(
      { voters, all: 'histogram.mapper', chosen },
      'voters.histogram -> all.histogram',
      'voters.histogram -> chosen.histogram',
    );
    expect(await needed(graph, 'voters', 'colourProbabilities')).toBe(7);
    expect(await needed(graph, 'all', 'gains')).toBe(7);
    expect(await needed(graph, 'chosen', 'gains')).toBe(2);
  });

  it('is found through a subgraph, with the values that it is given', async () => {
    const params = { size: 'filter.order', levels: 'filter.gains' };
    const graph = { ...graphOf({ filter: 'walsh.filter' }), interface: { params } };
    expect(
      await needed(graphOf({ group: { type: 'subgraph', graph, params: { size: 16 } } }), 'group', 'levels'),
    ).toBe(16);
  });
});
