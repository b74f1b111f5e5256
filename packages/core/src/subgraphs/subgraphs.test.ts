import { map } from 'rxjs';
import { describe, expect, it } from 'vitest';
import {
  applyOverrides,
  checkDocument,
  defineNode,
  definePlugin,
  Engine,
  FileAccess,
  fillBlocks,
  formatDocument,
  locateProblems,
  mapChannels,
  NodeOutlines,
  param,
  port,
  provide,
  readDocument,
  renderSound,
  startChecked,
  traceItems,
} from '../index.ts';
import { besideFile } from './file-names.ts';

const number = param.number({ help: 'A number.', default: 1, min: -100, max: 100 });
const out = port.signal('Out.');
const level = (type, params, valueOf) =>
  defineNode({
    type,
    summary: 'A steady signal.',
    outputs: { out },
    params,
    create: (context) => {
      const value = valueOf(context);
      return { out: fillBlocks(context.ticks, 1, (block) => void block.channels[0].fill(value)) };
    },
  });
const file = param.file({ help: 'A file.', required: true, extensions: [], read: (bytes) => bytes.length });
const nodes = [
  level('t.level', { value: number }, ({ params }) => params.value),
  level('t.random', {}, ({ random }) => random.next()),
  level('t.size', { file }, ({ params }) => params.file),
  defineNode({
    type: 't.times',
    summary: 'Multiplies.',
    inputs: { in: port.signal('In.') },
    outputs: { out, factor: port.matrix('The factor.') },
    params: { by: number },
    create: ({ inputs, params, watch }) => ({
      out: inputs.in.pipe(mapChannels(1, (input, output) => output.fill(input[0] * params.by))),
      factor: watch('by').pipe(map(() => [[params.by]])),
    }),
  }),
  defineNode({
    type: 't.out',
    summary: 'The sound.',
    inputs: { in: out },
    renders: 'in',
    create: () => ({}),
  }),
];

function engineWith(files = {}) {
  const read = async (name) => {
    if (!(name in files)) throw new Error('there is no such file.');
    return new TextEncoder().encode(
      typeof files[name] === 'string' ? files[name] : JSON.stringify(files[name]),
    );
  };
  return new Engine({
    plugins: [definePlugin({ name: 't', nodes })],
    services: [provide(FileAccess, () => ({ read }))],
  });
}

const graph = (entries, links = [], chosen?) => ({
  grainloom: 1,
  duration: 0.001,
  interface: chosen,
  nodes: entries,
  links,
});
const heard = (entries, links) => graph({ ...entries, out: { type: 't.out' } }, links);
const sample = async (document, files?) => (await renderSound(engineWith(files), document)).channels[0][0];
const messages = async (document, files?) =>
  (await checkDocument(engineWith(files), document)).map((p) => p.message).join('\n');

const square = graph(
  {
    a: { type: 't.times', params: { by: 3 } },
    b: { type: 't.times', params: { by: 3 } },
    out: { type: 't.out' },
  },
  ['a.out -> b.in', 'b.out -> out.in'],
  { inputs: { in: 'a.in' }, outputs: { out: 'b.out', factor: 'b.factor' }, params: { by: ['a.by', 'b.by'] } },
);
const through = (entry, links = []) =>
  heard({ two: { type: 't.level', params: { value: 2 } }, sub: entry }, [
    'two.out -> sub.in',
    'sub.out -> out.in',
    ...links,
  ]);
const wrap = (entry) =>
  graph({ x: entry }, [], { inputs: { in: 'x.in' }, outputs: { out: 'x.out' }, params: { by: 'x.by' } });

