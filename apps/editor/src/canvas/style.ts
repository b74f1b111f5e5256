import { PALETTE } from '@grainloom/pictures';
import { portColour } from '../ui/colours.ts';

/** Those that the page shares are the same in ui/theme.css. */
export const COLOURS = {
  ground: PALETTE.ground,
  dot: '#262b36',
  body: '#1c2029',
  line: '#333947',
  well: PALETTE.well,
  text: PALETTE.text,
  label: '#c3c9d6',
  muted: PALETTE.muted,
  unknown: '#6b7385',
  selection: '#f4f6fb',
  outside: '#e79bf0',
  /** Of what is heard alone. */
  accent: '#f5a85b',
  warning: '#f0d878',
  error: '#ff7b7b',
};

export const CORNER_RADIUS = 8;
/** Below this scale a node is only a block with a title. */
export const DETAILED_SCALE = 0.36;

export const fontOf = (size: number, weight = 400): string =>
  `${weight} ${size}px Inter, system-ui, sans-serif`;

export const colourOfPort = (type: string | undefined): string => (type ? portColour(type) : COLOURS.unknown);

type Measurer = Pick<CanvasText, 'measureText'>;

/** Cuts text short with an ellipsis, in the context's font. */
export function fitText(context: Measurer, text: string, width: number): string {
  if (context.measureText(text).width <= width) return text;
  // No glyph is much narrower than three units.
  const letters = Array.from(text).slice(0, width / 3);
  while (letters.length > 0 && context.measureText(`${letters.join('')}…`).width > width) letters.pop();
  return `${letters.join('')}…`;
}

export function wrapText(context: Measurer, text: string, width: number, mostLines: number): string[] {
  const [first, ...words] = text.split(/\s+/);
  const lines = [first];
  for (const word of words) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length < mostLines && context.measureText(longer).width > width) lines.push(word);
    else lines[lines.length - 1] = longer;
  }
  return lines.map((line) => fitText(context, line, width));
}
