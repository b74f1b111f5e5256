import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readWav } from '../support/read-wav.ts';
import { workspace } from '../support/workspace.ts';
import { pluginProject, ROOT } from './plugin-project.ts';

const EXAMPLE = join(ROOT, 'docs/examples/hodgepodge');
const files = Object.fromEntries(
  readdirSync(EXAMPLE).map((name) => [name, readFileSync(join(EXAMPLE, name), 'utf8')]),
);

it('compiles against the built declarations, and passes its own tests', () => {
  const project = pluginProject(files);
  expect(project.typeErrors()).toBe('');
  expect(project.runTests()).toEqual({ status: 0, passed: 12 });
});

it('renders its example to the end, audibly and without clipping', () => {
  const folder = workspace();
  const { status, stderr } = folder.run(
    'render',
    join(EXAMPLE, 'example.json'),
    '--plugin',
    EXAMPLE,
    '--sample-rate',
    '8000',
  );
  expect(status, stderr).toBe(0);
  const { frames, sampleRate, peak } = readWav(folder.read('example.wav'));
  expect(frames / sampleRate).toBeGreaterThan(30);
  expect(peak).toBeGreaterThan(0.2);
  expect(peak).toBeLessThan(0.99);
});
