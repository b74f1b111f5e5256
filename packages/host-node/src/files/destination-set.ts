import { existsSync, realpathSync } from 'node:fs';
import { devNull } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf } from '@grainloom/core';
import { openDestination, type Destination } from './destination.ts';

/** The same for every path that leads to one file, whether or not the file exists yet. */
function placeOf({ name, isStandardOutput }: Destination): string {
  if (isStandardOutput) return '-';
  return existsSync(name) ? realpathSync(name) : join(realpathSync(dirname(name)), basename(name));
}

/** The results of one call, none of which may take the place of an input or of another. */
export class DestinationSet {
  readonly #opened: { readonly option: string; readonly destination: Destination }[] = [];

  constructor(
    private readonly inputPaths: readonly string[],
    private readonly cleansUpOnSignal = false,
  ) {}

  /** For an owner that handles signals itself, and must then remove them. */
  get temporaryPaths(): string[] {
    return this.#opened.flatMap(({ destination }) => destination.temporaryPath ?? []);
  }

  get usesStandardOutput(): boolean {
    return this.#opened.some(({ destination }) => destination.isStandardOutput);
  }

  open(option: string, path: string): Destination {
    const destination = openDestination(path, this.inputPaths, option, this.cleansUpOnSignal);
    const earlier = [...this.#opened];
    this.#opened.push({ option, destination });
    const place = placeOf(destination);
    const rival = earlier.find((other) => placeOf(other.destination) === place);
    if (!rival || place === devNull) return destination;
    throw new InputError(
      `cannot write ${path}: ${rival.option} writes there too. Choose another name with ${option}.`,
    );
  }

  /** Keeps every result, even if one of them cannot take its name, and then says what became of it. */
  keep(): void {
    const errors: unknown[] = [];
    for (const { destination } of this.#opened) {
      try {
        destination.keep();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw new Error(errors.map(messageOf).join('; '));
  }

  /** Drops whatever has not been kept. */
  discard(): void {
    for (const { destination } of this.#opened) destination.discard();
  }
}
