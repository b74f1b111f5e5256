import { FORMAT_VERSION, formatDocument, type GraphDocument } from '@grainloom/core';
import { auditTime, BehaviorSubject, Subject } from 'rxjs';
import { EMPTY_DOCUMENT, type DocumentStore } from '../model/document-store.ts';
import type { Notice, Notices } from '../model/notices.ts';
import type { DocumentStatus } from './documents.ts';
import { claimNew, rememberForTab, type Claim } from './draft-claims.ts';
import { DRAFT_VERSION, DraftStore } from './draft-store.ts';
import { spellingsOf } from './file-names.ts';
import type { Session } from './host.ts';
import { newPiece, type Piece } from './piece.ts';

const AUTOSAVE_MS = 300;
const NO_STORAGE =
  'This browser is not keeping autosaves: its storage is blocked or full. Save before you close the page.';

/** The piece that is open, kept autosaved. Opening another leaves this one among the drafts. */
export class Desk {
  readonly status$ = new BehaviorSubject<DocumentStatus>({ name: '', isChanged: false, savesInPlace: false });
  readonly fileChanges$ = new Subject<string | undefined>();
  readonly drafts = new DraftStore(() =>
    this.notices.show({ kind: 'warning', message: NO_STORAGE, actions: [] }),
  );
  session: Session | undefined;

  #piece = newPiece('untitled.json', EMPTY_DOCUMENT);
  #claim = claimNew();
  #needsAutosave = false;
  #tasks = Promise.resolve();
  readonly #changes$ = new Subject<void>();
  readonly #questions = new Set<string>();

  constructor(
    readonly store: DocumentStore,
    readonly notices: Notices,
  ) {
    store.root$.subscribe(() => this.#noteChange());
    this.#needsAutosave = false;
    this.#changes$.pipe(auditTime(AUTOSAVE_MS)).subscribe(() => void this.autosave());
    document.addEventListener('visibilitychange', () => void this.autosave());
    addEventListener('pagehide', () => void this.autosave());
    addEventListener('beforeunload', (event) => {
      void this.autosave();
      if (this.drafts.isFailing && this.drafts.holdsUnwrittenWork) event.preventDefault();
    });
  }

  get piece(): Piece {
    return this.#piece;
  }

  get draftId(): string {
    return this.#claim.id;
  }

  get isChanged(): boolean {
    return this.status$.value.isChanged;
  }

  /** Runs tasks one at a time, so that none sees another's half-done work, and reports a failure. */
  run(task: () => unknown): Promise<void> {
    this.#tasks = this.#tasks.then(() => this.notices.attempt(task));
    return this.#tasks;
  }

  /** A notice about this piece, which goes when another is opened. */
  ask(
    key: string,
    message: string,
    answers: Record<string, () => unknown>,
    kind: Notice['kind'] = 'warning',
  ): void {
    const { draftId } = this;
    const actions = Object.entries(answers).map(([label, answer]) => ({
      label,
      run: (): void => void this.run(() => draftId === this.draftId && answer()),
    }));
    this.#questions.add(key);
    this.notices.show({ kind, key, message, actions });
  }

  open(piece: Piece, graph: GraphDocument, claim: Claim = claimNew()): void {
    const left = this.isChanged ? this.autosave() : this.drafts.remove(this.draftId);
    void left.then(this.#claim.release);
    if (this.isChanged) {
      const message = `Your unsaved work on ${this.piece.name} is kept in the Gallery.`;
      this.notices.show({ kind: 'info', message });
    }
    for (const key of this.#questions) this.notices.close(key);
    this.#questions.clear();
    this.#piece = piece;
    this.#claim = claim;
    rememberForTab(claim.id);
    this.store.open(graph);
    this.fileChanges$.next(undefined);
    void this.autosave();
  }

  update(fields: Partial<Piece>): void {
    this.#piece = { ...this.#piece, ...fields };
    this.#noteChange();
    void this.autosave();
  }

  noteFileChange(path: string): void {
    for (const name of spellingsOf(this.store.root, path)) this.fileChanges$.next(name);
  }

  async autosave(): Promise<void> {
    if (!this.#needsAutosave) return;
    this.#needsAutosave = false;
    const { added, ...piece } = this.piece;
    const record = {
      version: DRAFT_VERSION,
      formatVersion: FORMAT_VERSION,
      id: this.draftId,
      title: this.store.root.title || piece.name,
      changedAt: Date.now(),
      text: formatDocument(this.store.root),
      isChanged: this.isChanged,
      piece,
    };
    await this.drafts.write({ record, added });
  }

  #noteChange(): void {
    const { name, saved } = this.piece;
    const isChanged = formatDocument(this.store.root) !== saved;
    const status = { name, isChanged, savesInPlace: this.session !== undefined };
    if (JSON.stringify(status) !== JSON.stringify(this.status$.value)) this.status$.next(status);
    this.#needsAutosave = true;
    this.#changes$.next();
  }
}