describe('a subgraph', () => {
  it('is a node whose parameters default to the inner values, and can be typed or linked', async () => {
    expect(await sample(through({ type: 'subgraph', graph: square }))).toBe(2 * 3 * 3);
    expect(await sample(through({ type: 'subgraph', graph: square, params: { by: 5 } }))).toBe(2 * 5 * 5);
    expect(await sample(through({ type: 'subgraph', graph: square }, ['two.out -> sub.by']))).toBe(2 * 2 * 2);
  });

  it('nests, inline and through files named relative to the file that holds them', async () => {
    const files = {
      'parts/outer.json': wrap({ type: 'subgraph', file: '../square.json' }),
      'square.json': square,
    };
    const entry = {
      type: 'subgraph',
      graph: wrap({ type: 'subgraph', file: 'parts\\outer.json' }),
      params: { by: 4 },
    };
    expect(await sample(through(entry), files)).toBe(2 * 4 * 4);
  });

  it("reads its nodes' files from its own folder, and a file typed outside from the outer one", async () => {
    const sized = graph({ s: { type: 't.size', params: { file: 'x' } } }, [], {
      outputs: { out: 's.out' },
      params: { file: 's.file' },
    });
    const files = { 'parts/sized.json': sized, 'parts/x': 'abc', x: 'abcde' };
    const use = (params) =>
      heard({ sub: { type: 'subgraph', file: 'parts/sized.json', params } }, ['sub.out -> out.in']);
    expect([await sample(use({}), files), await sample(use({ file: 'x' }), files)]).toEqual([3, 5]);
  });

  it('takes an override of an inner value over what is typed outside, at any depth', async () => {
    const entry = { type: 'subgraph', graph: square, params: { by: 5 } };
    const nested = { ...entry, graph: wrap({ type: 'subgraph', graph: square }) };
    expect(await sample(applyOverrides(through(entry), { set: { 'sub/a.by': 7 } }))).toBe(2 * 7 * 5);
    expect(await sample(applyOverrides(through(nested), { set: { 'sub/x/a.by': 7 } }))).toBe(2 * 7 * 5);
    const stored = { ...through(entry), snapshots: { s: { 'sub.by': 4, 'sub/a.by': 7 } } };
    expect(await sample(applyOverrides(stored, { snapshot: 's', set: { 'sub.by': 6 } }))).toBe(2 * 6 * 6);
  });

  it('in a file is reached by the timeline, and by an override only through its interface', async () => {
    const [document, files] = [through({ type: 'subgraph', file: 'square.json' }), { 'square.json': square }];
    const stored = { ...document, snapshots: { s: { 'sub/a.by': 7 } } };
    expect(await sample({ ...stored, timeline: [{ at: 0, snapshot: 's' }] }, files)).toBe(2 * 7 * 3);
    expect(await sample(applyOverrides(stored, { set: { 'sub.by': 4 } }), files)).toBe(2 * 4 * 4);
    expect(() => applyOverrides(stored, { snapshot: 's' })).toThrow(
      /"sub" is a file of its own.*"interface"/,
    );
  });

  it('has its own random stream in each instance', async () => {
    const dice = {
      type: 'subgraph',
      graph: graph({ r: { type: 't.random' } }, [], { outputs: { out: 'r.out' } }),
    };
    const from = (id) => sample(heard({ one: dice, two: dice }, [`${id}.out -> out.in`]));
    expect(await from('one')).not.toBe(await from('two'));
    expect(await from('one')).toBe(await sample(heard({ one: dice }, ['one.out -> out.in'])));
  });

  it('can be traced at its own outputs and at those inside it', async () => {
    for (const target of [
      { node: 'sub', port: 'factor' },
      { node: 'sub/a', port: 'factor' },
    ]) {
      const run = await startChecked(engineWith(), through({ type: 'subgraph', graph: square }), target);
      expect([...traceItems(run, target)]).toEqual([[[3]]]);
    }
  });

  it('describes itself with the ranges of the inner parameters', () => {
    const outline = new NodeOutlines((type) => nodes.find((node) => node.type === type)).of({
      type: 'subgraph',
      graph: square,
    });
    expect(Object.keys(outline.outputs)).toEqual(['out', 'factor']);
    expect(outline.params.by).toMatchObject({ max: 100, innerValue: 3 });
  });

  it('is saved and read back whole', () => {
    const document = through({ type: 'subgraph', graph: wrap({ type: 'subgraph', graph: square }) });
    expect(readDocument(formatDocument(document))).toEqual(document);
  });
});

describe('a wrong subgraph', () => {
  it('is refused if it includes itself, however it is spelt', async () => {
    const files = {
      'a.json': wrap({ type: 'subgraph', file: 'x/../b.json' }),
      'b.json': wrap({ type: 'subgraph', file: './a.json' }),
    };
    expect(await messages(through({ type: 'subgraph', file: 'a.json' }), files)).toMatch(
      /^"a.json": the graph includes itself \("a.json" -> "b.json" -> "a.json"\)[^\n]*$/,
    );
  });

  it('is refused once it doubles past the limit on nodes, or nests too deep', async () => {
    const chain = (length, copies) =>
      Object.fromEntries(
        Array.from({ length }, (_, n) => [
          `${n}`,
          graph(
            Object.fromEntries(
              copies.map((id) => [
                id,
                n + 1 < length ? { type: 'subgraph', file: `${n + 1}` } : { type: 't.level' },
              ]),
            ),
          ),
        ]),
      );
    const top = graph({ sub: { type: 'subgraph', file: '0' } });
    expect(await messages(top, chain(30, ['a', 'b']))).toMatch(/limit of 5000 nodes/);
    expect(await messages(top, chain(33, ['a']))).toMatch(/nested past the limit of 32/);
    expect(await messages(top, chain(32, ['a']))).not.toMatch(/limit/);
  });

  it('names the wrong port, parameter, interface or file, with the cure', async () => {
    const entry = { type: 'subgraph', graph: square };
    expect(await messages(through({ ...entry, params: { bi: 1 } }))).toMatch(
      /no such parameter. Did you mean "by"/,
    );
    expect(await messages(through(entry, ['sub.ont -> out.in']))).toMatch(
      /no such output. Did you mean "out"/,
    );
    const broken = { ...square, interface: { ...square.interface, params: { by: 'a.bye' } } };
    expect(await messages(through({ ...entry, graph: broken }))).toMatch(
      /"a.bye", which does not exist. Did you mean "by"/,
    );
    expect(await messages(through({ type: 'subgraph', file: 'x' }), { x: '{\n "grainloom" 1' })).toMatch(
      /^"x": line 2, column 14[^\n]*$/,
    );
  });

  it("is warned of when it is played alone, since a listener's knob would be missing", async () => {
    const alone = heard({ two: { type: 't.level' } }, ['two.out -> out.in']);
    const problems = await checkDocument(engineWith(), {
      ...alone,
      interface: { params: { by: 'two.valu' } },
    });
    expect(problems).toMatchObject([
      {
        severity: 'warning',
        path: ['interface', 'params', 'by'],
        message: expect.stringContaining('"value"'),
      },
    ]);
  });

  it('points at the line where a bad value was typed', async () => {
    const text = formatDocument(through({ type: 'subgraph', graph: square, params: { by: 555 } }));
    const [problem] = locateProblems(text, await checkDocument(engineWith(), readDocument(text)));
    expect(problem).toMatchObject({ node: 'sub/a', param: 'by' });
    expect(text.split('\n')[problem.position.line - 1]).toContain('555');
  });
});

it('resolves a file name beside the file that gives it', () => {
  expect(besideFile('a/b/c.json', '../d.wav')).toBe('a/d.wav');
  expect(besideFile('../c.json', '../d.wav')).toBe('../../d.wav');
  expect(besideFile('a/c.json', '/d.wav')).toBe('/d.wav');
});
