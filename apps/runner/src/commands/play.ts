import { GRAPH_SETTINGS } from '@grainloom/core';
import { SAMPLE_FORMATS } from '@grainloom/formats/internal';
import { Option, type Command } from 'commander';
import { DEFAULT_OSC_HOST, NO_DEVICE, type PlayOptions } from '../play/play-options.ts';
import { addOverrideOptions, examples, numberIn } from './options.ts';
import { withPlugins } from './with-plugins.ts';

const PORTS = { min: 0, max: 65_535, integer: true };
const LATENCIES = { min: 5, max: 2000, unit: 'ms' };

/** Why options that were given would do nothing. */
function misuseIn(options: PlayOptions): string | undefined {
  if (options.oscHost !== undefined && options.osc === undefined)
    return '--osc-host needs a port. Add --osc.';
  if (options.oscHost?.trim() === '') return '--osc-host is empty. Give an address of this computer.';
  if (options.format && options.record === undefined)
    return '--format only applies to a recording. Add --record.';
  if (options.inputDevice !== undefined && (options.device === NO_DEVICE || options.input !== undefined))
    return `--input-device does not go with --input or "--device ${NO_DEVICE}". Remove one of them.`;
  return undefined;
}

export function addPlayCommand(program: Command): void {
  const command = program
    .command('play')
    .description('play a graph in real time, with MIDI, OSC and a microphone')
    .argument('[graph]', 'the graph file, or a WAV with a recipe')
    .option('--list-devices', 'list the sound and MIDI devices, and play nothing')
    .option(
      '--device <name>',
      `the sound output, or ${NO_DEVICE} to keep time without one (default: the system's)`,
    )
    .option('--input-device <name>', "the microphone for signal.input (default: the system's)")
    .option('--input <file>', 'play this sound file into signal.input instead')
    .option(
      '--latency <ms>',
      'how far ahead the sound is computed (default: 16 with OSC, MIDI or a microphone, else 200)',
      numberIn(LATENCIES),
    )
    .option(
      '--midi <name>',
      'take keys and knobs from this MIDI input; repeatable',
      (name: string, earlier: PlayOptions['midi']) => [...(earlier ?? []), name],
    )
    .option('--osc <port>', 'listen for OSC on this UDP port, or on a free one for 0', numberIn(PORTS))
    .option('--osc-host <address>', `the address to listen on (default: ${DEFAULT_OSC_HOST})`)
    .option('--watch', 'apply each save of the graph file while it plays')
    .option('--record <file>', 'record to a WAV, from which "render" can make the performance again')
    .addOption(
      new Option('--format <format>', "the recording's sample format (default: pcm24)").choices(
        SAMPLE_FORMATS,
      ),
    )
    .option('--from <seconds>', 'start this far into the piece', numberIn(GRAPH_SETTINGS.duration));
  addOverrideOptions(command)
    .addHelpText(
      'after',
      examples(
        'play piece.json',
        'play piece.json --watch --from 60',
        'play piece.json --midi keystation --osc 9000 --record take.wav',
        'play --list-devices',
      ),
    )
    .action(async (path: string | undefined, options: PlayOptions) => {
      // Loaded only now, so that no other command waits for it.
      if (options.listDevices) return (await import('../play/devices.ts')).printDevices();
      if (path === undefined) return command.error("error: missing required argument 'graph'");
      const misuse = misuseIn(options);
      if (misuse) return command.error(`error: ${misuse}`);
      // A later save may use any of the added plugins.
      const graphs = options.watch ? undefined : [path];
      await withPlugins({ ...options, graphs, inThread: true }, async (plugins) =>
        (await import('../play/play.ts')).play(path, options, plugins),
      );
    });
}
