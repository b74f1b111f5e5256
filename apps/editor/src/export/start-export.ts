import type { GraphDocument } from '@grainloom/core';
import { startWorker } from '@grainloom/host-web';
import type { Editor } from '../editor.ts';
import { download } from '../files/download.ts';
import { graphStem } from '../files/file-names.ts';
import type { Notice } from '../model/notices.ts';
import type { ExportedSound, ExportReply, ExportRequest, ExportSettings } from './messages.ts';

type Parts = Pick<Editor, 'notices' | 'documents' | 'player'>;

/** Each export's outcome replaces the last one's, so that warnings do not pile up. */
const OUTCOME_NOTICE = 'exported';

let exportCount = 0;

export function describeLength(seconds: number): string {
  if (seconds < 60) return `${Number(seconds.toFixed(2))} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min${whole % 60 > 0 ? ` ${whole % 60} s` : ''}`;
}

/** Stems come in one ZIP with the sound. */
export const fileNameOf = (graphName: string, hasStems: boolean): string =>
  `${graphStem(graphName)}.${hasStems ? 'zip' : 'wav'}`;

export const startExportWorker = ({ documents, player }: Parts): ReturnType<typeof startWorker> =>
  startWorker('export.worker.js', documents.files, { scripts: player.plugins });

/** Renders a graph in the background, and downloads the WAV. Notices tell how it goes. */
export function startExport(parts: Parts, document: GraphDocument, settings: ExportSettings): void {
  const { notices, documents } = parts;
  const graphName = documents.status$.value.name;
  const name = fileNameOf(graphName, settings.stems.length > 0);
  const key = `export ${exportCount++}`;
  const worker = startExportWorker(parts);

  function cancel(): void {
    worker.terminate();
    notices.close(key);
  }

  function showProgress(seconds: number, total = NaN): void {
    const message = `Exporting ${name}: ${describeLength(Math.floor(seconds))} rendered`;
    notices.show({
      kind: 'info',
      key,
      message,
      progress: seconds / total,
      actions: [{ label: 'Cancel', run: cancel }],
    });
  }

  function end(kind: Notice['kind'], message: string): void {
    cancel();
    notices.show({ kind, key: OUTCOME_NOTICE, message });
  }

  const fail = (reason: string): void => end('error', `Cannot export ${name}: ${reason}`);

  function finish({ file, seconds, peak, advice }: ExportedSound): void {
    download(name, file);
    if (advice.length > 0) end('warning', `Exported ${name}, but ${advice.join(' Also, ')}`);
    else end('info', `Exported ${name}: ${describeLength(seconds)}, peak ${peak}.`);
  }

  worker.addEventListener('message', ({ data }: MessageEvent<ExportReply>) => {
    if (data.kind === 'progress') showProgress(data.seconds, data.total);
    else if (data.kind === 'failed') fail(data.reason);
    else finish(data);
  });
  worker.addEventListener('error', () => fail('the renderer stopped. Reload the page and try again.'));
  const wavName = fileNameOf(graphName, false);
  worker.postMessage({ ...settings, kind: 'render', document, name: wavName } satisfies ExportRequest);
  showProgress(0);
}
