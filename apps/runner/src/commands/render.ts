import { parse } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import type { Run } from '@grainloom/core';
import { DestinationSet, pathsUsedBy, recipeOf, renderToWav } from '@grainloom/host-node';
import type { Command } from 'commander';
import { GraphFile } from '../graph-file.ts';
import type { RenderPictures } from '../pictures/render-pictures.ts';
import { withPlugins } from './with-plugins.ts';
import { listenForInterruption, runInThread } from '../terminal/interruption.ts';
import { EXIT, workOn } from '../terminal/failure.ts';
import { clearStatus, printMessage, printProblems, printResult } from '../terminal/print.ts';
import { progressBar } from '../terminal/progress.ts';
import { closingLine, levelWarnings } from '../terminal/render-summary.ts';
import {
  addRunOptions,
  addWavOptions,
  examples,
  withRecipeOptions,
  type RenderCommandOptions as Options,
} from './options.ts';

const PICTURE_KINDS = ['spectrogram', 'report'] as const;

async function followWithPictures(graph: GraphFile, run: Run, options: Options): Promise<RenderPictures> {
  // Loaded only now, so that a plain render does not wait for it.
  const { RenderPictures } = await import('../pictures/render-pictures.ts');
  return new RenderPictures(graph, run, options);
}

async function render(graph: GraphFile, options: Options): Promise<void> {
  const { output = `${parse(graph.path).name}${graph.recipe ? '-again' : ''}.wav`, format } = options;
  const startedAt = performance.now();
  const run = await graph.start('output', printProblems);
  const layout = { format, sampleRate: run.plan.sampleRate, channelCount: run.output.channelCount };
  const destinations = new DestinationSet([
    graph.path,
    ...pathsUsedBy(graph, run.plan),
    ...graph.plugins.sourcePaths,
  ]);
  const interruption = listenForInterruption();
  try {
    const sound = destinations.open('-o', output);
    const pictureFiles = PICTURE_KINDS.flatMap((kind) => {
      const path = options[kind];
      return path === undefined ? [] : [{ kind, file: destinations.open(`--${kind}`, path) }];
    });
    interruption.guard(destinations.temporaryPaths);
    const pictures = pictureFiles.length > 0 ? await followWithPictures(graph, run, options) : undefined;
    const result = await renderToWav(run, sound, {
      ...options,
      recipe: options.recipe ? recipeOf(graph, run.plan, sound, options) : undefined,
      isInterrupted: interruption.hasCome,
      onProgress: progressBar(run.plan.duration),
      onBlock: pictures && ((block) => pictures.addSound(block)),
    });
    if (result.interrupted) {
      const seconds = (result.frames / layout.sampleRate).toFixed(2);
      printMessage(`Interrupted. The first ${seconds} s are in ${sound.keepAside()}`);
      return;
    }
    sound.keep();
    clearStatus();
    printProblems(graph.place(levelWarnings(result, format)));
    const lines = [closingLine(sound.name, layout, result, (performance.now() - startedAt) / 1000)];
    if (pictures) {
      for (const { kind, file } of pictureFiles) {
        file.write(pictures[kind](result));
        file.keep();
        lines.push(`Wrote ${file.name}`);
      }
    }
    (destinations.usesStandardOutput ? printMessage : printResult)(...lines);
    if (result.endless) throw result.endless;
  } finally {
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
        'render take-7.wav -o again.wav',
        'render piece.json --format pcm16 -o - | aplay',
      ),
    )
    .action(async (path: string, options: Options) => {
      if (options.plugin && isMainThread) {
        process.exitCode = await runInThread();
        return;
      }
      await withPlugins(options, (plugins) =>
        workOn(new GraphFile(path, options, plugins), (graph) =>
          render(graph, withRecipeOptions(command, graph.recipe)),
        ),
      );
    });
}
