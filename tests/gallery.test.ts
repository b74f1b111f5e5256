import { readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import {
  checkDocument,
  FileAccess,
  formatDocument,
  provide,
  readDocument,
  renderSound,
} from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import { describe, expect, it } from 'vitest';

const gallery = new URL('../graphs/', import.meta.url);
const names = readdirSync(gallery).filter((name) => name.endsWith('.json'));
const engine = createEngine({
  services: [provide(FileAccess, () => ({ read: (name) => readFile(new URL(name, gallery)) }))],
});

describe.each(names)('%s', (name) => {
  const text = readFileSync(new URL(name, gallery), 'utf8');
  const document = readDocument(text);

  it('has a title, says what to listen for, and is laid out as it would be saved', () => {
    expect(document.title).toMatch(/\w/);
    expect(document.description).toMatch(/\w.*\.$/);
    expect(formatDocument(document)).toBe(text);
  });

  it('has no problem', async () => {
    expect(await checkDocument(engine, document)).toEqual([]);
  });

  it('ends, and is neither clipped nor faint on any channel', async () => {
    for (const samples of (await renderSound(engine, document)).channels) {
      const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
      expect(peak).toBeGreaterThan(0.1);
      expect(peak).toBeLessThan(1);
    }
  });
});
