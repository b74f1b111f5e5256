import { Option, type Command } from 'commander';
import { withPlugins } from './with-plugins.ts';
import { addVariation, readSeeds, readShard, type SweepOptions } from '../sweep/arguments.ts';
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
      'values of a parameter, each JSON or a word; repeatable',
      addVariation,
    )
    .option(
      '--jobs <n>',
      'renders at a time (default: the cores)',
      numberIn({ min: 1, max: MOST_THREADS, integer: true }),
    )
    .option('--shard <k/n>', 'do only part K of N, counted from 1', readShard);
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
      const { sweep } = await import('../sweep/sweep.ts');
      await withPlugins(options, (plugins) => sweep(path, options, plugins));
    });
}
