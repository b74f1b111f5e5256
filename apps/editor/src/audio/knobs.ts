import {
  defaultOf,
  formatPortRef,
  INNER_SEPARATOR,
  ownValue,
  parsePortRef,
  type GraphDocument,
  type MidiKnob,
  type ParamSpec,
  type PortRef,
} from '@grainloom/core';
import { MidiKnobs, readControlChange, type ControlChange } from '@grainloom/host/live';
import { BehaviorSubject, merge } from 'rxjs';
import type { DocumentStore } from '../model/document-store.ts';
import { setParam } from '../model/edits.ts';
import { levelsAlong, liftToRoot, prefixOf, type Path } from '../model/levels.ts';
import type { NodeTypes } from '../model/node-types.ts';

/** Turns of the knobs with no longer a rest between them are one undo step. */
const REST_MILLISECONDS = 1000;

type Change = (graph: GraphDocument) => GraphDocument;

/** What the piece calls a parameter of the graph in view. */
export const knobName = ({ path }: DocumentStore, port: PortRef): string =>
  prefixOf(path) + formatPortRef(port);

/** Undefined removes the knob. */
export function withKnob(root: GraphDocument, name: string, knob: MidiKnob | undefined): GraphDocument {
  if (ownValue(root.midi, name) === knob) return root;
  const { [name]: _, ...others } = root.midi ?? {};
  const midi = knob ? { ...root.midi, [name]: knob } : others;
  return { ...root, midi: Object.keys(midi).length > 0 ? midi : undefined };
}

/** Finds an id such as `voice/chain`, unless it is in a subgraph's file. */
function locate(
  graph: GraphDocument,
  node: string,
): { path: Path; graph: GraphDocument; id: string } | undefined {
  if (ownValue(graph.nodes, node)) return { path: [], graph, id: node };
  const holder = Object.keys(graph.nodes).find((id) => node.startsWith(id + INNER_SEPARATOR));
  const inner = holder === undefined ? undefined : graph.nodes[holder].graph;
  const found = holder !== undefined && inner && locate(inner, node.slice(holder.length + 1));
  return found ? { ...found, path: [holder, ...found.path] } : undefined;
}

/** Learns MIDI knobs, and lets them edit the document as its sliders do. */
export class Knobs {
  /** The parameter that the next knob to move will turn. */
  readonly learning$ = new BehaviorSubject<string | undefined>(undefined);
  #learn: ((change: ControlChange) => void) | undefined;
  #lastTurn = -Infinity;
  #gestures = 0;

  constructor(
    private readonly store: DocumentStore,
    private readonly types$: BehaviorSubject<NodeTypes>,
  ) {
    merge(store.opened$, store.moved$, store.selection$).subscribe(() => this.stopLearning());
  }

  /** `prepare` changes the graph in view in the same undo step, once a knob has moved. */
  learn(port: PortRef, range: MidiKnob['range'], prepare: Change): void {
    const { store } = this;
    if (store.sourceFile !== undefined) return store.refused$.next();
    const name = knobName(store, port);
    this.#learn = ({ controller, channel }) => {
      const options = { gesture: `learn ${++this.#gestures}` };
      store.edit(prepare, options);
      store.editRoot((root) => withKnob(root, name, { controller, channel, range }), options);
    };
    this.learning$.next(name);
  }

  stopLearning(): void {
    this.#learn = undefined;
    if (this.learning$.value !== undefined) this.learning$.next(undefined);
  }

  /** A listener for one device, which says whether a message belonged to a knob. */
  connect(): (message: Iterable<number>) => boolean {
    const knobs = new MidiKnobs(
      {
        specsOf: (name) => [this.#find(name)?.spec ?? []].flat(),
        currentValue: (name) => this.#find(name)?.value,
      },
      (name, value) => this.#set(name, value),
    );
    return (message) => {
      const [change, learn] = [readControlChange(message), this.#learn];
      if (change && learn) {
        this.stopLearning();
        learn(change);
      }
      return knobs.receive(message, this.store.root);
    };
  }

  #find(
    name: string,
  ): { path: Path; spec: ParamSpec; value: unknown; set(value: unknown): GraphDocument } | undefined {
    const param = parsePortRef(name);
    const found = param && locate(this.store.root, param.node);
    if (!found) return undefined;
    const { path, graph, id } = found;
    const spec = ownValue(this.types$.value.shapeOf(graph.nodes[id])?.params, param.port);
    if (!spec) return undefined;
    const value = ownValue(graph.nodes[id].params, param.port) ?? defaultOf(spec);
    return { path, spec, value, set: (next) => setParam(graph, id, param.port, next) };
  }

  #set(name: string, value: unknown): void {
    const { store } = this;
    const found = this.#find(name);
    if (!found) return;
    if (performance.now() - this.#lastTurn > REST_MILLISECONDS) this.#gestures++;
    this.#lastTurn = performance.now();
    store.editRoot(
      (root) => liftToRoot(levelsAlong(root, found.path, store.included), found.path, found.set(value)),
      { gesture: `knobs ${this.#gestures}` },
    );
  }
}
