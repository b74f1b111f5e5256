import { messageOf, quoteAll } from '@grainloom/core';
import { MAX_SOUND_FILE_BYTES } from '@grainloom/formats';
import { startsAsWav, WAV_SIGNATURE_BYTES } from '@grainloom/formats/internal';
import { readRecipe, RECIPE_HEAD_BYTES, type Recipe } from '@grainloom/host/recipe';
import { VERSION } from '@grainloom/host/version';
import { sha256Of } from '@grainloom/host-web';
import type { Notices } from '../model/notices.ts';
import type { GraphFiles } from './documents.ts';

const headOf = async (file: File, size: number): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, size).arrayBuffer());

export const isWav = async (file: File): Promise<boolean> =>
  startsAsWav(await headOf(file, WAV_SIGNATURE_BYTES));

/** Rejects if the file has a recipe that cannot be used. */
export async function recipeIn(file: File): Promise<Recipe | undefined> {
  if (!(await isWav(file))) return undefined;
  try {
    return readRecipe(await headOf(file, RECIPE_HEAD_BYTES));
  } catch (cause) {
    throw new Error(`${file.name} cannot be opened: ${messageOf(cause)}`, { cause });
  }
}

/** Says why the open graph may not sound as its WAV does. A missing file is for its node to report. */
export async function warnOfChanges(wav: File, files: GraphFiles, notices: Notices): Promise<void> {
  const recipe = await recipeIn(wav).catch(() => undefined);
  if (!recipe) return;
  const changed: string[] = [];
  for (const { name, sha256 } of recipe.inputs) {
    const bytes = await files.read(name, MAX_SOUND_FILE_BYTES).catch(() => undefined);
    if (bytes && (await sha256Of(bytes)) !== sha256) changed.push(name);
  }
  const doubts = [
    ...(recipe.version === VERSION
      ? []
      : [`It was made by version ${recipe.version}, and this is ${VERSION}.`]),
    ...(changed.length > 0 ? [`Changed since it was made: ${quoteAll(changed)}.`] : []),
  ];
  if (doubts.length === 0) return;
  notices.show({ kind: 'warning', message: `This may not sound as ${wav.name} does. ${doubts.join(' ')}` });
}
