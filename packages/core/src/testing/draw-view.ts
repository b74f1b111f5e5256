import type { TimedEvent } from '../ports/port-type.ts';
import { RunClock } from '../runtime/clock.ts';
import { BLOCK_SIZE } from '../time.ts';
import type { Box, Colour, NodePicture, NodeView, Raster, Surface, TextStyle, View } from '../views/view.ts';
import { DEFAULT_SAMPLE_RATE } from '../document/document.ts';
import { quote } from '../wording.ts';

export interface ViewSetup<Items> {
  /** What it is shown: values, events or signal blocks. A port type's view gets the type's examples unless given. */
  readonly items?: Items;
  /** The typed parameters, for a node's view. */
  readonly params?: Readonly<Record<string, unknown>>;
  /** `live` unless given, or unless the view has only `whole`. */
  readonly picture?: 'live' | 'whole';
  /** 200 by 100 unless given. */
  readonly width?: number;
  readonly height?: number;
  readonly sampleRate?: number;
}

/** What a picture drew, each kind in order. */
export interface Drawn {
  readonly fills: (Box & { readonly colour: Colour })[];
  readonly lines: { readonly points: number[]; readonly colour: Colour; readonly width: number }[];
  readonly texts: (TextStyle & { readonly text: string; readonly x: number; readonly y: number })[];
  readonly images: (Box & { readonly raster: Raster })[];
}

function checkMark(call: string, numbers: readonly number[], colour: Colour = '#000000'): void {
  if (!numbers.every(Number.isFinite))
    throw new Error(
      `${call} is given NaN, infinity or no number. Allow for a picture that has no items yet.`,
    );
  if (!/^#([\da-f]{2}){3,4}$/i.test(colour))
    throw new Error(`${call} is given the colour ${quote(colour)}. Write it as #rrggbb or #rrggbbaa.`);
}

function record(draw: (surface: Surface) => void, width: number, height: number): Drawn {
  const drawn: Drawn = { fills: [], lines: [], texts: [], images: [] };
  const sidesOf = (box: Box): number[] => [box.x, box.y, box.width, box.height];
  draw({
    width,
    height,
    fill(box, colour) {
      checkMark('fill', sidesOf(box), colour);
      drawn.fills.push({ ...box, colour });
    },
    line(points, colour, thickness = 1) {
      checkMark('line', [...points, thickness], colour);
      drawn.lines.push({ points: [...points], colour, width: thickness });
    },
    text(text, x, y, style) {
      checkMark('text', [x, y], style.colour);
      drawn.texts.push({ ...style, text, x, y });
    },
    image(raster, box) {
      checkMark('image', sidesOf(box));
      drawn.images.push({ ...box, raster });
    },
  });
  return drawn;
}

/** A signal has a block at each step of the clock, an event comes in the block of its time, and a value at once. */
function feed(
  picture: NodePicture,
  items: Readonly<Record<string, readonly unknown[]>>,
  clock: RunClock,
): void {
  const arrivals = Object.entries(items).flatMap(([port, list]) => {
    const add = picture.add[port];
    if (!add) throw new Error(`the picture has no add for ${quote(port)}.`);
    return list.map((item, index) => {
      const { time = 0, channels } = Object(item) as Partial<TimedEvent> & { channels?: unknown };
      return { add, item, block: channels ? index : Math.floor(clock.offsetOf(time) / BLOCK_SIZE) };
    });
  });
  for (const { add, item, block } of arrivals.sort((a, b) => a.block - b.block)) {
    clock.frame = block * BLOCK_SIZE;
    add(item);
  }
  if (arrivals.length > 0) clock.advance();
}

/** Shows a port type's view some items, and returns what it then draws. Throws if it draws at NaN or in no colour. */
export function drawView<T>(view: View<T>, setup?: ViewSetup<readonly NoInfer<T>[]>): Drawn;
/** The same for a node's view, with the items of each port by its name. */
export function drawView(
  view: NodeView,
  setup?: ViewSetup<Readonly<Record<string, readonly unknown[]>>>,
): Drawn;
export function drawView(view: View | NodeView, setup: ViewSetup<object> = {}): Drawn {
  const { picture: kind = view.live ? 'live' : 'whole', width = 200, height = 100, params = {} } = setup;
  const clock = new RunClock(setup.sampleRate ?? DEFAULT_SAMPLE_RATE);
  const made = view[kind]?.(clock);
  if (!made) throw new Error(`the view has no "${kind}" picture.`);
  const picture: NodePicture = {
    add: typeof made.add === 'function' ? { port: made.add.bind(made) } : made.add,
    draw: (surface) => made.draw(surface, params),
  };
  const draw = (): Drawn => record((surface) => picture.draw(surface, params), width, height);
  // A host may draw before anything has arrived.
  draw();
  const items = 'node' in view ? setup.items : { port: setup.items ?? view.type.examples };
  feed(picture, { ...items }, clock);
  return draw();
}
