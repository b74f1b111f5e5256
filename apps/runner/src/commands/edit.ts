import type { Command } from 'commander';
import type { EditOptions } from '../edit/edit.ts';
import { addPluginOption, examples, numberIn } from './options.ts';

/** Browsers keep autosaves by origin, so this must stay the same from one release to the next. */
export const DEFAULT_PORT = 7431;

export function addEditCommand(program: Command): void {
  addPluginOption(program.command('edit'))
    .description('open the editor in the browser')
    .argument('[graph]', 'the graph file, which Save writes in place')
    .option(
      '--port <n>',
      `the port, or 0 for any (default: ${DEFAULT_PORT}, or the next free one)`,
      numberIn({ integer: true, min: 0, max: 65535 }),
    )
    .option('--no-open', 'only print the address')
    .addHelpText(
      'after',
      examples(
        'edit',
        'edit piece.json',
        'edit piece.json --port 8000 --no-open',
        'edit piece.json --plugin my-nodes.ts',
      ),
    )
    .action(async (path: string | undefined, options: Omit<EditOptions, 'defaultPort'>) => {
      // Loaded only now, so that the other commands do not wait for it.
      const { edit } = await import('../edit/edit.ts');
      await edit(path, { ...options, defaultPort: DEFAULT_PORT });
    });
}
