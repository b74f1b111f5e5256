import {
  DEFAULT_MAX_DURATION,
  formatPortRef,
  GRAPH_SETTINGS,
  messageOf,
  parsePortRef,
  readNumber,
  type NumberRange,
  type Overrides,
  type PortRef,
} from '@grainloom/core';
import { SAMPLE_FORMATS, type SampleFormat } from '@grainloom/formats/internal';
import { LOUDNESS_RANGE } from '@grainloom/host';
import { InvalidArgumentError, Option, type Command } from 'commander';

export interface PluginOptions {
  readonly plugin?: readonly string[];
}

export interface RunOptions extends Overrides, PluginOptions {
  readonly maxDuration?: number;
  readonly input?: string;
  readonly from?: number;
}

export interface RenderCommandOptions extends RunOptions {
  readonly output?: string;
  readonly format?: SampleFormat;
  readonly normalize?: boolean;
  readonly loudness?: number;
  readonly recipe?: boolean;
  readonly stem?: readonly PortRef[];
  readonly spectrogram?: string;
  readonly report?: string;
}

export function numberIn(range: NumberRange): (text: string) => number {
  return (text) => {
    try {
      return readNumber(range, text);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}

export function jsonOrWord(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function addAssignment(text: string, earlier: Overrides['set']): Overrides['set'] {
  const equals = text.indexOf('=');
  if (equals < 0) throw new InvalidArgumentError('Write it as NODE.PARAM=VALUE, such as chain.rate=40.');
  return { ...earlier, [text.slice(0, equals)]: jsonOrWord(text.slice(equals + 1)) };
}

export function readPort(text: string, example: string): PortRef {
  const port = parsePortRef(text);
  if (!port) throw new InvalidArgumentError(`Name a node and its output, such as ${example}.`);
  return port;
}

export function addStem(text: string, earlier: readonly PortRef[] = []): readonly PortRef[] {
  const port = readPort(text, 'synth.out');
  return earlier.map(formatPortRef).includes(formatPortRef(port)) ? earlier : [...earlier, port];
}

export function addPluginOption(command: Command): Command {
  return command.option(
    '--plugin <path-or-package>',
    'load a plugin: a .ts or .js file, a folder or an installed package; repeatable',
    (specifier: string, earlier: PluginOptions['plugin']) => [...(earlier ?? []), specifier],
  );
}

/** The options that change a graph for one call. */
export function addOverrideOptions(command: Command): Command {
  const { seed, duration, sampleRate } = GRAPH_SETTINGS;
  return addPluginOption(command)
    .option('--seed <n>', "replace the graph's seed", numberIn(seed))
    .option('--duration <seconds>', "replace the graph's duration", numberIn(duration))
    .option('--sample-rate <hz>', "replace the graph's sample rate", numberIn(sampleRate))
    .option('--snapshot <name>', "start from one of the graph's snapshots")
    .option(
      '--set <node.param=value>',
      'set a parameter to a JSON value or a bare word; repeatable',
      addAssignment,
    );
}

export function addRunOptions(command: Command): Command {
  return addOverrideOptions(command)
    .option('--from <seconds>', 'start this far into the piece', numberIn(GRAPH_SETTINGS.duration))
    .option('--input <file>', 'play this sound file into signal.input')
    .option(
      '--max-duration <seconds>',
      `stop a graph that has no duration and has not ended by then (default: ${DEFAULT_MAX_DURATION})`,
      numberIn(GRAPH_SETTINGS.duration),
    );
}

export function addWavOptions(command: Command): Command {
  return command
    .addOption(new Option('--format <format>', 'the sample format (default: pcm24)').choices(SAMPLE_FORMATS))
    .option('--normalize', 'scale the peak to -1 dBFS')
    .option('--loudness <lufs>', 'scale to an integrated loudness, such as -16', numberIn(LOUDNESS_RANGE))
    .option('--no-normalize', "leave the level alone, even if a WAV's recipe scales it")
    .option('--no-recipe', 'leave out the recipe from which the WAV can be made again');
}

export function examples(...calls: readonly string[]): string {
  return ['\nExamples:', ...calls.map((call) => `  grainloom ${call}`)].join('\n');
}
