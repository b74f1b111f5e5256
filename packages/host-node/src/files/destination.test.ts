import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openDestination } from './destination.ts';

/** Writes "new" over an old take, while renames onto the take are refused as often as given. */
function writeWhileHeld(refusals: number) {
  const folder = fs.mkdtempSync(join(tmpdir(), 'grainloom-'));
  const take = join(fs.realpathSync(folder), 'take.wav');
  fs.writeFileSync(take, 'old');
  const rename = fs.renameSync;
  const spy = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (to === take && refusals-- > 0) throw Object.assign(new Error('busy'), { code: 'EBUSY' });
    rename(from, to);
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
    fs.rmSync(folder, { recursive: true });
  });
  const destination = openDestination(take, [], '-o');
  destination.write(Buffer.from('new'));
  const contents = () =>
    Object.fromEntries(
      fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]),
    );
  return { destination, contents };
}

test('a rename that is refused for a moment is tried again', () => {
  const { destination, contents } = writeWhileHeld(2);
  destination.keep();
  expect(contents()).toEqual({ 'take.wav': 'new' });
});

test('a result that cannot take its name is kept under another, which the error gives', () => {
  const { destination, contents } = writeWhileHeld(Infinity);
  expect(() => destination.keep()).toThrow(/another program is using it.*kept as .*take\.new\.wav/);
  destination.discard();
  expect(contents()).toEqual({ 'take.wav': 'old', 'take.new.wav': 'new' });
});
