import { drawMap, sortCards } from './arrange.ts';
import { Audition } from './audition.ts';
import { openInEditor } from './open-in-editor.ts';
import { recall, remember } from './remembered.ts';
import { byId, mark, readTakes, type Take } from './takes.ts';

const takes = readTakes();
const favourites = new Set(recall('favourites')?.split('\n'));
let shown = takes;
const audition = new Audition(takes, () => shown);

function arrange(): void {
  const isFiltered = byId<HTMLInputElement>('only-favourites').checked;
  shown = sortCards(takes.filter(({ name }) => !isFiltered || favourites.has(name)));
  drawMap(shown);
}

function showFavourites(): void {
  for (const take of takes) {
    mark(take, 'favourite', favourites.has(take.name));
    take.card.querySelector('.star')!.ariaPressed = String(favourites.has(take.name));
  }
  const files = takes.filter(({ name }) => favourites.has(name)).map(({ name }) => `${name}.wav`);
  Object.assign(byId('favourites'), { textContent: files.join('\n'), hidden: files.length === 0 });
}

function toggleFavourite(take: Take | undefined): void {
  if (!take) return;
  if (!favourites.delete(take.name)) favourites.add(take.name);
  remember('favourites', [...favourites].join('\n'));
  showFavourites();
}

const KEYS = new Map([
  ['ArrowRight', () => audition.step(1)],
  ['ArrowLeft', () => audition.step(-1)],
  [' ', () => audition.pauseOrPlay()],
  ['f', () => toggleFavourite(audition.current)],
]);

function hearKey(event: KeyboardEvent): void {
  const action = KEYS.get(event.key);
  const target = event.target as Element;
  const isTaken =
    target.matches('select, [type=url]') || (event.key === ' ' && !target.matches('body, #map *'));
  if (!action || isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}

for (const take of takes) {
  take.card.querySelector<HTMLElement>('.star')!.onclick = () => toggleFavourite(take);
  take.card.querySelector<HTMLElement>('.edit')!.onclick = () =>
    openInEditor(take).catch((error: Error) => {
      byId('notice').textContent = `Cannot open ${take.name}: ${error.message} Check the editor's address.`;
    });
}
for (const id of ['sort', 'descending', 'only-favourites', 'across', 'up']) byId(id).onchange = arrange;
addEventListener('keydown', hearKey, true);
showFavourites();
arrange();
