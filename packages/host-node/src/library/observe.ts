import {
  InputError,
  parsePortRef,
  renderBlocks,
  traceSteps,
  type Engine,
  type OfflineOptions,
  type Plan,
  type PortRef,
  type SignalBlock,
} from '@grainloom/core';
import type { OutputPort } from '@grainloom/host/builder';
import { Observable, type Subscriber } from 'rxjs';
import { OpenGraph } from './open-graph.ts';
import { checkOptions, type Graph, type GraphOptions } from './options.ts';
import { takeInTurns } from './turns.ts';

function* keptBlocks(blocks: Iterable<SignalBlock>): Generator<SignalBlock[]> {
  for (const { channels, frames } of blocks) {
    yield frames > 0 ? [{ channels: channels.map((samples) => samples.slice(0, frames)), frames }] : [];
  }
}

/** What leaves the port, a block's worth at a time. */
function batchesOf(engine: Engine, plan: Plan, port: PortRef, options: OfflineOptions): Iterable<unknown[]> {
  const source = plan.outputFor(port);
  const node = plan.nodes.find(({ id }) => id === source.node);
  const kind = node?.shape.outputs[source.port].type.kind;
  if (!node || kind !== 'signal') return traceSteps(engine.start(plan), port, options);
  // A signal is taken as if it were the graph's sound, so that it ends where a render of it would.
  const run = engine.start({ ...plan, output: { sources: [source], channels: node.channels } });
  return keptBlocks(renderBlocks(run, options));
}

async function send(
  graph: Graph,
  output: PortRef | string,
  options: GraphOptions,
  subscriber: Subscriber<unknown>,
): Promise<void> {
  checkOptions(options);
  const port = typeof output === 'string' ? parsePortRef(output) : output;
  if (!port?.node) throw new InputError('name a node and one of its outputs, such as "chain.grains".');
  const open = new OpenGraph(graph, options);
  const plan = await open.plan(port);
  if (subscriber.closed) return;
  await takeInTurns(batchesOf(open.engine, plan, port, options), (items) => {
    for (const item of items) subscriber.next(item);
    return !subscriber.closed;
  });
}

/**
 * What leaves an output, given as `"node.port"` or from a builder's node. Each subscription is a run of
 * its own, which goes as fast as it can, and stops when it is unsubscribed.
 */
export function observe<T = unknown>(
  graph: Graph,
  output: OutputPort<T> | string,
  options: GraphOptions = {},
): Observable<T> {
  return new Observable<T>((subscriber) => {
    send(graph, output, options, subscriber).then(
      () => subscriber.complete(),
      (error: unknown) => subscriber.error(error),
    );
  });
}
