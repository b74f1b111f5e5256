import type { Link, PortRef } from '@grainloom/core';
import type { BehaviorSubject, Observable } from 'rxjs';
import type { Position } from '../model/edits.ts';
import type { LooseCable } from '../model/new-node.ts';
import type { Picking } from '../model/picking.ts';

/** The user has asked for a new node at a place, perhaps by dropping a cable there. */
export interface NodeRequest {
  /** In the graph. */
  readonly at: Position;
  /** In the window. */
  readonly client: Position;
  readonly cable?: LooseCable;
  /** The cable that it should go into. */
  readonly into?: Link;
}

export type Side = LooseCable['fixedTo'];

/** An input and an output of one node may share a name. */
export interface SidedPort extends PortRef {
  readonly side: Side;
}

/** The patching surface: a view of the document store. */
export interface Canvas {
  /** Fills whatever it is put into. */
  readonly element: HTMLElement;
  readonly nodeRequests$: Observable<NodeRequest>;
  readonly picking: Picking;
  /** While it is true, a finger selects as the mouse does with Shift. It ends with the selection. */
  readonly isAdding$: BehaviorSubject<boolean>;

  /** Where a node would go now: in the selected cable, under the pointer, or else in free space in view. */
  placeForNode(): NodeRequest;
  toGraph(client: Position): Position;
  /** Where a port, or the title of the node with this id, is in the window. */
  clientPointOf(target: SidedPort | string): Position | undefined;
  zoomToFit(): void;
  zoomBy(factor: number): void;
  /** Lays out every node afresh, as one undo step. */
  tidy(): void;
  /** Adds a frame round the selected nodes, or else an empty one. */
  addFrame(at: Position): void;
  /** Brings a node into view. */
  reveal(id: string): void;
}
