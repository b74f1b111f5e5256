import { formatPortRef, ownValue, type GraphDocument, type MidiKnob, type PortRef } from '@grainloom/core';
import { MidiKnobs, readControlChange, type ControlChange } from '@grainloom/host/live';
import { BehaviorSubject, merge } from 'rxjs';
import type { DocumentStore } from '../model/document-store.ts';
import { prefixOf } from '../model/levels.ts';
import type { NodeTypes } from '../model/node-types.ts';
import { findParam, withValues } from '../snapshots/snapshot-edits.ts';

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

  #find(name: string): ReturnType<typeof findParam> {
    return findParam(this.store.root, this.types$.value, name);
  }

  #set(name: string, value: unknown): void {
    if (performance.now() - this.#lastTurn > REST_MILLISECONDS) this.#gestures++;
    this.#lastTurn = performance.now();
    this.store.editRoot((root) => withValues(root, this.types$.value, { [name]: value }), {
      gesture: `knobs ${this.#gestures}`,
    });
  }
}
