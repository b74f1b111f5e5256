import {
  applyOverrides,
  describeProblem,
  GraphError,
  isError,
  messageOf,
  NodeFailure,
  startChecked,
} from '@grainloom/core';
import { describePeak, formatRecipe, levelAdvice, writeWav } from '@grainloom/host';
import { version } from '../../../../package.json';
import { withPlugin } from '../worker/plugin-problems.ts';
import { createWorkerEngine } from '../worker/worker-engine.ts';
import { blobHost, BlobSink } from './blob-host.ts';
import type { ExportedSound, ExportInputs, ExportReply, ExportRequest } from './messages.ts';

const CURES = { normalize: 'export with Normalize', inspect: 'play it to see what each node sends' };

const reply = (message: ExportReply): void => postMessage(message);

function reasonOf(error: unknown): string {
  if (error instanceof NodeFailure) return describeProblem(error.problem);
  if (!(error instanceof GraphError)) return messageOf(error);
  const [first, ...others] = error.problems.filter(isError);
  return describeProblem(first) + (others.length > 0 ? ` (And ${others.length} more.)` : '');
}

function askForInputs(): Promise<ExportInputs> {
  return new Promise((resolve) => {
    addEventListener('message', ({ data }: MessageEvent<ExportInputs>) => resolve(data), { once: true });
    reply({ kind: 'planned' });
  });
}

async function render(request: ExportRequest): Promise<ExportedSound> {
  const { duration, format, normalize } = request;
  const document = applyOverrides(request.document, { duration });
  const { engine } = await createWorkerEngine();
  const run = await startChecked(engine, document);
  const { inputs } = await askForInputs();
  const sink = new BlobSink();
  const result = await writeWav(run, blobHost(sink), {
    format,
    normalize,
    recipe: formatRecipe({
      version,
      document,
      plan: run.plan,
      catalog: engine.catalog,
      inputs,
      options: request,
    }),
    onProgress: (seconds) => reply({ kind: 'progress', seconds, total: run.plan.duration }),
  }).catch((error: unknown) => {
    throw error instanceof NodeFailure
      ? new GraphError([withPlugin(error.problem, run.plan, engine.catalog)])
      : error;
  });
  return {
    kind: 'done',
    wav: sink.toBlob('audio/wav'),
    seconds: result.frames / run.plan.sampleRate,
    peak: describePeak(result.peak),
    advice: levelAdvice(result, format, CURES),
    endlessNodes: result.endless?.nodes,
  };
}

addEventListener(
  'message',
  ({ data }: MessageEvent<ExportRequest>) => {
    render(data).then(reply, (error: unknown) => reply({ kind: 'failed', reason: reasonOf(error) }));
  },
  { once: true },
);
