import type { GraphDocument } from '../document/document.ts';
import type { PortRef } from '../document/links.ts';
import type { Plan, PlanTarget } from '../plan/plan.ts';
import type { Engine } from '../plugins/engine.ts';
import type { TimedEvent } from '../ports/port-type.ts';
import { createBlock, isQuiet, withChannels, type SignalBlock } from '../ports/signal-block.ts';
import { SoundCollector } from '../ports/sound-collector.ts';
import { capProblems, EndlessError, GraphError, InputError, isError, type Problem } from '../problems.ts';
import { BLOCK_SIZE, frameAt } from '../time.ts';
import { quoteAll } from '../wording.ts';
import type { Run } from './run.ts';
import type { TappedSignal } from './tap.ts';

// Running a graph to its end, as fast as it goes. The first failure stops everything.

export const DEFAULT_MAX_DURATION = 600;

export interface OfflineOptions {
  /** Seconds after which a graph with no duration is stopped with an `EndlessError`. */
  readonly maxDuration?: number;
  /** The seconds at the start that are computed and left out. */
  readonly from?: number;
}

export interface RenderBlockOptions extends OfflineOptions {
  /** A signal output that stands in for the graph's sound. */
  readonly port?: PortRef;
  /** Other signals of the run. Their channels follow those of the sound in each piece. */
  readonly stems?: readonly TappedSignal[];
}

/** Starts a graph, or throws a `GraphError` with all of its problems. */
export async function startChecked(
  engine: Engine,
  document: GraphDocument,
  target?: PlanTarget,
): Promise<Run> {
  const plan = await engine.plan(document, target);
  if (plan.problems.some(isError)) throw new GraphError(plan.problems);
  return engine.start(plan);
}

/**
 * Every problem of a graph. Some show only when values flow, so it computes the first block, and goes on for
 * `seconds` unless a node fails or the piece is over.
 */
export async function checkDocument(
  engine: Engine,
  document: GraphDocument,
  explain = (problem: Problem, plan: Plan, _cause: unknown): Problem => plan.place(problem),
  seconds = 0,
): Promise<Problem[]> {
  const run = engine.start(await engine.plan(document, 'everything'));
  const frames = Math.min(seconds, run.plan.duration ?? Infinity) * run.plan.sampleRate;
  do run.step();
  while (run.clock.frame < frames && !run.failure);
  const { plan, failure } = run;
  const found = run.problems.map((problem) =>
    explain(problem, plan, problem === failure?.problem ? failure.cause : undefined),
  );
  run.stop();
  return capProblems([...plan.problems, ...found]);
}

function stepOrThrow(run: Run): void {
  run.step();
  if (run.failure && !run.plan.isPerformance) throw run.failure;
}

function frameLimit({ plan }: Run, maxDuration: number): number {
  return Math.round((plan.duration ?? maxDuration) * plan.sampleRate);
}

function endlessError(run: Run, ports: readonly PortRef[], maxDuration: number): EndlessError {
  const nodes = run.unfinishedBehind(ports);
  return new EndlessError(
    nodes,
    `stopped after ${maxDuration} s, because these nodes never ended: ${quoteAll(nodes)}.`,
  );
}

function* silence(channelCount: number, frames: number): Generator<SignalBlock> {
  const block = createBlock(channelCount);
  for (let left = frames; left > 0; left -= BLOCK_SIZE) {
    block.frames = Math.min(left, BLOCK_SIZE);
    yield block;
  }
}

/** Frames `start` to `end` of some channels, at the start of a block of their own. */
function partOf(channels: SignalBlock['channels'], start: number, end: number): SignalBlock {
  const part = createBlock(channels.length);
  part.channels.forEach((samples, channel) => samples.set(channels[channel].subarray(start, end)));
  part.frames = end - start;
  return part;
}

