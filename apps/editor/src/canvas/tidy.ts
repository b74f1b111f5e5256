import type { Box, GraphDocument, Link } from '@grainloom/core';
import { contains, overlaps, type Size } from '../model/boxes.ts';
import { linksOf, moveNodes, type Position } from '../model/edits.ts';
import { boxOfFrame, placeAround, placeOfBox } from '../model/frames.ts';
import { layOut } from './layout.ts';

/** A node or a frame, which is laid out as one box among the others in its frame. */
interface Block {
  /** Unique among nodes and frames. */
  readonly id: string;
  box: Box;
  holder?: Block;
  readonly members: Block[];
}

const areaOf = ({ box }: Block): number => box.width * box.height;

/** Gives each frame to the smallest frame that contains it, and each node to the one that holds it best. */
function nest(nodes: readonly Block[], frames: readonly Block[]): void {
  const bySize = frames.toSorted((a, b) => areaOf(a) - areaOf(b));
  for (const [index, frame] of bySize.entries())
    frame.holder = bySize.slice(index + 1).find(({ box }) => contains(box, frame.box));
  for (const node of nodes) {
    node.holder =
      bySize.find(({ box }) => contains(box, node.box)) ?? bySize.find(({ box }) => overlaps(box, node.box));
  }
  for (const block of [...nodes, ...frames]) block.holder?.members.push(block);
}

function moveTo(block: Block, [x, y]: Position): void {
  const [right, down] = [x - block.box.x, y - block.box.y];
  block.box = { ...block.box, x, y };
  for (const member of block.members) moveTo(member, [member.box.x + right, member.box.y + down]);
}

/** Lays out every node afresh. A frame keeps its nodes together, and covers nothing else. `boxes` are those shown now. */
export function tidied(document: GraphDocument, boxes: ReadonlyMap<string, Box>, room: Size): GraphDocument {
  let count = 0;
  const blockOf = (box: Box): Block => ({ id: `${count++}`, box, members: [] });
  const nodes = new Map([...boxes].map(([id, box]) => [id, blockOf(box)]));
  const frames = (document.frames ?? []).map((frame) => blockOf(boxOfFrame(frame)));
  const links = linksOf(document);

  function arrange(members: readonly Block[], holder?: Block): void {
    for (const frame of members.filter((member) => member.members.length > 0)) {
      arrange(frame.members, frame);
      frame.box = boxOfFrame(placeAround(frame.members.map(({ box }) => box)));
    }
    const memberWith = (block: Block | undefined): string | undefined =>
      block && (block.holder === holder ? block.id : memberWith(block.holder));
    const between = links.flatMap(({ from, to }): Link[] => {
      const [source, target] = [memberWith(nodes.get(from.node)), memberWith(nodes.get(to.node))];
      return source && target ? [{ from: { ...from, node: source }, to: { ...to, node: target } }] : [];
    });
    const sizes = members.map(({ id, box }) => ({ id, ...box }));
    const positions = layOut(sizes, between, [], room);
    for (const member of members) moveTo(member, positions.get(member.id) ?? [0, 0]);
  }

  nest([...nodes.values()], frames);
  arrange([...nodes.values(), ...frames].filter(({ holder }) => !holder));
  const moved = moveNodes(
    document,
    [...nodes].map(([id, { box }]) => [id, [box.x, box.y]]),
  );
  const refitted = document.frames?.map((frame, index) => ({ ...frame, ...placeOfBox(frames[index].box) }));
  return JSON.stringify(refitted) === JSON.stringify(document.frames)
    ? moved
    : { ...moved, frames: refitted };
}
