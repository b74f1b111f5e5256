import { readFileSync } from 'node:fs';
import { inCheckout } from './paths.ts';

export interface ListedGraph {
  readonly name: string;
  readonly section: string;
}

/** The graphs that graphs/README.md lists, in its order, each with the heading that it stands under. */
export function readGalleryIndex(): ListedGraph[] {
  const [, ...sections] = readFileSync(inCheckout('graphs/README.md'), 'utf8').split(/^## /m);
  return sections.flatMap((text) => {
    const [section] = text.split(/\r?\n/, 1);
    return Array.from(text.matchAll(/^- \[.*?\]\((.+?\.json)\)/gm), ([, name]) => ({ name, section }));
  });
}
