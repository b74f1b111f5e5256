import { catchError, isObservable, tap, type Observable } from 'rxjs';
import type { NodeContext } from '../node/context.ts';
import type { NodeDefinition } from '../node/define-node.ts';
import { refuseMalformed } from '../ports/item-fault.ts';
import type { SignalBlock } from '../ports/signal-block.ts';
import { definePlugin, type Plugin } from './plugin.ts';

const CHANGES_SHARED = 'it changes an item that it was given, which other nodes share.';
/** How the engines word a write to a frozen object. */
const FROZEN = /read[- ]?only|not extensible|non-configurable|(cannot|unable to) delete property/i;
/** A recording is too long to compare whole. */
const SAMPLES_COMPARED = 4096;

type Samples = Float32Array | Uint16Array;

/** Freezes plain data, and returns the typed arrays in it, which cannot be frozen. */
function freeze(item: unknown, found = new Set<Samples>()): Set<Samples> {
  if (typeof item !== 'object' || item === null || Object.isFrozen(item)) return found;
  if (ArrayBuffer.isView(item)) return item instanceof DataView ? found : found.add(item as Samples);
  if (!Array.isArray(item) && Object.getPrototypeOf(item) !== Object.prototype) return found;
  // A held note's changes are still being written by its sender.
  for (const [name, part] of Object.entries(Object.freeze(item))) if (name !== 'changes') freeze(part, found);
  return found;
}

/** Guards what the node is given. Returns what throws if it has written to samples of the current block. */
function guardInputs({ inputs, listen, clock }: NodeContext): () => void {
  let lent: { input: string; samples: Samples; copy: Samples; frame: number }[] = [];
  for (const [input, stream] of Object.entries<Observable<unknown>>(inputs)) {
    listen(stream, (item) => {
      const arrays = 'channelCount' in stream ? (item as SignalBlock).channels : freeze(item);
      const { frame } = clock;
      if (lent[0]?.frame !== frame) lent = [];
      for (const samples of arrays)
        lent.push({ input, samples, copy: samples.slice(0, SAMPLES_COMPARED), frame });
    });
  }
  return () => {
    for (const { input, samples, copy, frame } of lent) {
      if (frame !== clock.frame || copy.every((value: number, at: number) => Object.is(value, samples[at])))
        continue;
      throw new Error(`${CHANGES_SHARED} Leave the arrays of "${input}" alone, and write to your own.`);
    }
  };
}

/** Rewords the error in place, which keeps the line that threw it. */
function explain(error: unknown): never {
  if (error instanceof TypeError && FROZEN.test(error.message) && !error.message.startsWith(CHANGES_SHARED))
    error.message = `${CHANGES_SHARED} Change a copy, such as { ...grain } or [...partials]. ${error.message}.`;
  throw error;
}

function explaining<Given, Result>(work: (given: Given) => Result): (given: Given) => Result {
  return (given) => {
    try {
      return work(given);
    } catch (error) {
      return explain(error);
    }
  };
}

/** The same node, which fails if it sends a malformed item or changes one that it was given. It is much slower. */
export function inspectedNode(definition: NodeDefinition): NodeDefinition {
  const create: NodeDefinition['create'] = (context) => {
    const refuseWrites = guardInputs(context);
    const listen: NodeContext['listen'] = (source, handle) =>
      context.listen(source.pipe(catchError(explain)), explaining(handle));
    const outputs = { ...definition.create({ ...context, listen }) };
    context.listen(context.ticks, refuseWrites);
    for (const [name, { type }] of Object.entries(definition.outputs)) {
      if (!isObservable(outputs[name])) continue;
      const check = (item: unknown): void => {
        if (type.kind === 'signal') refuseWrites();
        else refuseMalformed(name, type, item);
      };
      outputs[name] = outputs[name].pipe(catchError(explain), tap(check));
    }
    return outputs;
  };
  return { ...definition, create: explaining(create) };
}

export const inspectedPlugin = ({ name, nodes, services, views }: Plugin): Plugin =>
  definePlugin({ name, nodes: nodes.map(inspectedNode), services, views });
