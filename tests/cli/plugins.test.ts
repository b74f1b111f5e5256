import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { workspace } from '../support/workspace.ts';

function project(files: Record<string, string | object>) {
  const folder = workspace();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(folder.path(name)), { recursive: true });
    writeFileSync(
      folder.path(name),
      typeof content === 'string' ? content : JSON.stringify(content, null, 2),
    );
  }
  return folder;
}

/** A plugin whose node runs `body`, on line 4, in every block. */
const sound = (
  body: string,
  name = 'mine',
) => `import { defineNode, definePlugin, fillBlocks, port } from 'grainloom';
const node = defineNode({ type: 'my.sound', summary: 'Sounds.', outputs: { out: port.signal('It.') },
  create: ({ ticks, clock, warn }) => ({ out: fillBlocks(ticks, 1, ({ channels: [out] }) => {
${body}
  }) }) });
export default definePlugin({ name: '${name}', nodes: [node] });`;

const piece = (entry: object = { type: 'my.sound', plugin: 'mine' }) => ({
  grainloom: 1,
  duration: 0.25,
  sampleRate: 8000,
  nodes: { mine: entry, out: { type: 'signal.output' } },
  links: ['mine.out -> out.in'],
});

test('a new plugin renders its example and passes its tests, and is never overwritten', () => {
  const { run, read, path } = project({});
  expect(run('new-plugin', 'My Chimes').stdout).toContain("--plugin 'My Chimes'");
  const rendered = run('render', 'My Chimes/example.json', '--plugin', 'My Chimes', '--duration', '1');
  expect(rendered).toMatchObject({ status: 0, stderr: '' });
  expect(run('check', 'My Chimes/example.json').stderr).toContain('needs the plugin "my-chimes"');
  expect(run('test', 'My Chimes')).toMatchObject({ status: 0, stdout: expect.stringContaining('pass 6') });

  const edited = read('My Chimes/index.ts').toString().replace('Math.round', 'Math.floor');
  writeFileSync(path('My Chimes/index.ts'), edited);
  expect(run('test')).toMatchObject({ status: 1, stdout: expect.stringContaining('index.test.ts:13:') });
  expect(run('new-plugin', 'My Chimes').status).toBe(2);
  expect(read('My Chimes/index.ts').toString()).toBe(edited);
});

describe('a package of several files', () => {
  const files = {
    'node_modules/rxjs/index.js': 'throw new Error("the wrong rxjs");',
    'node_modules/grainloom/index.js': 'throw new Error("the wrong grainloom");',
    'node_modules/half/index.js': 'require("rxjs"); module.exports = require("node:path").sep.length / 2;',
    'node_modules/@acme/beats/package.json': {
      exports: { '.': { types: './x.d.ts', import: './src/main.ts' } },
    },
    'node_modules/@acme/beats/src/base.txt': '100',
    'node_modules/@acme/beats/src/services.ts': `import 'reflect-metadata';
      import { readFileSync } from 'node:fs';
      import { defineService } from 'grainloom';
      import { inject, injectable } from 'inversify';
      export const Base = defineService<number>('acme.Base');
      export const base = Number(readFileSync(new URL('base.txt', import.meta.url)));
      @injectable() export class Scale {
        constructor(@inject(Base) private readonly base: number) {}
        of(step: number): number { return this.base * step; }
      }`,
    'node_modules/@acme/beats/src/main.ts': `import * as g from 'grainloom';
      import half from 'half';
      import { range } from 'rxjs';
      import { map } from 'rxjs/operators';
      import { Base, base, Scale } from './services';
      const beat = g.defineEventType({ name: 'beat', summary: 'A beat.', examples: [{ time: 0, size: 1 }] });
      const beats = g.defineNode({
        type: 'acme.beats', summary: 'Beats.', services: { scale: Scale },
        outputs: { beats: beat('The beats.'), out: g.port.signal('A level.') },
        params: { count: g.param.number({ default: 1, min: 1, max: 9, help: 'How many.' }) },
        version: 2, migrate: ({ pairs }) => ({ count: 2 * pairs }),
        create: ({ params, services, ticks }) => ({
          beats: range(1, params.count).pipe(map((n) => ({ time: n / 10, size: services.scale.of(n) }))),
          out: g.fillBlocks(ticks, 1, (block) => void block.channels[0].fill(half)),
        }),
      });
      const view = g.defineView(beat, { whole() {
        let count = 0;
        return { add: () => count++, draw: (on) => on.text(count + ' beats seen', 0, 0, { colour: '#ffffff' }) };
      } });
      setInterval(() => {}, 1000);
      export default g.definePlugin({
        name: 'beats', nodes: [beats], views: [view], services: [g.provide(Scale), g.provide(Base, () => base)],
      });`,
    'piece.json': piece({ type: 'acme.beats', params: { pairs: 1 } }),
  };

  test('traces its port type, with migrated parameters and injected services, though given twice', () => {
    const plugins = ['--plugin', '@acme/beats', '--plugin', 'node_modules/@acme/beats'];
    expect(project(files).run('trace', 'piece.json', 'mine.beats', ...plugins)).toMatchObject({
      status: 0,
      stderr: '',
      stdout: '{"time":0.1,"size":100}\n{"time":0.2,"size":200}\n',
    });
  });

  test('draws its view in a report, and writes the same sound to a file as to a pipe', () => {
    const { run, read } = project(files);
    const render = ['render', 'piece.json', '--plugin', '@acme/beats'];
    expect(run(...render, '--report', 'report.html').status).toBe(0);
    expect(read('report.html').toString()).toMatch(/2 beats seen[^]*--plugin/);
    expect(read('piece.wav').equals(run(...render, '-o', '-').bytes)).toBe(true);
  });
});

