import {
  BLOCK_SIZE,
  type Bank,
  type Engine,
  type GraphDocument,
  type PortRef,
  type Vector,
} from '@grainloom/core';

/** How far into the piece it looks for a first item. */
const MOST_SECONDS = 2;

function lengthOf(item: unknown): number | undefined {
  const { grains, values } = Object(item) as Partial<Bank & Vector>;
  return (Array.isArray(item) ? item : (grains ?? values))?.length;
}

/** The grains, values or rows in the first item that reaches an input. Only a run can tell: a bank may be cut from a file. */
export async function arrivingLength(
  engine: Engine,
  document: GraphDocument,
  { node, port }: PortRef,
): Promise<number | undefined> {
  const { nodes } = await engine.plan(document, 'everything');
  const source = nodes.find(({ id }) => id === node)?.sources.get(port)?.[0];
  if (!source) return undefined;
  const run = engine.start(await engine.plan(document, source));
  const items: unknown[] = [];
  try {
    run.observe(source).subscribe({ next: (item) => items.push(item), error: () => undefined });
    const blocks = (MOST_SECONDS * run.plan.sampleRate) / BLOCK_SIZE;
    for (let block = 0; block < blocks && items.length === 0; block++) run.step();
  } finally {
    run.stop();
  }
  return lengthOf(items[0]);
}
