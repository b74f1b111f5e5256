import type * as Crypto from 'node:crypto';
import { createRequire } from 'node:module';

export function sha256Of(bytes: Uint8Array): string {
  // Loaded only now, so that a graph with no files does not wait for it.
  const crypto = createRequire(import.meta.url)('node:crypto') as typeof Crypto;
  return crypto.createHash('sha256').update(bytes).digest('hex');
}
