import { automataNodes } from '@grainloom/plugin-automata';
import { grainNodes } from '@grainloom/plugin-grain';
import { notesNodes } from '@grainloom/plugin-notes';
import { signalNodes } from '@grainloom/plugin-signal';
import { walshNodes } from '@grainloom/plugin-walsh';

/** Lets the compiler find a node's ports and parameters from its type name. */
export type BuiltInNodes = typeof automataNodes &
  typeof grainNodes &
  typeof notesNodes &
  typeof signalNodes &
  typeof walshNodes;

export const BUILT_IN_NODES: BuiltInNodes = {
  ...automataNodes,
  ...grainNodes,
  ...notesNodes,
  ...signalNodes,
  ...walshNodes,
};