function* wholeSound(run: Run, options: RenderBlockOptions): Generator<SignalBlock, void> {
  const { maxDuration = DEFAULT_MAX_DURATION, port, stems = [] } = options;
  const { clock, plan } = run;
  const output = port ? run.tap(port) : run.output;
  const limit = frameLimit(run, maxDuration);
  const piece = { channels: output.current.channels, frames: 0 };
  const { channelCount } = output;
  const stemCounts = stems.map((stem) => stem.channelCount);
  /** A stem may sound while the output is silent, so with stems the frames that are held back must be kept. */
  const held: SignalBlock[] = [];
  const heldBack = (frames: number): Iterable<SignalBlock> =>
    stems.length > 0 ? held.splice(0) : silence(channelCount, frames);
  let written = 0;
  do {
    const start = clock.frame;
    stepOrThrow(run);
    const block = output.current;
    const endsHere = plan.duration === undefined && output.ended;
    // Silence that the sender does not count is held back, and dropped if no sound follows it.
    const stopsShort = endsHere || (plan.duration === undefined && isQuiet(block, 0, block.frames));
    const room = Math.min(BLOCK_SIZE, limit - start);
    piece.channels = withChannels(block, channelCount);
    piece.frames = stopsShort ? Math.min(block.frames, room) : room;
    if (piece.frames > 0) {
      if (written < start) yield* heldBack(start - written);
      written = start + piece.frames;
    }
    if (stems.length > 0) {
      const more = stems.flatMap(({ current }, index) => withChannels(current, stemCounts[index]));
      piece.channels = [...piece.channels, ...more];
      if (piece.frames < room) held.push(partOf(piece.channels, piece.frames, room));
    }
    yield piece;
    if (endsHere && start + block.frames <= limit) return;
    // A graph that ends exactly on the limit says so only in the block after it.
  } while (plan.duration === undefined ? clock.frame <= limit : clock.frame < limit);
  if (plan.duration !== undefined) return;
  yield* heldBack(limit - written);
  throw endlessError(run, port ? [port] : plan.output.sources, maxDuration);
}

const pastTheEnd = (from: number, seconds: number): InputError =>
  new InputError(
    `the piece is over after ${Number(seconds.toFixed(3))} s, so it has nothing from ${from} s on. Start earlier.`,
  );

function* leaveOut(from: number, { plan }: Run, pieces: Iterable<SignalBlock>): Generator<SignalBlock, void> {
  const first = Math.round(from * plan.sampleRate);
  if (from >= (plan.duration ?? Infinity)) throw pastTheEnd(from, plan.duration ?? 0);
  let frame = 0;
  for (const piece of pieces) {
    const skipped = first - frame;
    frame += piece.frames;
    if (skipped <= 0) yield piece;
    else
      yield skipped < piece.frames ? partOf(piece.channels, skipped, piece.frames) : { ...piece, frames: 0 };
  }
  if (frame <= first) throw pastTheEnd(from, frame / plan.sampleRate);
}

/**
 * The sound in pieces of `frames` frames, each valid until the next is asked for. Every step gives one, even an
 * empty one, so that the taker can pause or stop during a rest. Stops the run at the end.
 */
export function* renderBlocks(run: Run, options: RenderBlockOptions = {}): Generator<SignalBlock, void> {
  try {
    yield* options.from ? leaveOut(options.from, run, wholeSound(run, options)) : wholeSound(run, options);
  } finally {
    run.stop();
  }
}

/**
 * What leaves an event output, a block's worth at a time, until it ends or the duration is up; or a value of time 0.
 * Stops the run at the end.
 */
export function* traceSteps(
  run: Run,
  port: PortRef,
  options: OfflineOptions = {},
): Generator<unknown[], void> {
  const { maxDuration = DEFAULT_MAX_DURATION } = options;
  const { clock, plan } = run;
  const limit = frameLimit(run, maxDuration);
  const first = Math.round((options.from ?? 0) * plan.sampleRate);
  const frameOf = (event: unknown): number => frameAt((event as TimedEvent).time, plan.sampleRate);
  const items: unknown[] = [];
  let ended = false;
  try {
    const { kind } = run.typeOf(port);
    if (kind === 'signal') {
      const message = 'a signal cannot be traced. Link it to the output and render it.';
      throw new GraphError([{ severity: 'error', ...port, message }]);
    }
    // A failure is thrown by the step that it happens in.
    run
      .observe(port)
      .subscribe({ next: (item) => items.push(item), complete: () => (ended = true), error: () => {} });
    do {
      stepOrThrow(run);
      if (kind === 'value') return yield items;
      const inTime = items.filter((event) => frameOf(event) < limit);
      if (inTime.length < items.splice(0).length) ended = false;
      yield first > 0 ? inTime.filter((event) => frameOf(event) >= first) : inTime;
    } while (!ended && clock.frame < limit);
    if (!ended && plan.duration === undefined) throw endlessError(run, [port], maxDuration);
  } finally {
    run.stop();
  }
}

export function* traceItems(run: Run, port: PortRef, options?: OfflineOptions): Generator<unknown, void> {
  for (const items of traceSteps(run, port, options)) yield* items;
}

export interface Sound {
  readonly sampleRate: number;
  readonly channels: Float32Array[];
}

/** Renders a whole graph into memory. */
export async function renderSound(
  engine: Engine,
  document: GraphDocument,
  options?: OfflineOptions,
): Promise<Sound> {
  const run = await startChecked(engine, document);
  const collector = new SoundCollector(run.output.channelCount);
  for (const block of renderBlocks(run, options)) collector.add(block);
  return { sampleRate: run.plan.sampleRate, channels: collector.channels };
}
