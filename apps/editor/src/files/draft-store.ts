import { FORMAT_VERSION } from '@grainloom/core';
import { createStore, get, keys, promisifyRequest, type UseStore } from 'idb-keyval';
import type { Draft } from './documents.ts';
import type { Piece } from './piece.ts';

/** The version of the record's own layout. */
export const DRAFT_VERSION = 1;

export interface DraftRecord extends Draft {
  readonly version: number;
  readonly formatVersion: number;
  readonly text: string;
  /** A record of saved work serves only to reopen it after a reload. */
  readonly isChanged: boolean;
  readonly piece: Omit<Piece, 'added'>;
}

export interface WholeDraft {
  readonly record: DraftRecord;
  readonly added: Piece['added'];
}

const RECORD = 'draft:';
const FILES = 'files:';

/** Storing a larger file would freeze the page for seconds, and the browser may refuse the whole draft for it. */
export const AUTOSAVED_FILE_MEGABYTES = 128;

export const fitsAutosave = (bytes: Uint8Array): boolean =>
  bytes.length <= AUTOSAVED_FILE_MEGABYTES * 2 ** 20;

export const isReadable = (record: DraftRecord): boolean =>
  record.version === DRAFT_VERSION &&
  record.formatVersion <= FORMAT_VERSION &&
  typeof record.text === 'string' &&
  typeof record.piece?.name === 'string' &&
  Array.isArray(record.piece.originals);

/** Whatever is stored can at least be listed and discarded. */
function listable(id: string, stored: Partial<DraftRecord> | undefined): DraftRecord {
  const title = typeof stored?.title === 'string' ? stored.title : 'Unreadable draft';
  const changedAt = Number(stored?.changedAt) || 0;
  return { ...stored, id, title, changedAt, isChanged: stored?.isChanged !== false } as DraftRecord;
}

/** Drafts in IndexedDB. One that cannot be written stays in memory. No call rejects. */
export class DraftStore {
  readonly #unwritten = new Map<string, WholeDraft>();
  /** Files are large, so they are written only when they have changed. */
  #lastWritten: WholeDraft | undefined;
  #database: UseStore | undefined;
  isFailing = false;

  constructor(private readonly onFailure: () => void) {}

  get holdsUnwrittenWork(): boolean {
    return [...this.#unwritten.values()].some(({ record }) => record.isChanged);
  }

  /** Newest first. */
  async list(): Promise<DraftRecord[]> {
    const stored = await this.#try(async (database) => {
      const names = (await keys<string>(database)).filter((key) => String(key).startsWith(RECORD));
      const read = async (key: string): Promise<DraftRecord> =>
        listable(key.slice(RECORD.length), await get<DraftRecord>(key, database).catch(() => undefined));
      return Promise.all(names.map(read));
    });
    return [
      ...(stored ?? []).filter(({ id }) => !this.#unwritten.has(id)),
      ...[...this.#unwritten.values()].map(({ record }) => record),
    ].toSorted((a, b) => b.changedAt - a.changedAt);
  }

  async filesOf(id: string): Promise<Piece['added']> {
    const added =
      this.#unwritten.get(id)?.added ?? (await this.#try((database) => get(FILES + id, database)));
    return added instanceof Map ? added : new Map();
  }

  async write(draft: WholeDraft): Promise<void> {
    const { id } = draft.record;
    this.#unwritten.set(id, draft);
    const hasFiles = this.#lastWritten?.record.id === id && this.#lastWritten.added === draft.added;
    this.#lastWritten = draft;
    const isWritten = await this.#change((store) => {
      store.put(draft.record, RECORD + id);
      if (!hasFiles)
        store.put(new Map([...draft.added].filter(([, bytes]) => fitsAutosave(bytes))), FILES + id);
    });
    if (!isWritten) this.#lastWritten = undefined;
    else if (this.#unwritten.get(id) === draft) this.#unwritten.delete(id);
  }

  async remove(id: string): Promise<void> {
    this.#unwritten.delete(id);
    if (this.#lastWritten?.record.id === id) this.#lastWritten = undefined;
    await this.#change((store) => [RECORD, FILES].forEach((kind) => store.delete(kind + id)));
  }

  #change(change: (store: IDBObjectStore) => void): Promise<true | undefined> {
    return this.#try(async (database) => {
      await database('readwrite', (store) => {
        change(store);
        // A page that is closing does not live to see the automatic commit.
        store.transaction.commit();
        return promisifyRequest(store.transaction);
      });
      return true as const;
    });
  }

  async #try<T>(use: (database: UseStore) => Promise<T>): Promise<T | undefined> {
    try {
      return await use((this.#database ??= createStore('grainloom', 'drafts')));
    } catch {
      if (!this.isFailing) this.onFailure();
      this.isFailing = true;
      return undefined;
    }
  }
}
