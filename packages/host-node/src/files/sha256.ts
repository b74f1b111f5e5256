import type * as Crypto from 'node:crypto';
import { createRequire } from 'node:module';
import type { FileBytes } from '@grainloom/core';

export function sha256OfParts(parts: Iterable<Uint8Array | string>): string {
  // Loaded only now, so that a graph with no files does not wait for it.
  const crypto = createRequire(import.meta.url)('node:crypto') as typeof Crypto;
  const hash = crypto.createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex');
}

/** A `LargeFile` knows its own. */
export const sha256Of = (content: string | (FileBytes & { readonly sha256?: string })): string =>
  typeof content === 'string'
    ? sha256OfParts([content])
    : (content.sha256 ?? sha256OfParts([content.subarray()]));
