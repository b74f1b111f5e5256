// What a page or a worker imports from 'grainloom'. Each name here is a promise.

import { FileAccess, provide, SoundDecoding } from '@grainloom/core';
import { OpenGraph, Pause, readGraph } from '@grainloom/host';
import { isPlace, Library, type Opener } from '@grainloom/host/library';
import { decodeInBrowser } from '../decode-sound.ts';
import { addressOf, fetchBytes, FetchedFiles, folderOf } from '../fetched-files.ts';
import { offerPageEngine } from '../player/page-engine.ts';
import { hearMessages } from '../worker/hear-messages.ts';
import { servePlayback } from '../worker/serve-playback.ts';

export * from '@grainloom/host/names';

const openOnWeb: Opener = async (graph, options) => {
  const source = isPlace(graph) ? readGraph(await fetchBytes(addressOf(graph))) : graph;
  // The input is a URL, and not one of the graph's names.
  const input = options.input === undefined ? {} : { [options.input]: options.input };
  const files = new FetchedFiles(folderOf(graph, options.folder), input);
  const services = [
    provide(Pause, () => hearMessages),
    provide(FileAccess, () => files),
    provide(SoundDecoding, () => decodeInBrowser),
  ];
  return new OpenGraph(source, { ...options, services: [...services, ...(options.services ?? [])] });
};

offerPageEngine(servePlayback);

// The declaration bundler cannot read an export that destructures.
const library = new Library(openOnWeb);
export const render = library.render;
export const start = library.start;
export const check = library.check;
export const observe = library.observe;