test('nodes lists a lone node, an array of them and named exports', () => {
  const node = (type: string) => `defineNode({ type: '${type}', summary: 'Rests.', create: () => ({}) })`;
  const head = "import { defineNode } from 'grainloom';";
  const { stdout } = project({
    'a.js': `${head} export default ${node('my.a')};`,
    'b.mjs': `${head} export default [${node('my.b')}];`,
    'c/index.ts': `${head} export const c = ${node('my.c')}, other = await Promise.resolve(1);`,
  }).run('nodes', '--plugin', 'a.js', '--plugin', 'b.mjs', '--plugin', 'c');
  expect(stdout.match(/^my\.\w/gm)).toEqual(['my.a', 'my.b', 'my.c']);
});

test('a plugin imports files, packages and modules of the host by computed names', () => {
  const { run } = project({
    'node_modules/three/index.js': 'export const value = 3;',
    'my/parts/one.ts': "export { of } from 'rxjs'; export const value: number = 1;",
    'my/parts/two.json': { value: 2 },
    'my/parts/load.ts': 'export const load = (name: string) => import(name);',
    'my/index.ts': `import { of } from 'rxjs';
      import { load } from './parts/load.ts';
      const url = new URL('parts/one.ts', import.meta.url);
      const names = ['./one.ts', './two.json', 'three', 'node:path', 'rxjs', url];
      const [one, two, three, path, rxjs, again] = await Promise.all(names.map(load));
      const part = String('two');
      const matched = await import(\`./parts/\${part}.json\`);
      console.log(one.value, two.default.value, three.value, matched.default.value, path.extname('a.b'));
      console.log(rxjs.of === of, one.of === of, again === one);
      ${sound('')}`,
  });
  expect(run('nodes', '--plugin', 'my')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('1 2 3 2 .b\ntrue true true\n'),
  });
});

test.each([
  ['a pattern', 'pack/low', { './*': './lib/*.js' }],
  ['nested conditions', 'pack', { browser: './no.js', node: { import: './lib/low.js' } }],
  ['require alone', 'pack', { '.': { require: './lib/low.js' } }],
  ['nothing for the file', 'pack/lib/low.js', { '.': './no.js' }],
])('a plugin is found in a package that exports %s', (_, specifier, exports) => {
  const { run } = project({
    'node_modules/pack/package.json': { exports },
    'node_modules/pack/lib/low.js': sound(''),
  });
  expect(run('nodes', '--plugin', specifier).stdout).toContain('my.sound');
});

test.each([
  [
    'a computed import of nothing',
    "await import(String('./gone.ts')); export {};",
    /Could not resolve .*gone\.ts/,
  ],
  ['a syntax error', '\nconst x = ;', /bad\.ts:2:11: Unexpected ";"/],
  ['a misspelt import', "import { defineNod } from 'grainloom'; defineNod();", /bad\.ts:1:10: .*defineNod/],
  ['a throw', '\n\nthrow new Error("no luck");', /bad\.ts:3:7: no luck/],
  ['a wait for nothing', 'await new Promise(() => {}); export {};', /never happens/],
  ['a wrong export', 'export default 3;', /exports no plugin or node/],
  [
    'a malformed port',
    sound('').replace("port.signal('It.')", 'port.signal'),
    /port "out" of the node "my.sound"/,
  ],
])('a plugin with %s is named, and not its neighbour', (_, source, reason) => {
  const { run } = project({ 'good.ts': sound(''), 'bad.ts': source });
  const { status, stderr } = run('nodes', '--plugin', 'good.ts', '--plugin', 'bad.ts');
  expect(stderr).toContain('cannot load the plugin "bad.ts"');
  expect(stderr).toMatch(reason);
  expect(status).toBe(2);
});

