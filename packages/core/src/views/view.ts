import type { Clock, ItemOf, Params, ParamValues, Ports } from '../node/context.ts';
import type { NodeDefinition } from '../node/define-node.ts';
import type { PortType } from '../ports/port-type.ts';

/** `#rrggbb` or `#rrggbbaa`. */
export type Colour = string;

/** In the surface's units, from its top left corner. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Red, green, blue and opacity for each pixel, row by row from the top. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
}

export interface TextStyle {
  readonly colour: Colour;
  /** 11 unless given. */
  readonly size?: number;
  /** Which part of the text stands at x. Its middle line stands at y. */
  readonly align?: 'start' | 'middle' | 'end';
  /** Turned to read upwards. */
  readonly upright?: boolean;
}

/** What a picture draws on, be it a report, an image file or a node in the editor. The ground is dark. */
export interface Surface {
  readonly width: number;
  readonly height: number;
  fill(box: Box, colour: Colour): void;
  /** Through x0, y0, x1, y1, … */
  line(points: readonly number[], colour: Colour, width?: number): void;
  text(text: string, x: number, y: number, style: TextStyle): void;
  /** Stretches the raster over the box. The surface may keep it. */
  image(raster: Raster, box: Box): void;
}

/** Follows one port. Its memory must not grow with the length of the piece. */
export interface Picture<T> {
  /** A signal's block is only lent. The clock stands at the start of the item's block. */
  add(item: T): void;
  /** May be called at any time between blocks, and often. */
  draw(surface: Surface): void;
}

/** How a port type is pictured, whichever node has the port. */
export interface View<T = unknown> {
  readonly type: Pick<PortType<T>, 'name' | 'examples'>;
  /** The whole render, with labelled axes, for a report. */
  whole?(clock: Clock): Picture<T>;
  /** The present moment, small and with no axes, for a node in the editor. */
  live?(clock: Clock): Picture<T>;
}

export function defineView<T>(
  port: { readonly type: PortType<T> },
  pictures: NoInfer<Omit<View<T>, 'type'>>,
): View<T> {
  return { type: port.type, ...pictures };
}

type Named = Readonly<Record<string, unknown>>;

/** Follows one node. Its memory must not grow with the length of the piece. */
export interface NodePicture<Items = Named, Values = Named> {
  /** For each input or output that it needs, what takes its items. A name that is both means the output. */
  readonly add: { readonly [Name in keyof Items]?: (item: Items[Name]) => void };
  /** `params` has the typed values, and nothing for a parameter that is linked. */
  draw(surface: Surface, params: Partial<Values>): void;
}

/** How one node type is pictured. */
export interface NodeView<Items = Named, Values = Named> {
  readonly node: string;
  /** The whole render, with labelled axes, for a report. */
  whole?(clock: Clock): NodePicture<Items, Values>;
  /** The present moment, in the editor, in place of the pictures of the node's outputs. */
  live?(clock: Clock): NodePicture<Items, Values>;
  /** A number parameter that a drag across the live picture sets, as on its slider. */
  readonly drags?: keyof Values & string;
}

type ItemsOf<Specs> = { readonly [Name in keyof Specs]: ItemOf<Specs[Name]> };

export function defineNodeView<I extends Ports, O extends Ports, P extends Params>(
  node: NodeDefinition<I, O, P>,
  pictures: NoInfer<Omit<NodeView<ItemsOf<Omit<I, keyof O> & O>, ParamValues<P>>, 'node'>>,
): NodeView;
/** For a node type that another plugin defines. */
export function defineNodeView<Items = Named, Values = Named>(
  type: string,
  pictures: Omit<NodeView<Items, Values>, 'node'>,
): NodeView;
export function defineNodeView(node: string | { readonly type: string }, pictures: object): NodeView {
  return { node: typeof node === 'string' ? node : node.type, ...pictures };
}

/** Stands for the port when a host asks for a node's own picture. No port has this name. */
export const WHOLE_NODE = '';
