import { ownValue, type Box, type GraphDocument, type Link, type Problem } from '@grainloom/core';
import { LGraph, LGraphNode, LiteGraph } from 'litegraph.js/build/litegraph.core.js';
import type { DocumentStore } from '../model/document-store.ts';
import { linksOf, type Position } from '../model/edits.ts';
import { prefixOf, problemsAt } from '../model/levels.ts';
import type { NodeTypes } from '../model/node-types.ts';
import type { Measure } from '../model/placing.ts';
import { boundsOf, type Size } from '../model/boxes.ts';
import type { SidedPort } from './canvas.ts';
import { layOut } from './layout.ts';
import { faceOf, NODE_WIDTH, type FacePort, type NodeFace } from './node-face.ts';
import { boxOfGroup, SceneFrames } from './scene-frames.ts';

// The title is drawn inside the node, so that a position is its top left corner.
LiteGraph.NODE_TITLE_HEIGHT = 0;
LiteGraph.MAX_NUMBER_OF_NODES = Infinity;

const SWITCHES = ['muted', 'bypassed', 'solo'] as const;

/** It has no litegraph slots, because those take only one link each. */
export class SceneNode extends LGraphNode {
  override resizable = false;
  problems: readonly Problem[] = [];
  switches: readonly (typeof SWITCHES)[number][] = [];

  constructor(
    readonly key: string,
    /** Keeps its identity for as long as it looks the same. */
    public face: NodeFace,
  ) {
    super();
  }

  get box(): Box {
    return { x: this.pos[0], y: this.pos[1], width: NODE_WIDTH, height: this.face.height };
  }
}

export interface Socket {
  readonly node: SceneNode;
  readonly port: FacePort;
}

export interface Cable {
  readonly link: Link;
  readonly from: Socket;
  readonly to: Socket;
}

export const pointOf = ({ node, port }: Socket): Position => [node.pos[0] + port.x, node.pos[1] + port.y];

export const portOf = ({ node, port }: Socket): SidedPort => ({
  node: node.key,
  port: port.name,
  side: port.side,
});

function linksByNode(links: readonly Link[]): Map<string, Link[]> {
  const byNode = new Map<string, Link[]>();
  for (const link of links) {
    for (const id of new Set([link.from.node, link.to.node]))
      byNode.set(id, [...(byNode.get(id) ?? []), link]);
  }
  return byNode;
}

export const measureWith =
  (types: NodeTypes): Measure =>
  (document) => {
    const touching = linksByNode(linksOf(document));
    return (id) => ({
      width: NODE_WIDTH,
      height: faceOf(id, document, touching.get(id) ?? [], types, '').height,
    });
  };

/** The litegraph graph that mirrors the document. */
export class Scene {
  readonly graph = new LGraph<SceneNode>();
  readonly nodes = new Map<string, SceneNode>();
  readonly frames = new SceneFrames(this.graph);
  cables: readonly Cable[] = [];
  #shown: GraphDocument | undefined;

  constructor(private readonly store: DocumentStore) {
    // Nothing runs here, and it would sort the whole graph after each removal.
    this.graph.updateExecutionOrder = () => {};
  }

  get boxes(): Box[] {
    return [...this.nodes.values()].map(({ box }) => box);
  }

  /** Round the nodes and the frames. */
  get bounds(): Box {
    return boundsOf([...this.boxes, ...this.frames.groups.map(boxOfGroup)]);
  }

  /** Brings the nodes, cables and frames into line with the document. */
  reconcile(types: NodeTypes, room: Size): void {
    const { document } = this.store;
    const links = linksOf(document);
    const touching = linksByNode(links);
    this.#removeMissing(document);
    for (const id of Object.keys(document.nodes))
      this.#show(id, faceOf(id, document, touching.get(id) ?? [], types, prefixOf(this.store.path)));
    this.#place(links, room);
    this.cables = links.flatMap((link) => {
      const from = this.socket({ ...link.from, side: 'output' });
      const to = this.socket({ ...link.to, side: 'input' });
      return from && to ? { link, from, to } : [];
    });
    this.frames.show(document.frames);
    this.#shown = document;
  }

  showProblems(all: readonly Problem[]): void {
    const problems = problemsAt(all, this.store.path, this.store.document);
    for (const node of this.nodes.values())
      node.problems = problems.filter((problem) => problem.node === node.key);
  }

  showSwitches(isSolo: (id: string) => boolean): void {
    for (const [id, node] of this.nodes) {
      const { mute, bypass } = ownValue(this.store.document.nodes, id) ?? {};
      const states = { muted: mute, bypassed: bypass, solo: isSolo(id) };
      node.switches = SWITCHES.filter((name) => states[name]);
    }
  }

  socket({ node: id, port: name, side }: SidedPort): Socket | undefined {
    const node = this.nodes.get(id);
    const port = node?.face.ports.find((other) => other.name === name && other.side === side);
    return node && port && { node, port };
  }

  nodeAt([x, y]: Position): SceneNode | undefined {
    return this.graph.getNodeOnPos(x, y) ?? undefined;
  }

  /** The nearest port within reach that no other node covers. */
  socketAt(at: Position, reach: number): Socket | undefined {
    const top = this.nodeAt(at);
    let nearest: Socket | undefined;
    let least = reach;
    for (const node of top ? [top] : this.nodes.values()) {
      for (const port of node.face.ports) {
        const distance = Math.hypot(node.pos[0] + port.x - at[0], node.pos[1] + port.y - at[1]);
        if (distance < least) [nearest, least] = [{ node, port }, distance];
      }
    }
    return nearest;
  }

  #removeMissing(document: GraphDocument): void {
    const { laidOut } = this.store;
    for (const [id, node] of this.nodes) {
      if (Object.hasOwn(document.nodes, id)) continue;
      // A renamed node keeps its entry, and should keep its place.
      const renamed = Object.keys(document.nodes).find(
        (other) => document.nodes[other] === this.#shown?.nodes[id],
      );
      const place = laidOut.get(id);
      if (renamed !== undefined && place) laidOut.set(renamed, place);
      this.graph.remove(node);
      this.nodes.delete(id);
    }
  }

  #show(id: string, face: NodeFace): void {
    let node = this.nodes.get(id);
    if (!node) {
      node = new SceneNode(id, face);
      this.nodes.set(id, node);
      this.graph.add(node, true);
    } else if (JSON.stringify(node.face) !== JSON.stringify(face)) node.face = face;
    node.size = [NODE_WIDTH, face.height];
  }

  #place(links: readonly Link[], room: Size): void {
    const { document, laidOut } = this.store;
    const [taken, unplaced]: [Box[], SceneNode[]] = [[], []];
    for (const [id, node] of this.nodes) {
      const position = document.nodes[id].position ?? laidOut.get(id);
      if (position) node.pos = position;
      if (position) taken.push(node.box);
      else unplaced.push(node);
    }
    const positions = layOut(
      unplaced.map(({ key, box }) => ({ id: key, ...box })),
      links,
      taken,
      room,
    );
    for (const node of unplaced) {
      const position = positions.get(node.key) ?? [0, 0];
      laidOut.set(node.key, position);
      node.pos = position;
    }
  }
}
