import { GraphError, isError, type Overrides } from '@grainloom/core';
import type { Command } from 'commander';
import { GraphFile } from '../graph-file.ts';
import { withPlugins } from './with-plugins.ts';
import { workOn } from '../terminal/failure.ts';
import { printProblems, printResult } from '../terminal/print.ts';
import { addOverrideOptions, examples, type PluginOptions } from './options.ts';

async function check(graph: GraphFile): Promise<void> {
  const problems = await graph.check();
  if (problems.some(isError)) throw new GraphError(problems);
  printProblems(graph.place(problems));
  const warnings = problems.length === 1 ? '1 warning' : `${problems.length} warnings`;
  printResult(`${graph.path}: ok${problems.length > 0 ? `, with ${warnings}` : ''}`);
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('report every problem in graphs, without rendering')
    .argument('<graph...>', 'the graph files');
  addOverrideOptions(command)
    .addHelpText('after', examples('check piece.json', 'check graphs/*.json'))
    .action((paths: string[], options: Overrides & PluginOptions) =>
      withPlugins(options, async (plugins) => {
        for (const path of paths) await workOn(new GraphFile(path, options, plugins), check);
      }),
    );
}
