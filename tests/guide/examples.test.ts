import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readWav } from '../support/read-wav.ts';
import { workspace } from '../support/workspace.ts';
import { pluginProject, ROOT } from './plugin-project.ts';

describe.each([
  { name: 'hodgepodge', passed: 12, seconds: 30 },
  { name: 'convolver', passed: 6, seconds: 3 },
  { name: 'pulsar', passed: 6, seconds: 3 },
])('$name', ({ name, passed, seconds }) => {
  const example = join(ROOT, 'docs/examples', name);
  const files = Object.fromEntries(
    readdirSync(example).map((file) => [file, readFileSync(join(example, file))]),
  );

  it('compiles against the built declarations, and passes its own tests', () => {
    const project = pluginProject(files);
    expect(project.typeErrors()).toBe('');
    expect(project.runTests()).toEqual({ status: 0, passed });
  });

  it('renders its example to the end, audibly and without clipping', () => {
    const folder = workspace();
    const graph = join(example, 'example.json');
    const { status, stderr } = folder.run('render', graph, '--plugin', example, '--sample-rate', '8000');
    expect(status, stderr).toBe(0);
    const { frames, sampleRate, peak } = readWav(folder.read('example.wav'));
    expect(frames / sampleRate).toBeGreaterThan(seconds);
    expect(peak).toBeGreaterThan(0.2);
    expect(peak).toBeLessThan(0.99);
  });
});

it.each(['convolver', 'pulsar'])('fits the %s in under 60 lines', (name) => {
  const source = readFileSync(join(ROOT, 'docs/examples', name, 'index.ts'), 'utf8');
  expect(source.trimEnd().split('\n').length).toBeLessThan(60);
});
