import { Graph, layout } from '@dagrejs/dagre';
import type { Box, Link } from '@grainloom/core';
import type { Position } from '../model/edits.ts';
import { clamp } from '../ui/clamp.ts';
import { boundsOf, scaleToFit, type Size } from '../model/boxes.ts';

const COLUMN_GAP = 44;
const ROW_GAP = 22;
/** Cables run back through this gap to the start of the next band. */
const BAND_GAP = 60;
/** A graph that fits in one row at this scale is not folded. */
const LEGIBLE_SCALE = 0.7;
/** How much larger a graph must show to be worth one more fold. */
const WORTH_A_FOLD = 1.06;
/** The same for the first fold, so that no cable crosses the whole graph for a node or two. */
const WORTH_FOLDING = 1.2;
/** The same for splitting a rank, which costs more: it sends cables behind nodes. */
const WORTH_A_SPLIT = 1.3;

export interface LayoutNode extends Size {
  readonly id: string;
}

interface RankedNode extends LayoutNode {
  /** The height at which dagre would have it. */
  readonly level: number;
}

type Column = readonly RankedNode[];
type Band = readonly Column[];

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const columnWidth = (column: Column): number => Math.max(...column.map(({ width }) => width));
const columnHeight = (column: Column): number => sum(column.map(({ height }) => height + ROW_GAP)) - ROW_GAP;
const bandWidth = (band: Band): number =>
  sum(band.map((column) => columnWidth(column) + COLUMN_GAP)) - COLUMN_GAP;
const bandHeight = (band: Band): number => Math.max(...band.map(columnHeight));

function sizeOf(bands: readonly Band[]): Size {
  const height = sum(bands.map((band) => bandHeight(band) + BAND_GAP)) - BAND_GAP;
  return { width: Math.max(...bands.map(bandWidth)), height };
}

/** The ranks from left to right, each in the order that crosses fewest cables. */
function rank(nodes: readonly LayoutNode[], links: readonly Link[]): Column[] {
  // Dagre keeps its nodes in plain objects, so it gets numbers rather than users' ids.
  const keys = new Map(nodes.map(({ id }, index) => [id, `${index}`]));
  const graph = new Graph().setGraph({ rankdir: 'LR', nodesep: ROW_GAP, edgesep: ROW_GAP });
  for (const [index, { height }] of nodes.entries()) graph.setNode(`${index}`, { width: 1, height });
  for (const { from, to } of links) {
    const [source, target] = [keys.get(from.node), keys.get(to.node)];
    if (source && target && source !== target) graph.setEdge(source, target, {});
  }
  layout(graph);
  const columns = new Map<number, RankedNode[]>();
  for (const [index, node] of nodes.entries()) {
    const { x, y } = graph.node(`${index}`) as { x: number; y: number };
    // Dagre breaks ties from the bottom up. With the levels negated, nodes come in the order of their links.
    columns.set(x, [...(columns.get(x) ?? []), { ...node, level: -y }]);
  }
  return [...columns].sort(([a], [b]) => a - b).map(([, column]) => column.sort((a, b) => a.level - b.level));
}

function chunks<T>(items: readonly T[], most: number): T[][] {
  const count = Math.ceil(items.length / most);
  return Array.from({ length: count }, (_, index) => items.slice(index * most, (index + 1) * most));
}

const scaleOf = (bands: readonly Band[], room: Size): number => Math.min(1, scaleToFit(sizeOf(bands), room));

/** Of the foldings that show about as large as any, the one with the longest bands. */
function bestBands(columns: readonly Column[], room: Size): Band[] {
  const foldings = columns.map((_, shorter) => chunks(columns, columns.length - shorter));
  const scales = foldings.map((bands) => scaleOf(bands, room));
  if (Math.max(...scales) < WORTH_FOLDING * scales[0]) return foldings[0];
  const enough = Math.max(...scales) / WORTH_A_FOLD;
  return foldings[scales.findIndex((scale) => scale >= enough)];
}

/** Breaks the row into bands, and very tall ranks into several columns, so that the whole shows larger. */
function fold(ranks: readonly Column[], room: Size): Band[] {
  if (scaleOf([ranks], room) >= LEGIBLE_SCALE) return [ranks];
  let best = bestBands(ranks, room);
  let toBeat = scaleOf(best, room) * WORTH_A_SPLIT;
  const tallest = Math.max(...ranks.map((column) => column.length));
  for (let rows = tallest - 1; rows >= 3; rows = Math.floor(rows * 0.8)) {
    const bands = bestBands(
      ranks.flatMap((column) => chunks(column, rows)),
      room,
    );
    if (scaleOf(bands, room) > toBeat) [best, toBeat] = [bands, scaleOf(bands, room)];
  }
  return best;
}

/** Each node goes as near its level as its neighbours and the band's height allow. */
function placeBand(band: Band, [left, top]: Position, positions: Map<string, Position>): void {
  const height = bandHeight(band);
  const nodes = band.flat();
  const highest = Math.min(...nodes.map(({ level }) => level));
  const spread = Math.max(...nodes.map((node) => node.level + node.height)) - highest;
  const squeeze = Math.min(1, height / spread);
  let x = left;
  for (const column of band) {
    let free = 0;
    for (const [index, node] of column.entries()) {
      const lowest = height - columnHeight(column.slice(index));
      const y = Math.round(clamp((node.level - highest) * squeeze, free, lowest));
      positions.set(node.id, [x, top + y]);
      free = y + node.height + ROW_GAP;
    }
    x += columnWidth(column) + COLUMN_GAP;
  }
}

/** Places nodes from left to right, below the boxes that are taken, in a shape that suits the room. */
export function layOut(
  nodes: readonly LayoutNode[],
  links: readonly Link[],
  taken: readonly Box[],
  room: Size,
): Map<string, Position> {
  const positions = new Map<string, Position>();
  if (nodes.length === 0) return positions;
  const above = boundsOf(taken);
  let top = taken.length > 0 ? Math.round(above.y + above.height + BAND_GAP) : 0;
  for (const band of fold(rank(nodes, links), room)) {
    placeBand(band, [Math.round(above.x), top], positions);
    top += bandHeight(band) + BAND_GAP;
  }
  return positions;
}
