// A browser allows six connections to a server, so all its tabs share the one of this worker.

import { EVENT_CHANNEL, relayEvents } from './relay-events.ts';

const tabs = new BroadcastChannel(EVENT_CHANNEL);
relayEvents(tabs.postMessage.bind(tabs));
