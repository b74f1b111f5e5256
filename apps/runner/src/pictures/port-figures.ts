import { formatPortRef, type GraphDocument, type Picture, type Plan } from '@grainloom/core';
import { SvgSurface } from '@grainloom/pictures';
import { MAX_WATCHED_PORTS, type PortWatch, type WatchedPorts } from './port-watch.ts';
import type { Figure } from './report-page.ts';

const FIGURE_WIDTH = 1000;
export const PORT_HEIGHT = 280;

export function svgOf(picture: Pick<Picture<unknown>, 'draw'>, height: number): string {
  const surface = new SvgSurface(FIGURE_WIDTH, height);
  picture.draw(surface);
  return surface.markup;
}

const nameOf = ({ port }: PortWatch): string => formatPortRef(port);

function figureOf(watch: PortWatch, svg: string, plan: Plan, document: GraphDocument): Figure {
  const { node, port } = watch.port;
  const { type, title } = document.nodes[node];
  const help = plan.nodes.find(({ id }) => id === node)?.shape.outputs[port].help;
  return {
    heading: nameOf(watch),
    source: title ? `${title} · ${type}` : type,
    caption: help ? [help] : [],
    svg,
  };
}

/** A figure for each output with data of its own, and remarks on those that get none. */
export function portFigures(
  { watches, leftOut }: WatchedPorts,
  plan: Plan,
  document: GraphDocument,
): { figures: Figure[]; remarks: string[] } {
  const figures: Figure[] = [];
  const shownIn = new Map<PortWatch | undefined, Figure>();
  for (const watch of watches.filter(({ count }) => count > 0)) {
    const { original, count, picture } = watch;
    const svg = shownIn.get(original)?.svg ?? svgOf(picture, PORT_HEIGHT);
    const same = figures.find((figure) => figure.svg === svg);
    const figure = same ?? figureOf(watch, svg, plan, document);
    shownIn.set(watch, figure);
    if (!same) figures.push(figure);
    else if (original && count < original.count)
      same.caption.push(`${nameOf(watch)} passes on the first ${count}.`);
    else same.caption.push(`${nameOf(watch)} looks the same.`);
  }
  const silent = watches.filter(({ count }) => count === 0).map(nameOf);
  const remarks = silent.length > 0 ? [`Nothing came from ${silent.join(', ')}.`] : [];
  if (leftOut.length > 0) {
    const names = leftOut.map(formatPortRef).join(', ');
    remarks.push(`A report follows at most ${MAX_WATCHED_PORTS} outputs. Left out: ${names}.`);
  }
  return { figures, remarks };
}
