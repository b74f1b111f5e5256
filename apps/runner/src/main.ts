import { Command } from 'commander';
import { description, version } from '../../../package.json';
import { addBundleCommand } from './commands/bundle.ts';
import { addCheckCommand } from './commands/check.ts';
import { addEditCommand } from './commands/edit.ts';
import { addNewPluginCommand } from './commands/new-plugin.ts';
import { addNodesCommand } from './commands/nodes.ts';
import { examples } from './commands/options.ts';
import { addPlayCommand } from './commands/play.ts';
import { addPluginsCommand } from './commands/plugins.ts';
import { addRenderCommand } from './commands/render.ts';
import { addSweepCommand } from './commands/sweep.ts';
import { addTestCommand } from './commands/test.ts';
import { addTraceCommand } from './commands/trace.ts';
import { reportFailure } from './terminal/failure.ts';
import { printMessage, printResult } from './terminal/print.ts';

const linesOf = (text: string): string[] => text.trimEnd().split('\n');

const program = new Command('grainloom')
  .description(description)
  .version(version, '-V, --version', 'print the version')
  .helpOption('-h, --help', 'print this help')
  .helpCommand('help [command]', 'print the help of a command')
  .showHelpAfterError('Add --help to see how it is called.')
  .configureOutput({
    writeOut: (text) => printResult(...linesOf(text)),
    writeErr: (text) => printMessage(...linesOf(text)),
  })
  .exitOverride()
  .addHelpText(
    'after',
    examples(
      'edit piece.json',
      'play piece.json',
      'render piece.json',
      'sweep piece.json -o takes --seeds 1..100',
      'bundle piece.json -o site',
      'trace piece.json halt.grains',
      'check *.json',
      'nodes fuzzy.markov',
      'new-plugin my-plugin',
    ) + '\n\nThe exit status is 0 for success, 2 for a wrong call or bad input, 130 after Ctrl-C, else 1.',
  );

addEditCommand(program);
addPlayCommand(program);
addRenderCommand(program);
addSweepCommand(program);
addBundleCommand(program);
addTraceCommand(program);
addCheckCommand(program);
addNodesCommand(program);
addNewPluginCommand(program);
addPluginsCommand(program);
addTestCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
