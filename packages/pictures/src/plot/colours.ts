import type { Colour } from '@grainloom/core';

export const PALETTE = {
  ground: '#101217',
  well: '#0c0e12',
  line: '#2b303c',
  text: '#e6e9f0',
  muted: '#98a0b3',
} as const;

export const PORT_COLOURS = {
  signal: '#5fd0c5',
  grains: '#f5a85b',
  bank: '#f0d878',
  matrix: '#b79cf7',
  vector: '#8fd97a',
  cells: '#f58ab4',
  notes: '#78b4ff',
} as const;

/** Red, green and blue for each of 256 steps. */
export type ColourMap = Uint8ClampedArray;

function channelsOf(colour: Colour): number[] {
  return [1, 3, 5].map((start) => Number.parseInt(colour.slice(start, start + 2), 16));
}

/** Björn Ottosson's Oklab, in which equal distances look equal. The hue is in degrees. */
function fromOklch(lightness: number, chroma: number, hue: number): number[] {
  const a = chroma * Math.cos((hue * Math.PI) / 180);
  const b = chroma * Math.sin((hue * Math.PI) / 180);
  const long = (lightness + 0.3963377774 * a + 0.2158037573 * b) ** 3;
  const medium = (lightness - 0.1055613458 * a - 0.0638541728 * b) ** 3;
  const short = (lightness - 0.0894841775 * a - 1.291485548 * b) ** 3;
  return [
    4.0767416621 * long - 3.3077115913 * medium + 0.2309699292 * short,
    -1.2684380046 * long + 2.6097574011 * medium - 0.3413193965 * short,
    -0.0041960863 * long - 0.7034186147 * medium + 1.707614701 * short,
  ].map((light) => 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055));
}

function tabulate(count: number, channelsAt: (index: number) => number[]): Uint8ClampedArray {
  const table = new Uint8ClampedArray(3 * count);
  for (let index = 0; index < count; index++) table.set(channelsAt(index), 3 * index);
  return table;
}

/** Straight lines through colours that are evenly spaced. */
function mapThrough(colours: string): ColourMap {
  const stops = colours.split(' ').map((digits) => channelsOf(`#${digits}`));
  return tabulate(256, (step) => {
    const place = (step / 255) * (stops.length - 1);
    const [below, above] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
    return below.map((level, channel) => level + (place % 1) * (above[channel] - level));
  });
}

// These two pass through every fifteenth colour of Stéfan van der Walt and Nathaniel Smith's maps of the same names.

/** From violet to yellow, for amounts. */
export const VIRIDIS: ColourMap = mapThrough(
  '440154 481769 472a7a 433d84 3d4e8a 355e8d 2e6d8e 297b8e 23898e 1f978b 21a585 2eb37c 46c06f 65cb5e 89d548 b0dd2f d8e219 fde725',
);

/** From black to pale yellow, for energy on a dark ground. */
export const INFERNO: ColourMap = mapThrough(
  '000004 0a0722 1e0c45 380962 510e6c 69166e 801f6c 982766 b0315b c63d4d d94d3d e9612b f47918 fa9407 fcb014 f8cd37 f2ea69 fcffa4',
);

/** From blue to orange. Its middle is dark, so that 0 recedes into the ground. */
export const DIVERGING: ColourMap = tabulate(256, (step) => {
  const distance = Math.abs(step - 127.5) / 127.5;
  return fromOklch(0.2 + 0.58 * distance, 0.12 * distance, step < 128 ? 245 : 55);
});

const CATEGORY_COUNT = 4096;
const GOLDEN_ANGLE = 137.508;

/** Red, green and blue for each category. Neighbours differ in both hue and lightness. */
export const CATEGORIES = tabulate(CATEGORY_COUNT, (index) =>
  fromOklch(0.86 - 0.3 * ((0.4 + index * Math.SQRT2) % 1), 0.135, 245 + index * GOLDEN_ANGLE),
);

/** Where a category starts in `CATEGORIES`. */
export function categoryOffset(index: number): number {
  return 3 * (index % CATEGORY_COUNT);
}

/** Where a fraction from 0 to 1 starts in a colour map. Beyond that range it is the nearer end. */
export function mapOffset(fraction: number): number {
  return fraction > 0 ? 3 * Math.round(255 * Math.min(fraction, 1)) : 0;
}

function colourIn(table: Uint8ClampedArray, offset: number): Colour {
  const packed = (table[offset] << 16) | (table[offset + 1] << 8) | table[offset + 2];
  return `#${packed.toString(16).padStart(6, '0')}`;
}

export function mapColour(map: ColourMap, fraction: number): Colour {
  return colourIn(map, mapOffset(fraction));
}

/** The colour of a cell, and of its bin in a histogram. */
export function categoryColour(index: number): Colour {
  return colourIn(CATEGORIES, categoryOffset(index));
}

/** From a dim shade of the colour, which still shows in a well, through the colour to a pale tint. */
export function shadesOf(colour: Colour): ColourMap {
  const well = channelsOf(PALETTE.well);
  return tabulate(256, (step) => {
    const strength = 0.2 + (1.1 * step) / 255;
    return channelsOf(colour).map((full, channel) =>
      strength < 1 ? well[channel] + (full - well[channel]) * strength : full + (255 - full) * (strength - 1),
    );
  });
}
