import { useEffect, useState } from 'preact/hooks';
import type { Editor } from '../editor.ts';
import type { ExportRequest, MeasuredLength } from './messages.ts';
import { startExportWorker } from './start-export.ts';

/** The length of the piece. If that is not known, a worker looks for it, and until then it is undefined. */
export function useMeasuredLength(editor: Editor): MeasuredLength | undefined {
  const [measured, setMeasured] = useState<MeasuredLength>();
  const seconds = editor.player.transport.length;
  const isKnown = seconds !== undefined;
  useEffect(() => {
    if (isKnown) return undefined;
    const worker = startExportWorker(editor);
    worker.addEventListener('message', ({ data }: MessageEvent<MeasuredLength>) => setMeasured(data));
    worker.addEventListener('error', () => setMeasured({ kind: 'length' }));
    worker.postMessage({ kind: 'measure', document: editor.store.root } satisfies ExportRequest);
    return () => worker.terminate();
  }, [editor, isKnown]);
  return isKnown ? { kind: 'length', seconds } : measured;
}
