import { messageOf } from '@grainloom/core';
import { PARTS, WORKER, WORKLET } from 'embedded-scripts';
import type { Thread } from '../worker/start-worker.ts';
import type { PartReply } from './load-part.ts';
import { scriptUrl } from './script-url.ts';

// Bundlers agree on no way to ship a worker, and a worker cannot come from another origin. So the scripts travel as text.

let workerUrl: string | undefined;
let workletUrl: string | undefined;

export const embeddedWorklet = (): string => (workletUrl ??= scriptUrl(WORKLET));

export function startEmbeddedWorker(): Thread {
  const worker = new Worker((workerUrl ??= scriptUrl(WORKER)), { type: 'module', name: 'grainloom' });
  const { port1: parts, port2: workerPort } = new MessageChannel();
  parts.addEventListener('message', ({ data: name, ports: [answer] }: MessageEvent<string>) => {
    PARTS[name]().then(
      (part) => answer.postMessage({ code: part.default } satisfies PartReply),
      (error: unknown) => answer.postMessage({ reason: messageOf(error) } satisfies PartReply),
    );
  });
  parts.start();
  worker.postMessage(undefined, [workerPort]);
  return worker;
}
