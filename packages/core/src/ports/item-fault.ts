import { numbersFault } from './faults.ts';
import type { PortType } from './port-type.ts';

/** Throws if an item that leaves an output is not what its type says. */
export function refuseMalformed(output: string, type: PortType, item: unknown): void {
  const fault =
    type.faultOf?.(item) ??
    (type.kind === 'events' ? numbersFault('an event', item, { time: [] }) : undefined);
  if (fault) throw new Error(`its output "${output}" sent ${fault}`);
}