test('two plugins that claim one type are both named', () => {
  const { run } = project({ 'a.ts': sound('', 'one'), 'b.ts': sound('', 'two') });
  expect(run('nodes', '--plugin', 'a.ts', '--plugin', 'b.ts')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/one \(a\.ts\).*two \(b\.ts\).*"my\.sound"/),
  });
});

test('a graph names the plugin that it needs, and does not load it', () => {
  const { run } = project({ 'piece.json': piece(), 'node_modules/mine/index.js': sound('') });
  expect(run('render', 'piece.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs the plugin "mine"'),
  });
});

test.each([
  ['render', 'throw new Error("no luck");', 1, /node "mine": no luck \(plugin "mine", my\.ts:4:7\)/],
  ['check', 'throw new Error("no luck");', 2, /node "mine": no luck \(plugin "mine", my\.ts:4:7\)/],
  ['render', 'out.fill(NaN);', 1, /node "mine": .*NaN.*\(plugin "mine"\)/],
])('%s names the node and the plugin for: %s', (command, body, status, message) => {
  const { run, list } = project({ 'my.ts': sound(body), 'piece.json': piece() });
  expect(run(command, 'piece.json', '--plugin', 'my.ts')).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
  expect(list()).toEqual(['my.ts', 'piece.json']);
});

test.each([
  [
    'map((grain) => ({ ...grain, partials: grain.partials.toReversed() }))',
    'check',
    /not sorted.*\(plugin "my"/,
  ],
  ['tap((grain) => (grain.gain = 2))', 'check', /Change a copy.*\(plugin "my", my\.ts:5:/],
  ['delay(100)', 'render', /RxJS time operator.*delayEvents.*\(plugin "my"/],
])('a node that pipes grains through %s is named by %s', (operator, command, message) => {
  const { run } = project({
    'my.ts': `import { defineNode, port } from 'grainloom';
      import { delay, map, skip, tap } from 'rxjs';
      export default defineNode({ type: 'my.pass', summary: 'Passes.',
        inputs: { in: port.grains('In.') }, outputs: { out: port.grains('Out.') },
        create: ({ inputs }) => ({ out: inputs.in.pipe(skip(2), ${operator}) }) });`,
    'piece.json': {
      grainloom: 1,
      duration: 1,
      nodes: {
        source: { type: 'grain.source' },
        scan: { type: 'grain.scan' },
        mine: { type: 'my.pass' },
        synth: { type: 'grain.synth' },
        out: { type: 'signal.output' },
      },
      links: [
        'source.bank -> scan.bank',
        'scan.grains -> mine.in',
        'mine.out -> synth.grains',
        'synth.out -> out.in',
      ],
    },
  });
  const { status, stderr } = run(command, 'piece.json', '--plugin', 'my.ts');
  expect(stderr).toContain('node "mine"');
  expect(stderr).toMatch(message);
  expect(status).not.toBe(0);
});

test('a warning and a failure inside a subgraph point at the inner node', () => {
  const graph = {
    grainloom: 1,
    interface: { outputs: { out: 'inner.out' } },
    nodes: { inner: { type: 'my.sound' } },
  };
  const { run, read } = project({
    'my.ts': sound('warn("careful"); throw new Error("no luck");'),
    'piece.json': piece({ type: 'subgraph', graph }),
  });
  const line = read('piece.json').toString().split('"inner": {')[0].split('\n').length;
  const { stderr } = run('render', 'piece.json', '--plugin', 'my.ts');
  expect(stderr.match(/^piece\.json:\d+/gm)).toEqual([`piece.json:${line}`, `piece.json:${line}`]);
});

const HANG = 'console.log("hanging"); for (;;);';

test.each([
  ['SIGINT', 'in a block', sound(`if (clock.frame > 0) { ${HANG} }`)],
  ['SIGTERM', 'in a block', sound(`if (clock.frame > 0) { ${HANG} }`)],
  ['SIGINT', 'as it loads', HANG],
])('%s ends a plugin that hangs %s, and leaves the earlier take', async (signal, _, source) => {
  const { start, list, read } = project({ 'my.ts': source, 'piece.json': piece(), 'piece.wav': 'earlier' });
  const { child, ended } = start('render', 'piece.json', '--plugin', 'my.ts');
  child.stdout.once('data', () => child.kill(signal));
  expect(await ended).toMatchObject({ signal });
  expect(list()).toEqual(['my.ts', 'piece.json', 'piece.wav']);
  expect(read('piece.wav').toString()).toBe('earlier');
});
