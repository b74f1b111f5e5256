import { scriptUrl } from './script-url.ts';

export type PartReply = { readonly code: string } | { readonly reason: string };

let page: MessagePort;

export function takePartsFrom(port: MessagePort): void {
  page = port;
}

/** The build calls this in place of each `import()`, since a script that came as text has no neighbours. */
export async function loadPart(name: string): Promise<unknown> {
  const { port1: answer, port2: pagePort } = new MessageChannel();
  page.postMessage(name, [pagePort]);
  const reply = await new Promise<PartReply>((resolve) => {
    answer.addEventListener('message', ({ data }: MessageEvent<PartReply>) => resolve(data));
    answer.start();
  });
  answer.close();
  if ('reason' in reply) throw new Error(`a part of the player did not load: ${reply.reason}`);
  return import(/* @vite-ignore */ scriptUrl(reply.code));
}
