import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@grainloom/core';
import { codeOf, reasonOf, renamePatiently, temporaryPathIn } from '@grainloom/host-node';
import { ASSETS, GENERATOR } from './page.ts';

const PLAYER_FOLDER = fileURLToPath(new URL('../listener', import.meta.url));
const NOTICES = 'THIRD-PARTY-NOTICES.txt';

/** Only what an earlier bundle wrote may be replaced, and not even that if the piece is made from it. */
function refuseLosses(page: string, assets: string, sources: readonly string[]): void {
  const isOurs = existsSync(page) && readFileSync(page, 'utf8').includes(GENERATOR);
  const taken = isOurs ? undefined : [page, assets].find((path) => existsSync(path));
  if (taken)
    throw new InputError(`${taken} is not from a bundle, and would be lost. Choose another folder with -o.`);
  if (!existsSync(assets)) return;
  const inside = sources.find(
    (path) => existsSync(path) && realpathSync(path).startsWith(realpathSync(assets) + sep),
  );
  if (inside)
    throw new InputError(
      `the piece uses ${inside}, which a new bundle would replace. Move it out of ${assets}.`,
    );
}

/** Writes the page, the player and `contents`, which are by their paths in the folder. Returns the page's path. */
export function writeSite(
  folder: string,
  html: string,
  contents: ReadonlyMap<string, Uint8Array | string>,
  sources: readonly string[],
): string {
  if (!existsSync(PLAYER_FOLDER))
    throw new Error(`the player is missing from ${PLAYER_FOLDER}. Build or install Grainloom again.`);
  const [page, assets, draft] = [join(folder, 'index.html'), join(folder, ASSETS), temporaryPathIn(folder)];
  try {
    refuseLosses(page, assets, sources);
    mkdirSync(folder, { recursive: true });
    // All is written aside first, so that a full disk leaves the old bundle whole.
    cpSync(PLAYER_FOLDER, join(draft, ASSETS), { recursive: true });
    cpSync(join(PLAYER_FOLDER, '..', NOTICES), join(draft, ASSETS, NOTICES));
    for (const [name, content] of [...contents, ['index.html', html] as const]) {
      mkdirSync(dirname(join(draft, name)), { recursive: true });
      writeFileSync(join(draft, name), content);
    }
    if (existsSync(assets)) renamePatiently(assets, join(draft, 'old'));
    renamePatiently(join(draft, 'index.html'), page);
    renamePatiently(join(draft, ASSETS), assets);
    return page;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const reason = codeOf(error) === 'EEXIST' ? 'it is a file. Name a folder.' : reasonOf(error);
    throw new InputError(`cannot write the bundle into ${folder}: ${reason}`);
  } finally {
    if (existsSync(draft)) rmSync(draft, { recursive: true });
  }
}
