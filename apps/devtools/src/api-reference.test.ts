import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { API_PATH, apiReference } from './api-reference.ts';

test('docs/api.md is what the declarations say', () => {
  const page = readFileSync(API_PATH, 'utf8').replaceAll('\r\n', '\n');
  expect(page, 'Run "pnpm reference".').toBe(apiReference());
});
