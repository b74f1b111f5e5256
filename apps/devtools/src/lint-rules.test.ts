import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { inCheckout } from './paths.ts';

const REFUSED = [
  'x ** 2',
  '2 ** x',
  '2 ** 0.5',
  '10 ** 3',
  'x **= 2',
  'Math.sin(x)',
  "Math['exp']",
  '({ log } = Math)',
];
const ALLOWED = ['2 ** 20', '2 ** -32', '2n ** 62n', 'Math.sqrt(Math.PI)'];

function refusedBy(rule: string, lines: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'grainloom-lint-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const config = {
    jsPlugins: [inCheckout('apps/devtools/lint-rules.mjs')],
    categories: { correctness: 'off' },
    rules: { [`grainloom/${rule}`]: 'error' },
  };
  writeFileSync(join(folder, '.oxlintrc.json'), JSON.stringify(config));
  writeFileSync(join(folder, 'sound.ts'), lines.join(';\n'));
  const oxlint = [inCheckout('node_modules/oxlint/bin/oxlint'), '--format=unix'];
  const { stdout } = spawnSync(process.execPath, oxlint, { cwd: folder, encoding: 'utf8' });
  return Array.from(stdout.matchAll(/sound\.ts:(\d+)/g), ([, line]) => lines[Number(line) - 1]);
}

test('portable-maths refuses just what an engine may round in its own way', () => {
  expect(refusedBy('portable-maths', [...REFUSED, ...ALLOWED])).toEqual(REFUSED);
});

test('public-names refuses just the names of core that an outside plugin lacks', () => {
  const fromCore = (line: string) => `${line} from '@grainloom/core'`;
  const refused = ['import { Engine }', 'import type { Run }', 'import * as core', 'export { Catalog }'].map(
    fromCore,
  );
  refused.push("import { Interleaver } from '@grainloom/dsp/internal'");
  const allowed = ['import { port, type Grain }', 'import { param as own }'].map(fromCore);
  expect(refusedBy('public-names', [...refused, ...allowed])).toEqual(refused);
});
