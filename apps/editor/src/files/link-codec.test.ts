import { deflateSync } from 'node:zlib';
import { LIMITS } from '@grainloom/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeLink, encodeLink } from './link-codec.ts';

const linkOf = (content) => `#g1=${deflateSync(content).toString('base64url')}`;

it('gives back any graph and its files', async () => {
  const files = fc.array(fc.tuple(fc.string(), fc.uint8Array()), { maxLength: 3 });
  const law = fc.asyncProperty(fc.string({ unit: 'binary' }), files, async (title, entries) => {
    const shared = { document: { grainloom: 1, title, nodes: {} }, files: new Map(entries) };
    const link = await encodeLink(shared);
    expect(link).toMatch(/^#g1=[\w-]+$/);
    expect(await decodeLink(link)).toEqual(shared);
  });
  await fc.assert(law, { seed: 1, numRuns: 40 });
});

it('reads a link made by zlib, and refuses one that is cut short or swells past the limit', async () => {
  const link = linkOf('{ "grainloom": 1, "seed": 3, "nodes": {} }');
  expect((await decodeLink(link)).document.seed).toBe(3);
  await expect(decodeLink(link.slice(0, -8))).rejects.toThrow('cut short');
  await expect(decodeLink(linkOf(Buffer.alloc(LIMITS.graphBytes + 1, ' ')))).rejects.toThrow('up to 16 MB');
});
