import type { ServedPlugin } from '@grainloom/host-web';
import { fromEvent, map, Observable, share } from 'rxjs';
import { findSession, THIS_TAB } from './host.ts';
import { EVENT_CHANNEL, relayEvents, type ServerEvent } from './relay-events.ts';

/** All tabs share one connection, through a shared worker, because a browser allows only six to a server. */
const serverEvents$ = new Observable<ServerEvent>((subscriber) => {
  if (!('SharedWorker' in window)) return relayEvents((event) => subscriber.next(event));
  const worker = new SharedWorker('server-events.worker.js', { type: 'module' });
  const messages$ = fromEvent<MessageEvent<ServerEvent>>(new BroadcastChannel(EVENT_CHANNEL), 'message');
  messages$.pipe(map(({ data }) => data)).subscribe(subscriber);
  return () => worker.port.close();
}).pipe(share());

/** Reports each file that another tab or program changes. It gives no path after a lost connection, when any may have. */
export function watchFolder(onChange: (path?: string) => void): void {
  serverEvents$.subscribe((event) => {
    if (event.kind === 'change' && event.writer !== THIS_TAB) onChange(event.name);
    if (event.kind === 'open' && event.isAfterBreak) onChange();
  });
}

/** Reports the server's plugins, now and whenever one may have been built anew. */
export async function followPlugins(onList: (plugins: readonly ServedPlugin[]) => void): Promise<void> {
  const plugins = (await findSession())?.plugins ?? [];
  onList(plugins);
  if (plugins.length === 0) return;
  let newest = 0;
  const refresh = async (): Promise<void> => {
    const own = ++newest;
    const session = await findSession();
    if (session && own === newest) onList(session.plugins);
  };
  serverEvents$.subscribe(({ kind }) => kind !== 'change' && void refresh());
  await refresh();
}
