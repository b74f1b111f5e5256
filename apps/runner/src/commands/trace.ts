import { parsePortRef, traceItems, type PortRef } from '@grainloom/core';
import { STDOUT, writeAll } from '@grainloom/host-node';
import { InvalidArgumentError, type Command } from 'commander';
import { GraphCall } from './graph-call.ts';
import { withPlugins } from './with-plugins.ts';
import { addRunOptions, examples, type RunOptions } from './options.ts';

const BATCH_CHARACTERS = 2 ** 15;

function readPort(text: string): PortRef {
  const port = parsePortRef(text);
  if (!port) throw new InvalidArgumentError('Name a node and its output, such as chain.grains.');
  return port;
}

async function trace({ graph }: GraphCall, port: PortRef): Promise<void> {
  const run = await graph.start(port);
  const type = run.typeOf(port);
  let batch = '';
  const flush = (): void => {
    const bytes = Buffer.from(batch);
    batch = '';
    writeAll(STDOUT, bytes);
  };
  try {
    for (const item of traceItems(run, port, graph.settings)) {
      batch += `${JSON.stringify(type.toJson ? type.toJson(item) : item)}\n`;
      if (batch.length >= BATCH_CHARACTERS) flush();
    }
  } finally {
    flush();
  }
}

export function addTraceCommand(program: Command): void {
  const command = program
    .command('trace')
    .description('print what leaves an output, one JSON object a line')
    .argument('<graph>', 'the graph file; it needs no output node')
    .argument('<node.port>', 'the output to follow; any but a signal', readPort);
  addRunOptions(command)
    .addHelpText(
      'after',
      examples('trace piece.json chain.matrix', 'trace piece.json chain.grains --duration 10 > grains.jsonl'),
    )
    .action((path: string, port: PortRef, options: RunOptions) =>
      withPlugins(options, (plugins) =>
        new GraphCall(path, options, plugins).attempt((call) => trace(call, port)),
      ),
    );
}
