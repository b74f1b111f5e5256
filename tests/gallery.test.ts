import { readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { checkDocument, FileAccess, formatDocument, provide, readDocument } from '@grainloom/core';
import { readGalleryIndex } from '@grainloom/devtools/gallery';
import { createEngine } from '@grainloom/host';
import { describe, expect, it } from 'vitest';
import { levelsOf } from './support/levels.ts';
import { readSound } from './support/read-sound.ts';
import { inCheckout, workspace } from './support/workspace.ts';

const LOUDNESS = -18;

const gallery = new URL('../graphs/', import.meta.url);
const graphs = readGalleryIndex().map((listed) => {
  const text = readFileSync(new URL(listed.name, gallery), 'utf8');
  return { ...listed, text, document: readDocument(text) };
});
const pieces = graphs.filter(({ section }) => section === 'Pieces');
const engine = createEngine({
  services: [provide(FileAccess, () => ({ read: (name) => readFile(new URL(name, gallery)) }))],
});
const typesIn = (document) => Object.values(document.nodes).map(({ type }) => type);

function measure(name) {
  const folder = workspace();
  const { status, stderr } = folder.run(
    'render',
    inCheckout(`graphs/${name}`),
    '--format',
    'float32',
    '-o',
    'out.wav',
  );
  expect(status, stderr).toBe(0);
  return levelsOf(readSound(folder.read('out.wav')));
}

describe('the gallery', () => {
  it('lists each of its graphs once, and at least eight as pieces', () => {
    const files = readdirSync(gallery).filter((name) => name.endsWith('.json'));
    expect(graphs.map(({ name }) => name).sort()).toEqual(files.sort());
    expect(pieces.length).toBeGreaterThanOrEqual(8);
  });

  it('uses every node type', () => {
    const used = new Set(graphs.flatMap(({ document }) => typesIn(document)));
    expect(engine.catalog.definitions.map(({ type }) => type).filter((type) => !used.has(type))).toEqual([]);
  });
});

describe.each(graphs)('$name', ({ name, section, text, document }) => {
  it('has a title, says what to listen for, and is laid out as it would be saved', () => {
    expect(document.title).toMatch(/\w/);
    expect(document.description).toMatch(/\w.*\.$/);
    expect(formatDocument(document)).toBe(text);
  });

  it('has no problem, but for a missing microphone', async () => {
    const microphones = typesIn(document).filter((type) => type === 'signal.input');
    expect((await checkDocument(engine, document)).map(({ message }) => message)).toEqual(
      microphones.map(() => expect.stringContaining('there is no live input here')),
    );
  });

  it('ends, is as loud as the others, and is neither clipped nor faint on any channel', () => {
    const { loudness, truePeaks, seconds } = measure(name);
    expect(seconds).toBeGreaterThan(section === 'Pieces' ? 60 : 0);
    expect(Math.abs(loudness - LOUDNESS), `${loudness} LUFS`).toBeLessThanOrEqual(3);
    expect(Math.max(...truePeaks)).toBeLessThanOrEqual(-1);
    expect(Math.min(...truePeaks)).toBeGreaterThan(-20);
  });
});

describe.each(pieces)('the piece $name', ({ document }) => {
  it('has all three methods', () => {
    const families = typesIn(document).map((type) => type.split('.')[0]);
    expect(families).toEqual(expect.arrayContaining(['fuzzy', 'walsh', 'voter']));
  });

  it('has knobs that the timeline leaves alone, and snapshots that set them all', () => {
    const knobs = Object.values(document.interface.params).flat();
    const automated = (document.timeline ?? []).flatMap(({ set }) => Object.keys(set));
    expect(knobs.length).toBeGreaterThanOrEqual(3);
    expect(knobs.filter((knob) => automated.includes(knob))).toEqual([]);
    expect(Object.keys(document.snapshots).length).toBeGreaterThanOrEqual(3);
    for (const values of Object.values(document.snapshots)) expect(Object.keys(values)).toEqual(knobs);
  });
});
