// The script of the page that `grainloom bundle` writes.

import type { GraphDocument } from '@grainloom/core';
import { Speakers } from '../speakers/speakers.ts';
import { html } from './dom.ts';
import { mountListener } from './listener.ts';

interface Manifest {
  readonly graph: GraphDocument;
  /** The address of each file, by the name that the graph gives it. */
  readonly files: Readonly<Record<string, string>>;
  readonly plugins: readonly string[];
}

const beside = (name: string): string => new URL(name, import.meta.url).href;

const { graph, ...options } = JSON.parse(document.querySelector('#piece')?.textContent ?? '') as Manifest;
const main = html('main');
document.querySelector('main')?.replaceWith(main);
const credit = html('span', {}, 'Made with Grainloom, and computed as you listen.');
const worker = beside(options.plugins.length > 0 ? 'plugins.worker.js' : 'player.worker.js');
mountListener(
  main,
  { outlet: new Speakers(beside('speakers.worklet.js')), worker },
  { graph, options, isPage: true, footer: credit },
);
