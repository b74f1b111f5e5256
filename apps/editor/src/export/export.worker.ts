import { describeProblem, isError, messageOf, type Problem } from '@grainloom/core';
import { describePeak, levelAdvice, OpenGraph, writeWav } from '@grainloom/host';
import { BlobSink, setUpWorker, WAV_SERVICES } from '@grainloom/host-web/worker';
import { EDITOR_WORKER } from '../audio/editor-worker.ts';
import type { ExportedSound, ExportReply, ExportRequest } from './messages.ts';

const CURES = { normalize: 'export with Normalize', inspect: 'play it to see what each node sends' };

const reply = (message: ExportReply): void => postMessage(message);

function reasonOf(problems: readonly Problem[]): string {
  const [first, ...others] = problems.filter(isError);
  return describeProblem(first) + (others.length > 0 ? ` (And ${others.length} more.)` : '');
}

async function render(graph: OpenGraph): Promise<ExportedSound> {
  const run = await graph.start();
  const sink = new BlobSink();
  const result = await writeWav(graph, run, sink, {
    onProgress: (seconds) => reply({ kind: 'progress', seconds, total: run.plan.duration }),
  });
  return {
    kind: 'done',
    wav: sink.toBlob('audio/wav'),
    seconds: result.frames / run.plan.sampleRate,
    peak: describePeak(result.peak),
    advice: levelAdvice(result, graph.settings.format, CURES),
    endlessNodes: result.endless?.nodes,
  };
}

const setup = setUpWorker({ ...EDITOR_WORKER, services: [...EDITOR_WORKER.services, ...WAV_SERVICES] });

async function answer({ document, ...settings }: ExportRequest): Promise<ExportReply> {
  const { plugins, services } = await setup;
  const graph = new OpenGraph({ document }, { ...settings, plugins, services });
  return render(graph).catch((error: unknown) => ({
    kind: 'failed',
    reason: reasonOf(graph.problemsOf(error)),
  }));
}

addEventListener(
  'message',
  ({ data }: MessageEvent<ExportRequest>) => {
    answer(data).then(reply, (error: unknown) => reply({ kind: 'failed', reason: messageOf(error) }));
  },
  { once: true },
);
