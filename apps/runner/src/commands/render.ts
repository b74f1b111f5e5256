import { parse } from 'node:path';
import { InputError, type Run } from '@grainloom/core';
import { outputAnd, stemFileName, stemWarnings } from '@grainloom/host/stems';
import { DestinationSet } from '@grainloom/host-node';
import type { Command } from 'commander';
import { GraphCall } from './graph-call.ts';
import type { RenderPictures } from '../pictures/render-pictures.ts';
import { withPlugins } from './with-plugins.ts';
import { listenForInterruption } from '../terminal/interruption.ts';
import { EXIT } from '../terminal/failure.ts';
import { clearStatus, printMessage, printProblems, printResult } from '../terminal/print.ts';
import { progressBar } from '../terminal/progress.ts';
import { closingLine, levelWarnings } from '../terminal/render-summary.ts';
import {
  addRunOptions,
  addStem,
  addWavOptions,
  examples,
  type RenderCommandOptions as Options,
} from './options.ts';

const PICTURE_KINDS = ['spectrogram', 'report'] as const;

async function followWithPictures(call: GraphCall, run: Run, options: Options): Promise<RenderPictures> {
  // Loaded only now, so that a plain render does not wait for it.
  const { RenderPictures } = await import('../pictures/render-pictures.ts');
  return new RenderPictures(call, run, options);
}

async function render(call: GraphCall, options: Options): Promise<void> {
  const { graph } = call;
  const { format } = graph.settings;
  const { output = `${parse(call.path).name}${graph.recipe ? '-again' : ''}.wav` } = options;
  const startedAt = performance.now();
  const { stem: ports = [] } = options;
  const run = await graph.start(outputAnd(ports));
  const layout = { format, sampleRate: run.plan.sampleRate, channelCount: run.output.channelCount };
  const destinations = new DestinationSet([...graph.pathsUsedBy(run.plan), ...call.plugins.sourcePaths]);
  const interruption = listenForInterruption();
  try {
    const sound = destinations.open('-o', output);
    if (ports.length > 0 && !sound.temporaryPath)
      throw new InputError('stems are written beside the WAV. Name a file with -o.');
    const stems = ports.map((port) => ({
      port,
      sink: destinations.open('--stem', stemFileName(output, port)),
    }));
    const pictureFiles = PICTURE_KINDS.flatMap((kind) => {
      const path = options[kind];
      return path === undefined ? [] : [{ kind, file: destinations.open(`--${kind}`, path) }];
    });
    // With no file to keep, a signal may kill as usual.
    if (destinations.temporaryPaths.length === 0) interruption.stopListening();
    else interruption.guard(destinations.temporaryPaths);
    const pictures = pictureFiles.length > 0 ? await followWithPictures(call, run, options) : undefined;
    const result = await graph.writeWav(run, sound, {
      recipe: options.recipe,
      stems,
      isInterrupted: interruption.hasCome,
      onProgress: progressBar(run.plan.duration),
      onBlock: pictures && ((block) => pictures.addSound(block)),
    });
    if (result.interrupted) {
      const seconds = (result.frames / layout.sampleRate).toFixed(2);
      const files = [sound, ...stems.map(({ sink }) => sink)].map((file) => file.keepAside());
      printMessage(`Interrupted. The first ${seconds} s are in ${files.join(', ')}`);
      return;
    }
    const secondsTaken = (performance.now() - startedAt) / 1000;
    clearStatus();
    printProblems([...levelWarnings(result, format), ...stemWarnings(ports, result.stemPeaks, format)], call);
    try {
      if (pictures) for (const { kind, file } of pictureFiles) file.write(pictures[kind](result));
    } catch (error) {
      sound.keep();
      throw error;
    }
    destinations.keep();
    (destinations.usesStandardOutput ? printMessage : printResult)(
      closingLine(sound.name, layout, result, secondsTaken),
      ...stems.map(({ sink }) => `Wrote ${sink.name}`),
      ...pictureFiles.map(({ file }) => `Wrote ${file.name}`),
    );
    if (result.endless) throw result.endless;
  } finally {
    run.stop();
    destinations.discard();
    interruption.stopListening();
    if (interruption.hasCome()) process.exitCode = EXIT.interrupted;
  }
}

export function addRenderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('render a graph to a WAV file')
    .argument('<graph>', 'the graph file, or a WAV to make again from its recipe')
    .option(
      '-o, --output <file>',
      "the WAV file, or - for standard output (default: the graph's name, here)",
    );
  addWavOptions(command)
    .option('--stem <node.port>', 'also write this signal, as NAME.NODE.PORT.wav; repeatable', addStem)
    .option('--spectrogram <file>', 'also write a spectrogram, as a PNG')
    .option('--report <file>', 'also write an HTML page with pictures of the sound and of the ports');
  addRunOptions(command)
    .addHelpText(
      'after',
      examples(
        'render piece.json',
        'render piece.json --seed 7 --duration 30 -o take-7.wav',
        'render piece.json --set chain.rate=40 --set synth.window=gaussian',
        'render piece.json --spectrogram piece.png --report piece.html',
        'render piece.json --snapshot storm --from 60 --stem synth.out',
        'render take-7.wav -o again.wav',
        'render piece.json --format pcm16 -o - | aplay',
      ),
    )
    .action(async (path: string, options: Options) => {
      await withPlugins({ ...options, graphs: [path], inThread: true }, (plugins) =>
        new GraphCall(path, options, plugins).attempt((call) => render(call, options)),
      );
    });
}
