import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  applyOverrides,
  formatDocument,
  isValidNodeId,
  LIMITS,
  locateProblems,
  readDocument,
} from '../index.ts';
import { engineWith, graph, render } from '../testing/sample-nodes.test-support.ts';

const LINES = ['{', '  "grainloom": 1,', '  "seed": 7,', '  "nodes": { "a": { "type": "x.y" } }', '}'];
const withNodes = (nodes) => `{"grainloom": 1, "nodes": ${nodes}}`;

function problemsOf(text) {
  try {
    readDocument(text);
    return [];
  } catch (error) {
    return error.problems;
  }
}

describe.each(['\n', '\r\n', '\r'])('with the line end %j', (end) => {
  const text = LINES.join(end);

  it.each([
    ['as it is', text],
    ['with a byte-order mark', `\uFEFF${text}`],
    ['with comments', `// mine${end}${text.replace('7,', '7, /* lucky */ // 8')}`],
    ['with trailing commas', text.replace('} }', ',}, },')],
    ['with quoted numbers', text.replace('7', '" 7"').replace('1', '"1"')],
  ])('reads a graph %s', (_, saved) => {
    expect(readDocument(saved)).toEqual({ grainloom: 1, seed: 7, nodes: { a: { type: 'x.y' } } });
  });

  it('places a repeated id', () => {
    expect(problemsOf(text.replace('} }', `},${end}   "a": {} }`))).toMatchObject([
      { message: expect.stringContaining('"a" is given twice'), position: { line: 5, column: 4 } },
    ]);
  });

  it('places a misspelt setting', () => {
    expect(problemsOf(text.replace('seed', 'sed'))).toMatchObject([
      { message: expect.stringContaining('Did you mean "seed"?'), position: { line: 3, column: 3 } },
    ]);
  });
});

it.each(
  [
    ['file is empty', ' \n'],
    ['not valid JSON', '{'],
    ['straight double quotes', '{“grainloom”: 1}'],
    ['not a Grainloom graph', '[]'],
    ['Update Grainloom', '{"grainloom": 2}'],
    ['from 8000 to 192000', '{"grainloom": 1, "sampleRate": 44, "nodes": {}}'],
    ['"links" must be a list', '{"grainloom": 1, "nodes": {}, "links": [1]}'],
    ['no type', withNodes('{"a": {}}')],
    ['links cannot name', withNodes('{"__proto__": {"type": "x"}}')],
    ['limit of 128', '['.repeat(100_000)],
    ['limit of 16 MB', ' '.repeat(LIMITS.graphBytes + 1)],
    ['64 MB with a timeline', '"timeline"'.padEnd(LIMITS.timedGraphBytes + 1)],
    [
      'limit of 5000',
      withNodes(JSON.stringify(Object.fromEntries(Array(5001).fill({ type: 'x' }).entries()))),
    ],
  ].map(([cure, text]) => ({ cure, text })),
)('refuses with: $cure', ({ cure, text }) => {
  expect(problemsOf(text)).toMatchObject([{ message: expect.stringContaining(cure) }]);
});

it.each(['constructor', 'toString', '0', 'größe 音'])('plays a node called %s', async (id) => {
  const text = formatDocument(graph({ [id]: ['line', { frames: '2' }] }, `${id} > out`));
  expect(await render(readDocument(text))).toEqual([1, 1]);
});

it('reads back whatever it writes', () => {
  const value = fc.jsonValue({ maxDepth: 3 }).map((json) => JSON.parse(JSON.stringify(json)));
  const text = fc.string({ unit: 'binary' });
  const node = fc.record(
    {
      type: text,
      title: text,
      position: fc.tuple(fc.integer(), fc.integer()),
      params: fc.dictionary(text, value),
    },
    { requiredKeys: ['type'] },
  );
  const documents = fc.record({
    grainloom: fc.constant(1),
    seed: fc.integer(),
    nodes: fc.dictionary(text.filter(isValidNodeId), node, { maxKeys: 4 }),
  });
  fc.assert(
    fc.property(documents, (document) => {
      const saved = formatDocument(document);
      expect(readDocument(saved)).toEqual(document);
      expect(formatDocument(readDocument(saved))).toBe(saved);
    }),
    { seed: 1, numRuns: 60 },
  );
});

it('saves links in one spelling, and leaves out a cleared parameter', () => {
  const document = {
    grainloom: 1,
    nodes: { a: { type: 'x', params: { b: undefined } } },
    links: ['a.1.x->b.y'],
  };
  const read = readDocument(formatDocument(document));
  expect([read.links, read.nodes.a.params]).toEqual([['a.1.x -> b.y'], {}]);
});

it('places a wrong cell and a wrong link', async () => {
  const text = `{"grainloom": 1, "nodes": {"t": {"type": "test.table", "params": {"rows": [[1,\n  99]]}}}, "links": [\n "t"]}`;
  const { problems } = await engineWith().plan(readDocument(text));
  expect(
    locateProblems(text, problems)
      .slice(0, 2)
      .map(({ position }) => position),
  ).toEqual([
    { line: 2, column: 3 },
    { line: 3, column: 2 },
  ]);
});

it('overrides a copy, and checks what is overridden', () => {
  const document = graph({ tone: ['line', { level: 2, slope: 1 }] });
  expect(applyOverrides(document, { seed: 4, set: { 'tone.level': 3 } })).toMatchObject({
    seed: 4,
    nodes: { tone: { params: { level: 3, slope: 1 } } },
  });
  expect(document.nodes.tone.params.level).toBe(2);
  expect(() => applyOverrides(document, { set: { 'tome.level': 3 } })).toThrow('Did you mean "tone"?');
  expect(() => applyOverrides(document, { set: { 'constructor.level': 3 } })).toThrow('no node');
  expect(() => applyOverrides(document, { duration: -1 })).toThrow('out of range');
});

it('places a problem that comes after lists and nodes that have none', () => {
  const text = withNodes(
    '{\n"a": {"type": "x", "position": [1, 2]},\n"b": {"type": "x", "position": [1, 2],\n"titel": ""}}',
  );
  expect(problemsOf(text)).toMatchObject([{ node: 'b', position: { line: 4, column: 1 } }]);
});
