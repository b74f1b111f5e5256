import { messageOf, type FileAccess } from '@grainloom/core';
import type { Observable } from 'rxjs';
import { decodeInBrowser } from '../decode-sound.ts';
import type { FileChange, FileReply, FileRequest, Greeting } from './file-messages.ts';
import type { PluginSetup } from './plugin-messages.ts';

export interface ChangingFiles extends FileAccess {
  /** Emits a name when its content has changed, and nothing in particular when all may have. */
  readonly changes$?: Observable<string | undefined>;
}

/** A worker, or what stands in for one in the page. */
export type Thread = Pick<Worker, 'postMessage' | 'addEventListener' | 'terminate'> & {
  /** Of the files that it has been given. */
  readonly largestFileBytes?: number;
};

async function answer(files: ChangingFiles, request: FileRequest): Promise<FileReply> {
  const { id } = request;
  try {
    if ('encoded' in request)
      return { kind: 'sound', id, sound: await decodeInBrowser(request.encoded, () => {}) };
    return { kind: 'bytes', id, bytes: await files.read(request.name, request.maxBytes) };
  } catch (error) {
    return { kind: 'refused', id, reason: messageOf(error) };
  }
}

/**
 * Starts a script such as `player.worker.js`, or takes a thread that has just started, and serves the
 * graph's files to its `setUpWorker`.
 */
export function startWorker(script: string | Thread, files: ChangingFiles, plugins: PluginSetup): Thread {
  const worker = typeof script === 'string' ? new Worker(script, { type: 'module' }) : script;
  const { port1: port, port2: filePort } = new MessageChannel();
  let largestFileBytes = 0;
  port.addEventListener('message', ({ data }: MessageEvent<FileRequest>) => {
    void answer(files, data).then((reply) => {
      if (reply.kind === 'bytes') largestFileBytes = Math.max(largestFileBytes, reply.bytes.length);
      return port.postMessage(reply);
    });
  });
  port.start();
  worker.postMessage({ filePort, plugins } satisfies Greeting, [filePort]);
  const changes = files.changes$?.subscribe((name) =>
    port.postMessage({ kind: 'changed', name } satisfies FileChange),
  );
  return {
    postMessage: worker.postMessage.bind(worker),
    addEventListener: worker.addEventListener.bind(worker),
    get largestFileBytes() {
      return largestFileBytes;
    },
    terminate() {
      changes?.unsubscribe();
      port.close();
      worker.terminate();
    },
  };
}
