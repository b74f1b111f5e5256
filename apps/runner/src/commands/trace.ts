import { EndlessError, traceItems, type PortRef } from '@grainloom/core';
import { openDestination, STDOUT, writeAll } from '@grainloom/host-node';
import { Option, type Command } from 'commander';
import { printProblems } from '../terminal/print.ts';
import { TRACE_FORMATS, type TraceFormat } from '../trace/trace-formats.ts';
import { GraphCall } from './graph-call.ts';
import { withPlugins } from './with-plugins.ts';
import { addRunOptions, examples, readPort, type RunOptions } from './options.ts';

interface Options extends RunOptions {
  readonly format: TraceFormat;
  readonly output?: string;
}

const BATCH_CHARACTERS = 2 ** 15;

/** Gathers text into fewer writes. */
class Batches {
  #text = '';

  constructor(private readonly send: (bytes: Uint8Array) => void) {}

  write(piece: string | Uint8Array): void {
    if (typeof piece !== 'string') return this.send(piece);
    this.#text += piece;
    if (this.#text.length >= BATCH_CHARACTERS) this.flush();
  }

  flush(): void {
    const bytes = Buffer.from(this.#text);
    this.#text = '';
    this.send(bytes);
  }
}

async function trace(call: GraphCall, port: PortRef, { format, output = '-' }: Options): Promise<void> {
  const { graph } = call;
  const run = await graph.start(port);
  const inputs = [...graph.pathsUsedBy(run.plan), ...call.plugins.sourcePaths];
  // Text may go to a terminal, which a destination refuses.
  const file = output === '-' && format !== 'midi' ? undefined : openDestination(output, inputs, '-o');
  const batches = new Batches((bytes) => (file ? file.write(bytes) : writeAll(STDOUT, bytes)));
  try {
    const writer = TRACE_FORMATS[format]({
      type: run.typeOf(port),
      title: graph.document.title,
      write: (piece) => batches.write(piece),
      warn: (message) => printProblems([{ severity: 'warning', ...port, message }], call),
    });
    const finish = (): void => {
      writer.finish(Math.min(run.clock.time, run.plan.duration ?? graph.settings.maxDuration));
      batches.flush();
      file?.keep();
    };
    try {
      for (const item of traceItems(run, port, graph.settings)) writer.add(item);
    } catch (error) {
      // A trace that met the time limit is whole as far as it goes.
      if (error instanceof EndlessError) finish();
      else if (!file) batches.flush();
      throw error;
    }
    finish();
  } finally {
    file?.discard();
  }
}

export function addTraceCommand(program: Command): void {
  const command = program
    .command('trace')
    .description('print what an output sends, as JSON lines, a table or a MIDI file')
    .argument('<graph>', 'the graph file; it needs no output node')
    .argument('<node.port>', 'the output to print, of any type but signal', (text) =>
      readPort(text, 'chain.grains'),
    )
    .addOption(
      new Option('--format <format>', 'JSON lines, a CSV table, or for notes a MIDI file')
        .choices(Object.keys(TRACE_FORMATS))
        .default('json'),
    )
    .option('-o, --output <file>', 'write to this file instead of standard output');
  addRunOptions(command)
    .addHelpText(
      'after',
      examples(
        'trace piece.json chain.matrix',
        'trace piece.json chain.grains --duration 10 > grains.jsonl',
        'trace piece.json melody.notes --duration 60 --format midi -o melody.mid',
      ),
    )
    .action((path: string, port: PortRef, options: Options) =>
      withPlugins({ ...options, graphs: [path] }, (plugins) =>
        new GraphCall(path, { ...options, format: undefined }, plugins).attempt((call) =>
          trace(call, port, options),
        ),
      ),
    );
}
