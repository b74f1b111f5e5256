import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { MAX_SOUND_FILE_BYTES } from '@grainloom/formats';
import { renamePatiently, sha256Of, temporaryPathIn } from '@grainloom/host-node';
import { Refusal } from './refusal.ts';

export const MAX_FILE_BYTES = MAX_SOUND_FILE_BYTES;
/** On Windows a colon names a drive or a stream. */
const FORBIDDEN = process.platform === 'win32' ? /[\\:\p{Cc}]/u : /[\\\p{Cc}]/u;

export const hashOf = (content: Uint8Array | string): string => sha256Of(content).slice(0, 32);

export const tooLarge = (): Refusal =>
  new Refusal(413, `it is past the editor's limit of ${MAX_FILE_BYTES / 2 ** 20} MB. Use a smaller file.`);

function checkSegments(segments: readonly string[]): void {
  if (segments.includes('..') || segments.includes('')) {
    throw new Refusal(403, "it is outside the graph's folder. Copy it there, and give its relative path.");
  }
  if (segments.some((segment) => segment.startsWith('.') || FORBIDDEN.test(segment))) {
    throw new Refusal(403, 'the editor leaves hidden files and unusual names alone. Give it a plain name.');
  }
}

/** The real path, also of a file that is still to be made. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return join(followLinks(dirname(path)), basename(path));
  if (!fs.existsSync(path)) throw new Refusal(403, 'its symbolic link leads nowhere. Name the file itself.');
  return fs.realpathSync.native(path);
}

/** The visible files below one folder, named with `/` between segments. Nothing else can be reached. */
export class Folder {
  readonly root: string;

  constructor(path: string) {
    this.root = fs.realpathSync.native(path);
  }

  locate(name: string): string {
    checkSegments(name.split('/'));
    const path = followLinks(join(this.root, name));
    const inside = relative(this.root, path);
    checkSegments(isAbsolute(inside) ? ['..'] : inside.split(sep));
    return path;
  }

  /** Undefined if there is no such file. */
  read(name: string): Buffer | undefined {
    const path = this.locate(name);
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (!stats.isFile()) throw new Refusal(403, 'it is a folder or a device. Name a file.');
    if (stats.size > MAX_FILE_BYTES) throw tooLarge();
    return fs.readFileSync(path);
  }

  /** The file is either whole or untouched, even if the machine stops. */
  write(name: string, bytes: Uint8Array): void {
    const path = this.locate(name);
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    fs.mkdirSync(dirname(path), { recursive: true });
    const temporary = temporaryPathIn(dirname(path));
    try {
      fs.writeFileSync(temporary, bytes, { flag: 'wx', mode: existing?.mode, flush: true });
      // The umask has taken bits from the mode.
      if (existing) fs.chmodSync(temporary, existing.mode);
      renamePatiently(temporary, path);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  }
}
