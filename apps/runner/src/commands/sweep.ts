import { availableParallelism } from 'node:os';
import { Option, type Command } from 'commander';
import { withPlugins } from './with-plugins.ts';
import { addVariation, countOf, readSeeds, readShard, type SweepOptions } from '../sweep/arguments.ts';
import { printWarning } from '../terminal/print.ts';
import { addRunOptions, addWavOptions, examples, numberIn } from './options.ts';

const MOST_THREADS = 1024;

export function addSweepCommand(program: Command): void {
  const command = program
    .command('sweep')
    .description('render every combination of seeds and values, with a page to audition them')
    .argument('<graph>', 'the graph file, or a WAV with a recipe')
    .requiredOption('-o, --output <folder>', 'the folder for the results; made if it is missing')
    .addOption(
      new Option('--seeds <list>', "seeds, as 1..100 or 1,5,9..12 (default: the graph's)")
        .argParser(readSeeds)
        .conflicts('seed'),
    )
    .option(
      '--vary <node.param=a,b,c>',
      'values of a parameter, each JSON, a word, or a range such as 2..8 or 0..1:0.25; repeatable',
      addVariation,
    )
    .option(
      '--jobs <n>',
      'how many to render at once (default: the number of cores)',
      numberIn({ min: 1, max: MOST_THREADS, integer: true }),
    )
    .option('--shard <k/n>', 'render only part K of N, counted from 1', readShard);
  addRunOptions(addWavOptions(command))
    .addHelpText(
      'after',
      examples(
        'sweep piece.json -o takes --seeds 1..100 --duration 20',
        'sweep piece.json -o takes --seeds 1..8 --vary chain.rate=10,20,40',
        'sweep piece.json -o takes --seeds 1..1000 --shard 3/10',
      ),
    )
    .action(async (path: string, options: SweepOptions) => {
      // Loaded only now, so that other commands do not wait for it.
      const { Pool } = await import('@grainloom/host-node/pool');
      const ownJobs = Math.ceil(countOf(options) / (options.shard?.parts ?? 1));
      // This module is bundled into chunks/, below the worker.
      const pool = new Pool(
        new URL('../sweep-worker.js', import.meta.url),
        Math.min(options.jobs ?? availableParallelism(), ownJobs),
        printWarning,
      );
      try {
        const { sweep } = await import('../sweep/sweep.ts');
        await withPlugins({ ...options, graphs: [path] }, (plugins) => {
          // Each thread loads the same plugins again, the added ones among them.
          const plugin = plugins.all.length > 0 ? [...plugins.specifiers.values()] : undefined;
          return sweep(path, { ...options, plugin }, plugins, pool);
        });
      } finally {
        await pool.close();
      }
    });
}
