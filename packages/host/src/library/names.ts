// What 'grainloom' has in every host, besides the calls of a `Library`. Each name here is a promise.

export * from '../authoring.ts';
export { EndlessError, GraphError, NodeFailure } from '@grainloom/core';
export type { GraphDocument, Problem, TimelineEntry } from '@grainloom/core';
export { createGraph, type GraphBuilder } from '../builder/graph-builder.ts';
export type { GraphNode, InputPort, OutputPort } from '../builder/graph-node.ts';
export type { Live } from './live.ts';
export type { Sound } from './library.ts';
export type { Graph, GraphOptions, SoundOptions, StartOptions } from './options.ts';
