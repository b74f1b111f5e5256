import * as fs from 'node:fs';
import { join, parse } from 'node:path';
import { codeOf, reasonOf } from './system-errors.ts';
import { sleep } from './write-all.ts';

/** What Windows answers while a player, a virus scanner or an indexer has the file open. */
const PASSING_REFUSALS = new Set(['EPERM', 'EACCES', 'EBUSY']);
const RETRY_MILLISECONDS = [10, 30, 100, 300, 600];

/** A finished file that could not take its name. */
export class KeptAsideError extends Error {
  override readonly name = 'KeptAsideError';

  constructor(target: string, keptAt: string, cause: unknown) {
    super(`cannot replace ${target}: ${reasonOf(cause)} The new file is kept as ${keptAt}`, { cause });
  }
}

export function renamePatiently(from: string, to: string): void {
  for (const delay of RETRY_MILLISECONDS) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!PASSING_REFUSALS.has(codeOf(error) ?? '')) throw error;
      sleep(delay);
    }
  }
  fs.renameSync(from, to);
}

/** Renames a file to `piece.LABEL.wav` beside the target, or else `piece.LABEL-2.wav` and so on, and returns that name. */
export function moveBeside(from: string, target: string, label: string): string {
  const { dir, name, ext } = parse(target);
  for (let number = 1; ; number++) {
    const path = join(dir, `${name}.${label}${number > 1 ? `-${number}` : ''}${ext}`);
    try {
      fs.closeSync(fs.openSync(path, 'wx'));
    } catch (error) {
      if (codeOf(error) === 'EEXIST') continue;
      throw error;
    }
    try {
      renamePatiently(from, path);
      return path;
    } catch (error) {
      fs.rmSync(path, { force: true });
      throw error;
    }
  }
}

/** Gives a finished file its name. If that is refused, it throws a `KeptAsideError` that says where the file is. */
export function moveIntoPlace(from: string, target: string): void {
  try {
    renamePatiently(from, target);
  } catch (error) {
    let keptAt = from;
    try {
      keptAt = moveBeside(from, target, 'new');
    } catch {
      // It stays under its temporary name.
    }
    throw new KeptAsideError(target, keptAt, error);
  }
}
