import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { exactChange, fingerprintOf, layoutOf, TOLERANCE_DB } from './fingerprint.ts';
import { EDITOR_SOUNDS, fingerprintPath, NODE_SOUNDS } from './sounds.ts';

const SOUNDS = { ...NODE_SOUNDS, ...EDITOR_SOUNDS };
const DIST = resolve(process.env.GRAINLOOM_DIST ?? fileURLToPath(new URL('../../dist', import.meta.url)));
const USAGE = `Usage:
  tsx tests/released/main.ts rewrite <name>            take one fingerprint anew from this build
  tsx tests/released/main.ts compare <dist> [name...]  compare whole renders with those of another build
Names: ${Object.keys(SOUNDS).join(', ')}`;

async function rewrite(name: string): Promise<void> {
  const fingerprint = fingerprintOf(await SOUNDS[name](DIST));
  writeFileSync(fingerprintPath(name), `${JSON.stringify(fingerprint, null, 2)}\n`);
}

async function compare(otherDist: string, name: string): Promise<void> {
  const [before, after] = [await SOUNDS[name](otherDist), await SOUNDS[name](DIST)];
  const [was, is] = [before, after].map((sound) => JSON.stringify(layoutOf(sound)));
  const change = was === is ? exactChange(before, after) : Infinity;
  const verdict = change === -Infinity ? 'identical' : `${change.toFixed(1)} dB`;
  console.log(name.padEnd(24), was === is ? verdict : `was ${was}, is ${is}`);
  if (!(change < TOLERANCE_DB)) process.exitCode = 1;
}

const isName = (name: string): boolean => Object.hasOwn(SOUNDS, name);
const [command, subject, ...names] = process.argv.slice(2);
if (command === 'rewrite' && isName(subject) && names.length === 0) {
  await rewrite(subject);
} else if (command === 'compare' && subject && names.every(isName)) {
  for (const name of names.length > 0 ? names : Object.keys(SOUNDS)) await compare(resolve(subject), name);
} else {
  console.error(USAGE);
  process.exitCode = 2;
}
