import { quoteAll, type GraphDocument } from '@grainloom/core';
import type { Editor } from '../editor.ts';
import { applyUpgrade, type Upgrade } from './upgrades.ts';

/** Brings old nodes up to date. It acts only when asked, and never on an edit, so that an undo holds. */
export class DocumentUpgrader {
  #question = 0;

  constructor(
    private readonly parts: Pick<Editor, 'store' | 'notices'>,
    private readonly find: (document: GraphDocument) => Promise<readonly Upgrade[]>,
  ) {}

  ask(): void {
    const [question, document] = [++this.#question, this.parts.store.root];
    this.find(document).then(
      (upgrades) => question === this.#question && this.#apply(document, upgrades),
      // The worker was replaced, and the new one is asked.
      () => undefined,
    );
  }

  #apply(asked: GraphDocument, upgrades: readonly Upgrade[]): void {
    const { store, notices } = this.parts;
    if (upgrades.length === 0) return;
    if (store.root !== asked) return this.ask();
    store.editRoot((document) => upgrades.reduce(applyUpgrade, document));
    const names = quoteAll(upgrades.map(({ path }) => path.join('/')));
    notices.show({
      kind: 'info',
      message: `Upgraded ${names}, saved for an older version. Undo takes it back.`,
    });
  }
}
