import { InputError, type Plugin } from '@grainloom/core';
import { createEngine, describeNodes } from '@grainloom/host';
import type { Command } from 'commander';
import { withPlugins } from './with-plugins.ts';
import { nodeHelp, nodeList } from '../terminal/node-help.ts';
import { printResult } from '../terminal/print.ts';
import { COMMAND_CURES } from './graph-call.ts';
import { addPluginOption, examples, type PluginOptions } from './options.ts';

interface Options extends PluginOptions {
  readonly json?: boolean;
}

function showNodes(type: string | undefined, { json }: Options, plugins: readonly Plugin[]): void {
  const { catalog } = createEngine({ plugins, services: [COMMAND_CURES] });
  if (type !== undefined && !catalog.find(type)) throw new InputError(catalog.explainUnknown(type));
  const nodes = describeNodes(catalog).filter((node) => type === undefined || node.type === type);
  if (json) printResult(...JSON.stringify(nodes, null, 2).split('\n'));
  else printResult(...(type === undefined ? nodeList(nodes) : nodeHelp(nodes[0])));
}

export function addNodesCommand(program: Command): void {
  const command = program
    .command('nodes')
    .description('list the node types, or explain one')
    .argument('[type]', 'the type to explain')
    .option('--json', 'print a JSON array, with the ports and parameters of each type');
  addPluginOption(command)
    .addHelpText('after', examples('nodes', 'nodes fuzzy.markov', 'nodes --json'))
    .action((type: string | undefined, options: Options) =>
      withPlugins(options, ({ all }) => showNodes(type, options, all)),
    );
}
