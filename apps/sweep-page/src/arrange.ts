import { byId, type Take } from './takes.ts';

const chosen = (id: string): string => byId<HTMLSelectElement>(id).value;
const rounded = (figure: number): number => Number(figure.toPrecision(3));

/** Puts the cards in the order of the chosen figure. Takes without it come last. */
export function sortCards(takes: readonly Take[]): Take[] {
  const sign = byId<HTMLInputElement>('descending').checked ? -1 : 1;
  const label = chosen('sort');
  const keyed = takes.map((take, index) => ({
    take,
    key: sign * (label ? (take.figures[label] ?? sign * Infinity) : index),
  }));
  const sorted = keyed.sort((a, b) => a.key - b.key || 0).map(({ take }) => take);
  replaceChildren(
    document.querySelector('main')!,
    sorted.map(({ card }) => card),
  );
  return sorted;
}

/** Places a dot for each take that has both of the chosen figures. */
export function drawMap(takes: readonly Take[]): void {
  const axes = [
    { id: 'across', side: 'left', label: chosen('across') },
    { id: 'up', side: 'bottom', label: chosen('up') },
  ] as const;
  const placed = takes.filter(({ figures }) => axes.every(({ label }) => typeof figures[label] === 'number'));
  for (const { id, side, label } of axes) {
    const figures = placed.map((take) => take.figures[label]!);
    const low = figures.reduce((a, b) => Math.min(a, b), Infinity);
    const high = figures.reduce((a, b) => Math.max(a, b), -Infinity);
    byId(`${id}-range`).textContent = placed.length > 0 ? `${rounded(low)} to ${rounded(high)}` : '';
    placed.forEach(({ dot }, index) => {
      dot.style[side] = `${high > low ? (100 * (figures[index] - low)) / (high - low) : 50}%`;
    });
  }
  for (const { dot, name } of placed) dot.title = name;
  replaceChildren(
    byId('map'),
    placed.map(({ dot }) => dot),
  );
}

/** One at a time, because there may be more than a call takes as arguments. */
function replaceChildren(parent: Element, children: readonly Element[]): void {
  parent.replaceChildren();
  for (const child of children) parent.append(child);
}
