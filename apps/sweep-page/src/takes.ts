/** One result, as apps/runner/src/sweep/index-page.ts writes it into its card. */
export interface Take {
  readonly name: string;
  readonly seed: number;
  readonly values: Readonly<Record<string, unknown>>;
  /** By their labels: the measures of its sound, and the numbers that were varied. */
  readonly figures: Readonly<Record<string, number | null | undefined>>;
  readonly seconds: number;
  readonly card: HTMLElement;
  /** Its place on the map. */
  readonly dot: HTMLButtonElement;
}

export const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

export function readTakes(): Take[] {
  return Array.from(document.querySelectorAll('article'), (card) => ({
    ...(JSON.parse(card.dataset.take!) as Take),
    card,
    dot: document.createElement('button'),
  }));
}

export function mark({ card, dot }: Take, state: 'current' | 'heard' | 'favourite', isOn = true): void {
  for (const element of [card, dot]) element.classList.toggle(state, isOn);
}
