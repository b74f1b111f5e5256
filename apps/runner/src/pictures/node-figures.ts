import { ownValue, type Catalog, type GraphDocument, type Run } from '@grainloom/core';
import { NodeWatch } from '@grainloom/pictures';
import { PORT_HEIGHT, svgOf } from './port-figures.ts';
import { MAX_WATCHED_PORTS } from './port-watch.ts';
import type { Figure } from './report-page.ts';

/** Follows the nodes that have a view of their own. Each function makes a node's figure, after the render. */
export function watchNodes(run: Run, catalog: Catalog, document: GraphDocument): (() => Figure)[] {
  const pictured = run.plan.nodes.filter(
    ({ definition }) => catalog.nodeViewOf(definition.type)?.whole !== undefined,
  );
  return pictured.slice(0, MAX_WATCHED_PORTS).flatMap(({ id, definition: { type, summary } }) => {
    const picture = catalog.nodeViewOf(type)?.whole?.(run.clock);
    if (!picture) return [];
    const watch = new NodeWatch(run, id, picture);
    watch.subscribe((item) => watch.add(item));
    const title = ownValue(document.nodes, id)?.title;
    const source = title ? `${title} · ${type}` : type;
    return () => ({ heading: id, source, caption: [summary], svg: svgOf(watch, PORT_HEIGHT) });
  });
}
