import type { Overrides } from '@grainloom/core';
import type { Command } from 'commander';
import { GraphCall } from './graph-call.ts';
import { addOverrideOptions, examples, type PluginOptions } from './options.ts';
import { withPlugins } from './with-plugins.ts';

export function addBundleCommand(program: Command): void {
  const command = program
    .command('bundle')
    .description('write a web page that plays a graph, with its knobs, files and plugins')
    .argument('<graph>', 'the graph file, or a WAV with a recipe')
    .requiredOption('-o, --output <folder>', 'the folder for the page; made if it is missing');
  addOverrideOptions(command)
    .addHelpText(
      'after',
      examples('bundle piece.json -o site', 'bundle piece.json -o site --plugin my-nodes.ts'),
    )
    .action(async (path: string, options: Overrides & PluginOptions & { output: string }) => {
      // Loaded only now, so that the other commands do not wait for it.
      const { bundle } = await import('../bundle/bundle.ts');
      await withPlugins({ ...options, graphs: [path] }, (plugins) =>
        new GraphCall(path, options, plugins).attempt((call) => bundle(call, options.output)),
      );
    });
}
