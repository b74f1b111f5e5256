import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readWav } from '../support/read-wav.ts';
import { workspace } from '../support/workspace.ts';
import { pluginProject, ROOT } from './plugin-project.ts';

const guide = readFileSync(join(ROOT, 'docs/plugins.md'), 'utf8');
const blocks = [...guide.matchAll(/^```(?:ts|json) ?(.*)\n([^]*?)^```$/gm)];
const files = Object.fromEntries(blocks.map(([, name, code]) => [name, code]));

it('names a file for each block of code, so that none goes unchecked', () => {
  expect(Object.keys(files).filter(Boolean)).toHaveLength(blocks.length);
});

it.each([
  ['transpose.ts', 15],
  ['gain.ts', 20],
])('fits %s in %i lines', (name, limit) => {
  expect(files[name].trimEnd().split('\n').length).toBeLessThanOrEqual(limit);
});

it('compiles against the built declarations, and passes its own tests', () => {
  const project = pluginProject(files);
  expect(project.typeErrors()).toBe('');
  expect(project.runTests()).toEqual({ status: 0, passed: 13 });
});

it('makes a wrong port or parameter name a compile error', () => {
  const mistakes = [
    ['transpose.ts', 'inputs.in', 'inputs.notes', "'notes'"],
    ['transpose.ts', 'params.by', 'params.bye', "'bye'"],
    ['transpose.ts', 'out: inputs', 'output: inputs', "'out'"],
    ['gain.ts', 'controls.gain', 'controls.gian', "'gian'"],
    ['index.test.ts', '{ by: 12 }', '{ bye: 12 }', "'bye'"],
    ['index.test.ts', '{ in: [note] }', '{ inn: [note] }', "'inn'"],
    ['index.test.ts', 'outputs.out', 'outputs.sound', "'sound'"],
  ];
  const wrongFiles = mistakes.map(([name, right, wrong], index) => [
    `wrong${index}.ts`,
    files[name].replace(right, wrong),
  ]);
  const errors = pluginProject({ ...files, ...Object.fromEntries(wrongFiles) })
    .typeErrors()
    .split(/\n(?=\S)/);
  mistakes.forEach(([, , , named], index) => {
    expect(errors.filter((error) => error.startsWith(`wrong${index}.ts`)).join()).toContain(named);
  });
});

it('plays the tune an octave up, with nothing installed', () => {
  const folder = workspace(files);
  expect(folder.run('render', 'example.json', '--plugin', '.').status).toBe(0);
  const samples = readWav(folder.read('example.wav')).samples.slice(4800, 16_800);
  const rises = samples.filter((sample, frame) => frame > 0 && samples[frame - 1] < 0 && sample >= 0).length;
  // Key 57 is 220 Hz, so a quarter of a second holds 110 cycles.
  expect(Math.abs(rises - 110)).toBeLessThanOrEqual(1);
});

it('loads the port type, injects the service and migrates the old parameter', () => {
  const folder = workspace({
    ...files,
    'levels.ts': `import { definePlugin } from 'grainloom'; import { level } from './level.ts';
      export default definePlugin({ name: 'levels', nodes: [level] });`,
    'old.json': {
      grainloom: 1,
      duration: 0.1,
      nodes: {
        tune: { type: 'notes.sequence', params: { notes: [[0, 1, 88]] } },
        retune: { type: 'mine.retune' },
        level: { type: 'mine.level', params: { percent: 25 } },
        out: { type: 'signal.output' },
      },
      links: ['tune.notes -> retune.in', 'level.out -> out.in'],
    },
  });
  const plugins = ['touch.ts', 'tuning.ts', 'levels.ts'].flatMap((name) => ['--plugin', name]);
  const [firstNote] = folder.run('trace', 'old.json', 'retune.out', ...plugins).stdout.split('\n');
  expect(JSON.parse(firstNote).frequency).toBe(880);
  expect(folder.run('render', 'old.json', ...plugins).status).toBe(0);
  expect(readWav(folder.read('old.wav')).samples[100]).toBeCloseTo(0.25, 5);
});
