import { quoteAll, type GraphDocument } from '@grainloom/core';
import type { Editor } from '../editor.ts';
import { applyUpgrade } from './upgrades.ts';
import type { Command, UpgradeReport } from './messages.ts';

/** Brings old nodes up to date. It acts only when asked, and never on an edit, so that an undo holds. */
export class DocumentUpgrader {
  #asked: GraphDocument | undefined;
  #question = 0;

  constructor(
    private readonly parts: Pick<Editor, 'store' | 'notices'>,
    private readonly send: (command: Command) => void,
  ) {}

  ask(): void {
    this.#asked = this.parts.store.root;
    this.send({ kind: 'upgrade', question: ++this.#question, document: this.#asked });
  }

  receive({ question, upgrades }: UpgradeReport): void {
    const { store, notices } = this.parts;
    if (question !== this.#question || upgrades.length === 0) return;
    if (store.root !== this.#asked) return this.ask();
    store.editRoot((document) => upgrades.reduce(applyUpgrade, document));
    const names = quoteAll(upgrades.map(({ path }) => path.join('/')));
    notices.show({
      kind: 'info',
      message: `Upgraded ${names}, saved for an older version. Undo takes it back.`,
    });
  }
}
