import { InputError, type EngineOptions } from '@grainloom/core';
import type { servePlayback } from '../worker/serve-playback.ts';
import type { Thread } from '../worker/start-worker.ts';

// No function can be sent to a worker, so a plugin that the page has imported must run in the page. It was made with
// the page's 'grainloom', which lends its engine here. A page without such plugins is spared a second engine.

/** The two entries are bundled apart, so they meet under this name. */
const OFFER = Symbol.for('grainloom.pageEngine');
const offers = globalThis as { [OFFER]?: typeof servePlayback };

export function offerPageEngine(serve: typeof servePlayback): void {
  offers[OFFER] = serve;
}

/** Does a worker's job in the page. */
export function startPageEngine(options: EngineOptions): Thread {
  const serve = offers[OFFER];
  if (!serve)
    throw new InputError(
      'an imported plugin runs on the page\'s "grainloom". Import that, or give the plugin\'s URL.',
    );
  const { port1: near, port2: page } = new MessageChannel();
  const thread = new EventTarget();
  near.addEventListener('message', ({ data }) => thread.dispatchEvent(new MessageEvent('message', { data })));
  serve({ ...options, page }).catch(({ message }: Error) =>
    thread.dispatchEvent(new ErrorEvent('error', { message })),
  );
  near.start();
  page.start();
  return {
    postMessage: near.postMessage.bind(near),
    addEventListener: thread.addEventListener.bind(thread),
    terminate: () => near.close(),
  };
}
