// The package's entry: `import { … } from 'grainloom'`. Each name here is a promise.

export * from '@grainloom/host/authoring';

export { EndlessError, GraphError, NodeFailure } from '@grainloom/core';
export type { GraphDocument, Problem } from '@grainloom/core';
export { createGraph } from '@grainloom/host/builder';
export type { GraphBuilder, GraphNode, InputPort, OutputPort } from '@grainloom/host/builder';
export { observe } from './observe.ts';
export type { Graph, GraphOptions } from './options.ts';
export { check, render, renderWav, type Sound, type WavOptions, type WavResult } from './render.ts';
