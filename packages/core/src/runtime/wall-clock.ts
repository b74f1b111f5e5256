type StartTimer = (handler: { readonly name?: string }, ...rest: unknown[]) => unknown;

const host = globalThis as unknown as { setInterval: StartTimer };

/** The name of what each build of RxJS hands to `setInterval`. A script's plugin has its own copy, so ours cannot tell. */
const RXJS_HANDLER = /^bound (flush)?$/;

const WALL_CLOCK =
  "it uses an RxJS time operator, such as delay, debounceTime or interval, which follows the computer's clock " +
  "and not the graph's. Use delayEvents, throttleEvents or eventsEvery from 'grainloom'.";

/** Runs a node's code so that an RxJS time operator throws, where it would wait for a timer and send nothing. */
export function withoutWallClock(node: { readonly state: string }, work: () => void): void {
  const { setInterval } = host;
  // Once the node has failed, the code that runs is that of the host's listeners.
  host.setInterval = (handler, ...rest) => {
    if (node.state === 'running' && RXJS_HANDLER.test(handler?.name ?? '')) throw new Error(WALL_CLOCK);
    return setInterval(handler, ...rest);
  };
  try {
    work();
  } finally {
    host.setInterval = setInterval;
  }
}
