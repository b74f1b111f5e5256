import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { Sound } from '../support/read-sound.ts';
import { estimatedChange, layoutOf, TOLERANCE_DB } from './fingerprint.ts';
import { fingerprintPath } from './sounds.ts';

export function expectAsReleased(name: string, sound: Sound): void {
  const fingerprint = JSON.parse(readFileSync(fingerprintPath(name), 'utf8'));
  expect(layoutOf(sound)).toEqual(layoutOf(fingerprint));
  expect(estimatedChange(fingerprint, sound), 'the change in dB').toBeLessThan(TOLERANCE_DB);
}
