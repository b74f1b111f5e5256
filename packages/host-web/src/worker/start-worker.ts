import { messageOf, type FileAccess } from '@grainloom/core';
import type { Observable, Subscription } from 'rxjs';
import type { FileChange, FileReply, FileRequest, Greeting } from './file-messages.ts';
import type { PluginSetup } from './plugin-messages.ts';

export interface ChangingFiles extends FileAccess {
  /** Emits a name when its content has changed, and nothing in particular when all may have. */
  readonly changes$: Observable<string | undefined>;
}

function answer(files: ChangingFiles, { id, name, maxBytes }: FileRequest): Promise<FileReply> {
  return files.read(name, maxBytes).then(
    (bytes) => ({ kind: 'bytes', id, bytes }),
    (error: unknown) => ({ kind: 'refused', id, reason: messageOf(error) }),
  );
}

class WorkerWithFiles extends Worker {
  readonly #port: MessagePort;
  readonly #changes: Subscription;

  constructor(scriptName: string, files: ChangingFiles, plugins: PluginSetup) {
    super(scriptName, { type: 'module' });
    const { port1: port, port2: filePort } = new MessageChannel();
    port.addEventListener('message', ({ data }: MessageEvent<FileRequest>) => {
      void answer(files, data).then((reply) => port.postMessage(reply));
    });
    port.start();
    this.postMessage({ filePort, plugins } satisfies Greeting, [filePort]);
    this.#port = port;
    this.#changes = files.changes$.subscribe((name) =>
      port.postMessage({ kind: 'changed', name } satisfies FileChange),
    );
  }

  override terminate(): void {
    this.#changes.unsubscribe();
    this.#port.close();
    super.terminate();
  }
}

/** Starts a script such as `player.worker.js`, and serves the graph's files to its `setUpWorker`. */
export function startWorker(scriptName: string, files: ChangingFiles, plugins: PluginSetup): Worker {
  return new WorkerWithFiles(scriptName, files, plugins);
}
