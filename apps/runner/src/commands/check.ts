import { GraphError, isError, type Overrides } from '@grainloom/core';
import type { Command } from 'commander';
import { GraphCall } from './graph-call.ts';
import { withPlugins } from './with-plugins.ts';
import { printProblems, printResult } from '../terminal/print.ts';
import { addOverrideOptions, examples, type PluginOptions } from './options.ts';

async function check(call: GraphCall): Promise<void> {
  const problems = await call.graph.check();
  if (problems.some(isError)) throw new GraphError(problems);
  printProblems(problems, call);
  const warnings = problems.length === 1 ? '1 warning' : `${problems.length} warnings`;
  printResult(`${call.path}: ok${problems.length > 0 ? `, with ${warnings}` : ''}`);
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('report every problem in graphs, without rendering')
    .argument('<graph...>', 'the graph files');
  addOverrideOptions(command)
    .addHelpText('after', examples('check piece.json', 'check graphs/*.json'))
    .action((paths: string[], options: Overrides & PluginOptions) =>
      withPlugins({ ...options, graphs: paths }, async (plugins) => {
        for (const path of paths) await new GraphCall(path, options, plugins).attempt(check);
      }),
    );
}
