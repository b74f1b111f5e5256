import { statSync } from 'node:fs';
import { Subject } from 'rxjs';
import { hashOf, type Folder } from './folder.ts';

/** Polling also sees a rename-over, a folder that is made later, and a network disk. */
const POLL_MILLISECONDS = 250;

export const tagOf = (bytes: Uint8Array | undefined): string | undefined => bytes && `"${hashOf(bytes)}"`;

function unlessUnreadable(look: () => string | undefined): string | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** Tells when the content of a file is no longer what the editor was last given, or last wrote. */
export class ChangeWatch {
  readonly changes$ = new Subject<string>();
  /** What one tab writes is news to the others. */
  readonly writes$ = new Subject<{ name: string; writer: string | undefined }>();
  readonly #known = new Map<string, { tag: string | undefined; stamp?: string }>();

  constructor(private readonly folder: Folder) {
    setInterval(() => this.#poll(), POLL_MILLISECONDS).unref();
  }

  /** Takes note of what a file holds now. A missing one has no tag. */
  saw(name: string, tag: string | undefined): void {
    const before = this.#known.get(name);
    this.#known.set(name, { tag });
    if (before && before.tag !== tag) this.changes$.next(name);
  }

  wrote(name: string, tag: string | undefined, writer: string | undefined): void {
    this.#known.set(name, { tag });
    this.writes$.next({ name, writer });
  }

  #poll(): void {
    for (const [name, before] of this.#known) {
      const stamp = unlessUnreadable(() => {
        const { ino, size, mtimeMs, ctimeMs } = statSync(this.folder.locate(name));
        return [ino, size, mtimeMs, ctimeMs].join();
      });
      if (stamp !== undefined && stamp === before.stamp) continue;
      const tag = unlessUnreadable(() => tagOf(this.folder.read(name)));
      this.#known.set(name, { tag, stamp });
      if (tag !== before.tag) this.changes$.next(name);
    }
  }
}
