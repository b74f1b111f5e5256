export { createGraph, GraphBuilder, type GraphSettings } from './graph-builder.ts';
export type { GraphNode, InputPort, OutputPort } from './graph-node.ts';
