import { ownValue, type GraphDocument, type PortRef } from '@grainloom/core';
import { BehaviorSubject, merge, type Observable } from 'rxjs';
import type { DocumentStore } from './document-store.ts';
import { isSamePort } from './edits.ts';
import { levelsAlong, prefixOf, type Path } from './levels.ts';
import { withListening, type PlacedPort } from './listening.ts';
import type { NodeTypes } from './node-types.ts';
import { withSolo } from './solo.ts';

export interface Monitoring {
  /** Each path ends in the id of a node. */
  readonly solos: readonly Path[];
  /** It is heard in place of the solos. */
  readonly listened?: PlacedPort;
}

const WHOLE_PIECE: Monitoring = { solos: [] };

const isSamePath = (a: Path, b: Path): boolean => prefixOf(a) === prefixOf(b);

/** Solo and listening. They change what is played, and are no part of the document or its history. */
export class Monitor {
  readonly state$ = new BehaviorSubject(WHOLE_PIECE);
  /** Emits when `played` may have changed. */
  readonly changed$: Observable<unknown>;
  #lastLinks: GraphDocument['links'];

  constructor(
    private readonly store: DocumentStore,
    private readonly types$: BehaviorSubject<NodeTypes>,
  ) {
    store.opened$.subscribe(() => this.clear());
    store.root$.subscribe(() => this.#forgetMissing());
    this.changed$ = merge(store.root$, this.state$);
  }

  /** Whether no node is in solo, and no cable is listened to. */
  get isWhole(): boolean {
    const { solos, listened } = this.state$.value;
    return solos.length === 0 && !listened;
  }

  /** The root itself, while the whole piece is heard. */
  get played(): GraphDocument {
    const { root } = this.store;
    const { solos, listened } = this.state$.value;
    if (this.isWhole) return root;
    const types = this.types$.value;
    const apply = (graph: GraphDocument): GraphDocument =>
      listened ? withListening(graph, types, listened) : withSolo(graph, types, solos);
    const played = apply(root);
    // The player knows by identity that a moved node or a turned knob has left the links alone.
    if (played.links?.join('\n') !== this.#lastLinks?.join('\n')) this.#lastLinks = played.links;
    const timeline = root.timeline?.some(({ graph }) => graph)
      ? root.timeline.map((entry) => (entry.graph ? { ...entry, graph: apply(entry.graph) } : entry))
      : root.timeline;
    return { ...played, links: this.#lastLinks, timeline };
  }

  /** Of a node in the graph in view, as are the ids and ports below. */
  isSolo(id: string): boolean {
    return this.state$.value.solos.some((path) => isSamePath(path, [...this.store.path, id]));
  }

  isListenedTo(port: PortRef): boolean {
    const { listened } = this.state$.value;
    return (
      listened !== undefined && isSamePath(listened.path, this.store.path) && isSamePort(listened.port, port)
    );
  }

  /** Puts all of them in solo, unless they all are. */
  toggleSolo(ids: readonly string[]): void {
    if (ids.length === 0) return;
    const paths = ids.map((id) => [...this.store.path, id]);
    const others = this.state$.value.solos.filter((solo) => !paths.some((path) => isSamePath(path, solo)));
    this.state$.next({ solos: ids.every((id) => this.isSolo(id)) ? others : [...others, ...paths] });
  }

  toggleListening(port: PortRef): void {
    const listened = this.isListenedTo(port) ? undefined : { path: this.store.path, port };
    this.state$.next({ ...this.state$.value, listened });
  }

  clear(): void {
    this.state$.next(WHOLE_PIECE);
  }

  #forgetMissing(): void {
    const { root, included } = this.store;
    const exists = (path: Path): boolean => {
      const graph = levelsAlong(root, path.slice(0, -1), included).at(path.length - 1);
      return ownValue(graph?.nodes, path[path.length - 1]) !== undefined;
    };
    const { solos, listened } = this.state$.value;
    const isHeard = !listened || exists([...listened.path, listened.port.node]);
    if (!isHeard || !solos.every(exists))
      this.state$.next({ solos: solos.filter(exists), listened: isHeard ? listened : undefined });
  }
}
