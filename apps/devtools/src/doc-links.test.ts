import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { inCheckout } from './paths.ts';

const pagesIn = (folder: string) =>
  readdirSync(inCheckout(folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

const proseOf = (path: string) => readFileSync(path, 'utf8').replaceAll(/^```[^]*?^```/gm, '');

const linksOf = (path: string) =>
  Array.from(proseOf(path).matchAll(/\]\(([^)\s]+)\)/g), ([, link]) => link).filter(
    (link) => !/^\w+:/.test(link),
  );

/** As GitHub makes them from the headings. */
const anchorsOf = (path: string) =>
  Array.from(proseOf(path).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function resolves(page: string, link: string): boolean {
  const [file, anchor] = link.split('#');
  const target = file ? resolve(dirname(page), file) : page;
  return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
}

test.each(['.', 'docs', 'graphs', 'tests/released'].flatMap(pagesIn))('every link in %s resolves', (name) => {
  const page = inCheckout(name);
  expect(linksOf(page).filter((link) => !resolves(page, link))).toEqual([]);
});

test("the manual's contents list every page", () => {
  const listed = ['README.md', ...linksOf(inCheckout('docs/README.md'))];
  expect(pagesIn('docs').filter((page) => !listed.includes(relative('docs', page)))).toEqual([]);
});
