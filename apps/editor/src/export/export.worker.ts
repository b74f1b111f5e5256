import { describeProblem, isError, messageOf, type Problem } from '@grainloom/core';
import { describePeak, levelAdvice, OpenGraph, writeWav } from '@grainloom/host';
import { outputAnd, stemFileName, stemWarnings } from '@grainloom/host/stems';
import { BlobSink, setUpWorker, WAV_SERVICES } from '@grainloom/host-web/worker';
import { downloadZip } from 'client-zip';
import { EDITOR_WORKER } from '../audio/editor-worker.ts';
import { measureLength } from './measure-length.ts';
import type { ExportedSound, ExportReply, ExportRequest, MeasuredLength, RenderRequest } from './messages.ts';

const CURES = { normalize: 'export with Normalize', inspect: 'play it to see what each node sends' };

const reply = (message: ExportReply | MeasuredLength): void => postMessage(message);

function reasonOf(problems: readonly Problem[]): string {
  const [first, ...others] = problems.filter(isError);
  return describeProblem(first) + (others.length > 0 ? ` (And ${others.length} more.)` : '');
}

async function render(graph: OpenGraph, { name, stems: ports }: RenderRequest): Promise<ExportedSound> {
  const { format } = graph.settings;
  const run = await graph.start(outputAnd(ports));
  const sink = new BlobSink();
  const stems = ports.map((port) => ({ port, sink: new BlobSink() }));
  const result = await writeWav(graph, run, sink, {
    stems,
    onProgress: (seconds) => reply({ kind: 'progress', seconds, total: run.plan.duration }),
  });
  const wav = sink.toBlob('audio/wav');
  const others = stems.map((stem) => ({
    name: stemFileName(name, stem.port),
    input: stem.sink.toBlob('audio/wav'),
  }));
  return {
    kind: 'done',
    file: stems.length > 0 ? await downloadZip([{ name, input: wav }, ...others]).blob() : wav,
    seconds: result.frames / run.plan.sampleRate,
    peak: describePeak(result.peak),
    advice: [
      result.endless && `it was ${result.endless.message}`,
      levelAdvice(result, format, CURES),
      ...stemWarnings(ports, result.stemPeaks, format).map((warning) => describeProblem(warning)),
    ].filter((advice) => advice !== undefined),
  };
}

const setup = setUpWorker({ ...EDITOR_WORKER, services: [...EDITOR_WORKER.services, ...WAV_SERVICES] });

async function answer(request: ExportRequest): Promise<ExportReply | MeasuredLength> {
  const { plugins, services } = await setup;
  if (request.kind === 'measure') return measureLength(request.document, { plugins, services });
  const { document, format, normalize, duration, from } = request;
  const graph = new OpenGraph({ document }, { format, normalize, duration, from, plugins, services });
  return render(graph, request).catch((error: unknown) => ({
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
