import { quoteAll } from '@grainloom/core';
import { startWorker } from '@grainloom/host-web';
import type { Editor } from '../editor.ts';
import { download } from '../files/download.ts';
import type { Notice } from '../model/notices.ts';
import type { ExportedSound, ExportReply, ExportRequest, ExportSettings } from './messages.ts';

type Parts = Pick<Editor, 'store' | 'notices' | 'documents' | 'player'>;

/** The length that is offered for a piece with no end. */
export const USUAL_SECONDS = 60;

let exportCount = 0;

export function describeLength(seconds: number): string {
  if (seconds < 60) return `${Number(seconds.toFixed(2))} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min${whole % 60 > 0 ? ` ${whole % 60} s` : ''}`;
}

export const wavNameOf = (graphName: string): string => `${graphName.replace(/\.json$/i, '')}.wav`;

function run(parts: Parts, name: string, request: ExportRequest): void {
  const { notices, documents, player } = parts;
  const key = `export ${exportCount++}`;
  const tell = (notice: Notice): void => notices.show({ ...notice, key });
  const worker = startWorker('export.worker.js', documents.files, { scripts: player.plugins });

  function cancel(): void {
    worker.terminate();
    notices.close(key);
  }

  function showProgress(seconds: number, total = NaN): void {
    const message = `Exporting ${name}: ${describeLength(Math.floor(seconds))} rendered`;
    tell({ kind: 'info', message, progress: seconds / total, actions: [{ label: 'Cancel', run: cancel }] });
  }

  function fail(reason: string): void {
    worker.terminate();
    tell({ kind: 'error', message: `Cannot export ${name}: ${reason}` });
  }

  function deliver({ wav, seconds, peak, advice }: ExportedSound): void {
    download(name, wav);
    if (advice) notices.show({ kind: 'warning', message: `Exported ${name}, but ${advice}` });
    else
      notices.show({ kind: 'info', message: `Exported ${name}: ${describeLength(seconds)}, peak ${peak}.` });
  }

  function finish(sound: ExportedSound): void {
    cancel();
    if (!sound.endlessNodes) return deliver(sound);
    const length = describeLength(sound.seconds);
    tell({
      kind: 'warning',
      message: `${name} has not ended after ${length}, because of ${quoteAll(sound.endlessNodes)}. How much do you want?`,
      actions: [
        {
          label: `The first ${describeLength(USUAL_SECONDS)}`,
          run: () => run(parts, name, { ...request, duration: USUAL_SECONDS }),
        },
        { label: `All ${length}`, run: () => deliver(sound) },
      ],
    });
  }

  worker.addEventListener('message', ({ data }: MessageEvent<ExportReply>) => {
    if (data.kind === 'progress') showProgress(data.seconds, data.total);
    else if (data.kind === 'failed') fail(data.reason);
    else finish(data);
  });
  worker.addEventListener('error', () => fail('the renderer stopped. Reload the page and try again.'));
  worker.postMessage(request);
  showProgress(0);
}

/** Renders the graph as it is now, in the background, and downloads the WAV. Notices tell how it goes. */
export function startExport(parts: Parts, settings: ExportSettings): void {
  run(parts, wavNameOf(parts.documents.status$.value.name), { ...settings, document: parts.store.root });
}
