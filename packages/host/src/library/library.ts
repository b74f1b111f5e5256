import {
  formatPortRef,
  GraphError,
  renderBlocks,
  SoundCollector,
  traceSteps,
  type Plan,
  type PortRef,
  type Problem,
  type SignalBlock,
} from '@grainloom/core';
import { Observable, type Subscriber } from 'rxjs';
import { portOf, type OutputPort } from '../builder/graph-node.ts';
import { LiveRun } from '../live/live-run.ts';
import type { OpenGraph } from '../open/open-graph.ts';
import { outputAnd, splitBlock, tapStem } from '../render/stems.ts';
import { Pause } from '../services.ts';
import { liveOf, type Live } from './live.ts';
import { openGiven, type Opener } from './open-given.ts';
import {
  checkOptions,
  GRAPH_OPTIONS,
  SOUND_OPTIONS,
  START_OPTIONS,
  type Graph,
  type GraphOptions,
  type SoundOptions,
  type StartOptions,
} from './options.ts';

export interface Sound {
  readonly sampleRate: number;
  readonly channels: Float32Array[];
  /** The channels of each stem that was asked for, by `node.port`. */
  readonly stems?: Readonly<Record<string, Float32Array[]>>;
  readonly warnings: readonly Problem[];
}

function* keptBlocks(blocks: Iterable<SignalBlock>): Generator<SignalBlock[]> {
  for (const { channels, frames } of blocks) {
    yield frames > 0 ? [{ channels: channels.map((samples) => samples.slice(0, frames)), frames }] : [];
  }
}

/** What leaves the port, a block's worth at a time. */
function batchesOf({ engine, settings }: OpenGraph, plan: Plan, port: PortRef): Iterable<unknown[]> {
  const source = plan.outputFor(port);
  const node = plan.nodes.find(({ id }) => id === source.node);
  const kind = node?.shape.outputs[source.port].type.kind;
  if (!node || kind !== 'signal') return traceSteps(engine.start(plan), port, settings);
  // A signal is taken as if it were the graph's sound, so that it ends where a render of it would.
  return keptBlocks(renderBlocks(engine.start(plan), { ...settings, port }));
}

/** The calls that a script has in every host. */
export class Library {
  constructor(private readonly opener: Opener) {}

  /** Renders a graph's sound into memory. */
  readonly render = async (graph: Graph, given: SoundOptions = {}): Promise<Sound> => {
    const options = checkOptions(given, SOUND_OPTIONS);
    const { open, warnings } = await openGiven(this.opener, graph, options);
    const ports = (options.stems ?? []).map(portOf);
    const run = await open.start(outputAnd(ports));
    const stems = ports.map((port) => tapStem(run, port));
    const counts = [run.output, ...stems].map(({ channelCount }) => channelCount);
    const collectors = counts.map((count) => new SoundCollector(count));
    await open
      .takeTurns()
      .takeEach(renderBlocks(run, { ...open.settings, stems }), (piece) =>
        splitBlock(piece, counts).forEach((block, index) => collectors[index].add(block)),
      );
    const [channels, ...parts] = collectors.map((collector) => collector.channels);
    const named = Object.fromEntries(ports.map((port, index) => [formatPortRef(port), parts[index]]));
    return { sampleRate: run.plan.sampleRate, channels, warnings, ...(options.stems && { stems: named }) };
  };

  /** Starts a graph that is then read a piece at a time, and changed as it goes. */
  readonly start = async (graph: Graph, given: StartOptions = {}): Promise<Live> => {
    const options = checkOptions(given, START_OPTIONS);
    const { open, warnings } = await openGiven(this.opener, graph, options);
    const live = liveOf(await LiveRun.open(open, options), warnings, open.service(Pause));
    await live.seek(open.settings.from ?? 0);
    return live;
  };

  /** Every error and warning of a graph, without rendering it. */
  readonly check = async (graph: Graph, options: GraphOptions = {}): Promise<Problem[]> => {
    try {
      const { open, warnings } = await openGiven(this.opener, graph, checkOptions(options, GRAPH_OPTIONS));
      const problems = await open.check();
      return [...warnings, ...problems];
    } catch (error) {
      if (error instanceof GraphError) return [...error.problems];
      throw error;
    }
  };

  /**
   * What leaves an output, given as `"node.port"` or from a builder's node. Each subscription is a run of
   * its own, which goes as fast as it can, and stops when it is unsubscribed.
   */
  readonly observe = <T = unknown>(
    graph: Graph,
    output: OutputPort<T> | string,
    options: GraphOptions = {},
  ): Observable<T> =>
    new Observable<T>((subscriber) => {
      this.#send(graph, output, options, subscriber).then(
        () => subscriber.complete(),
        (error: unknown) => subscriber.error(error),
      );
    });

  async #send(
    graph: Graph,
    output: PortRef | string,
    options: GraphOptions,
    subscriber: Subscriber<unknown>,
  ): Promise<void> {
    const port = portOf(output);
    const { open } = await openGiven(this.opener, graph, checkOptions(options, GRAPH_OPTIONS));
    const plan = await open.plan(port);
    if (subscriber.closed) return;
    await open.takeTurns().takeEach(batchesOf(open, plan, port), (items) => {
      for (const item of items) subscriber.next(item);
      return !subscriber.closed;
    });
  }
}
