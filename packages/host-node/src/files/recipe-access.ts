import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, normalFileName, quote } from '@grainloom/core';
import { bareName, isAbsoluteName, type RecipeInput } from '@grainloom/host';
import { isFile } from './is-file.ts';
import { FolderAccess, openLimited } from './read-files.ts';
import { sha256Of } from './sha256.ts';

/** Finds the files that a recipe names, and prefers a copy that has not changed. */
export class RecipeAccess extends FolderAccess {
  constructor(
    folder: string,
    private readonly inputs: readonly RecipeInput[],
    private readonly warn: (message: string) => void,
    /** A path that the caller gave, for which none of the recipe's files may stand in. */
    private readonly givenPath?: string,
  ) {
    super(folder);
  }

  protected override find(name: string, maxBytes: number): string {
    if (name === this.givenPath) return name;
    // An included graph may still hold an absolute name, which the recipe lists without its folder.
    const listedName = isAbsoluteName(name) ? bareName(name) : normalFileName(name);
    const input = this.inputs.find((each) => each.name === listedName);
    const spellings = [normalFileName(name), bareName(name)];
    const nearWav = [...spellings, input?.foundAt ?? name].map((each) => this.inFolder(each));
    const places = [...new Set([...nearWav, ...spellings.map((each) => resolve(each))])];
    const found = places.filter(isFile);
    if (found.length === 0) {
      throw new InputError(`there is no file at ${places.join(' or ')}. Put it beside the WAV.`);
    }
    if (!input) return found[0];
    const same = found.find(
      (path) => statSync(path).size <= maxBytes && sha256Of(openLimited(path, maxBytes)) === input.sha256,
    );
    if (same) return same;
    this.warn(
      `${quote(input.name)} has changed since this WAV was made, so the sound may differ (read from ${found[0]}).`,
    );
    return found[0];
  }
}
