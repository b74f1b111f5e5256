/** What the server of `grainloom edit` has to tell. */
export type ServerEvent =
  /** A file has changed. `writer` is the tab that wrote it, if one did. */
  | { readonly kind: 'change'; readonly name: string; readonly writer?: string }
  | { readonly kind: 'plugins' }
  /** After a break, anything may have changed. */
  | { readonly kind: 'open'; readonly isAfterBreak: boolean };

export const EVENT_CHANNEL = 'grainloom server events';
const RETRY_MILLISECONDS = 1000;

/** Listens to the server for good, and passes on what it says. */
export function relayEvents(send: (event: ServerEvent) => void, isAfterBreak = false): void {
  const stream = new EventSource('events');
  stream.addEventListener('open', () => send({ kind: 'open', isAfterBreak }));
  stream.addEventListener('plugins', () => send({ kind: 'plugins' }));
  stream.addEventListener('change', ({ data }: MessageEvent<string>) =>
    send({ kind: 'change', name: JSON.parse(data) as string }),
  );
  stream.addEventListener('write', ({ data }: MessageEvent<string>) =>
    send({ kind: 'change', ...(JSON.parse(data) as { name: string }) }),
  );
  // Left to itself, Firefox gives up on a server that has been stopped.
  stream.addEventListener('error', () => {
    stream.close();
    setTimeout(() => relayEvents(send, true), RETRY_MILLISECONDS);
  });
}
