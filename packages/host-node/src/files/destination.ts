import * as fs from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { isatty } from 'node:tty';
import { InputError } from '@grainloom/core';
import type { ByteSink } from '@grainloom/host';
import { moveBeside, moveIntoPlace } from './move-into-place.ts';
import { codeOf, reasonOf } from './system-errors.ts';
import { ClosedPipeError, STDOUT, writeAll } from './write-all.ts';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Where a result is written. It ends with `keep` or `discard`, and a later `discard` does nothing. */
export interface Destination extends ByteSink {
  readonly name: string;
  readonly isStandardOutput: boolean;
  /** Where a file grows until it is kept. A pipe or a device has none. */
  readonly temporaryPath?: string;
  /** Throws a `KeptAsideError` if the result had to take another name. */
  keep(): void;
  /** Keeps an unfinished result under a name that no file has, and returns that name. */
  keepAside(): string;
  discard(): void;
}

export const temporaryPathIn = (folder: string): string =>
  join(folder, `.grainloom-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);

function writing(name: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw error instanceof ClosedPipeError ? error : new Error(`cannot write ${name}: ${reasonOf(error)}`);
  }
}

function direct(name: string, descriptor: number): Destination {
  const isStandardOutput = descriptor === STDOUT;
  let mustClose = !isStandardOutput;
  function close(): void {
    if (mustClose) fs.closeSync(descriptor);
    mustClose = false;
  }
  if (isatty(descriptor)) {
    close();
    throw new InputError('the result cannot be written to a terminal. Pipe it to a program, or name a file.');
  }
  const before = fs.fstatSync(descriptor);
  return {
    name,
    isStandardOutput,
    write: (bytes) => writing(name, () => writeAll(descriptor, bytes)),
    rewriteStart(bytes) {
      if (!before.isFile() || before.size > 0) return false;
      const { size } = fs.fstatSync(descriptor);
      writing(name, () => writeAll(descriptor, bytes, 0));
      if (fs.fstatSync(descriptor).size === size) return true;
      // The shell opened it with >>, which sends every write to the end.
      fs.ftruncateSync(descriptor, size);
      return false;
    },
    keep: close,
    keepAside() {
      close();
      return name;
    },
    discard: close,
  };
}

function writableTarget(name: string, existing: fs.Stats | undefined): string {
  const target = existing ? fs.realpathSync(name) : name;
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  return target;
}

/** Writes beside the target and renames at the end, so that the target is either whole or untouched. */
function replacing(name: string, existing: fs.Stats | undefined, cleansUpOnSignal: boolean): Destination {
  const target = writableTarget(name, existing);
  const temporary = temporaryPathIn(dirname(target));
  let descriptor: number | undefined;
  let isKept = false;

  function close(): void {
    const open = descriptor;
    descriptor = undefined;
    if (open !== undefined) fs.closeSync(open);
  }
  function discard(): void {
    close();
    if (!isKept) fs.rmSync(temporary, { force: true });
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
  function stop(signal: NodeJS.Signals): void {
    discard();
    // Dying of the signal, rather than exiting, also stops a shell's loop.
    process.kill(process.pid, signal);
  }

  function keepBy<Result>(move: () => Result): Result {
    try {
      writing(name, close);
      isKept = true;
      return move();
    } finally {
      discard();
    }
  }

  if (cleansUpOnSignal) for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    descriptor = fs.openSync(temporary, 'wx', existing?.mode);
  } catch (error) {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    throw error;
  }
  return {
    ...direct(name, descriptor),
    temporaryPath: temporary,
    keep: () => keepBy(() => moveIntoPlace(temporary, target)),
    keepAside: () => keepBy(() => moveBeside(temporary, target, 'partial')),
    discard,
  };
}

const isSameFile = (a: fs.Stats, b: fs.Stats | undefined): boolean =>
  a.ino !== 0 && a.ino === b?.ino && a.dev === b.dev;

function refuseInput(file: fs.Stats, inputPaths: readonly string[], option: string): void {
  if (!inputPaths.some((input) => fs.existsSync(input) && isSameFile(file, fs.statSync(input)))) return;
  throw new Error(`it is the graph, or a file that the render reads. Choose another name with ${option}.`);
}

function openPath(
  path: string,
  inputPaths: readonly string[],
  option: string,
  cleansUpOnSignal: boolean,
): Destination {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (!existing) return replacing(path, undefined, cleansUpOnSignal);
  refuseInput(existing, inputPaths, option);
  if (isSameFile(existing, fs.fstatSync(STDOUT))) return direct(path, STDOUT);
  return existing.isFile()
    ? replacing(path, existing, cleansUpOnSignal)
    : direct(path, fs.openSync(path, 'w'));
}

/**
 * Opens a file, a device, a named pipe, or standard output for `-`. It refuses to replace an input.
 * A caller that handles signals itself turns `cleansUpOnSignal` off.
 */
export function openDestination(
  path: string,
  inputPaths: readonly string[],
  option: string,
  cleansUpOnSignal = true,
): Destination {
  try {
    if (path === '-') {
      const output = fs.fstatSync(STDOUT);
      if (output.isFile()) refuseInput(output, inputPaths, option);
      return direct('standard output', STDOUT);
    }
    if (path.endsWith('/') || path.endsWith(sep)) throw new Error('it is a folder. Name a file.');
    return openPath(resolve(path), inputPaths, option, cleansUpOnSignal);
  } catch (error) {
    const reason =
      codeOf(error) === 'ENOENT' ? 'its folder does not exist. Create it first.' : reasonOf(error);
    throw new InputError(`cannot write ${path}: ${reason}`);
  }
}
