import { FORMAT_VERSION, type GraphDocument, type IncludedGraphs, type NodeEntry } from '@grainloom/core';
import { BehaviorSubject, Subject } from 'rxjs';
import { pinPositions, type Position } from './edits.ts';
import { makeRoom } from './growing.ts';
import { levelsAlong, liftToRoot, type Path } from './levels.ts';
import { addedNodes, moveClear, type Measure } from './placing.ts';

export const EMPTY_DOCUMENT: GraphDocument = { grainloom: FORMAT_VERSION, nodes: {} };

interface Step {
  readonly root: GraphDocument;
  readonly path: Path;
  readonly selection: readonly string[];
  /** Takes back a change outside the document, or makes it again if it has been taken back. */
  readonly toggle?: () => void;
}

/** A place in the history. */
export interface Mark {
  readonly step: Step;
  readonly depth: number;
}

export interface EditOptions {
  /** Edits in a row with the same gesture are one undo step, until `endGesture`. */
  readonly gesture?: string;
  /** The nodes to select afterwards. */
  readonly select?: readonly string[];
}

type Change = (document: GraphDocument) => GraphDocument;

const isSameList = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((id, at) => id === b[at]);

/** The graph that is being edited, and its history. The canvas, the inspector and the sound all follow it. */
export class DocumentStore {
  /** The whole piece, which is what is played and saved. */
  readonly root$ = new BehaviorSubject(EMPTY_DOCUMENT);
  /** The graph in view: the root, or the subgraph that has been entered. */
  readonly document$ = new BehaviorSubject(EMPTY_DOCUMENT);
  /** Emits after `document$` has changed to another level. */
  readonly moved$ = new Subject<void>();
  /** Node ids. */
  readonly selection$ = new BehaviorSubject<readonly string[]>([]);
  /** Emits after `document$` has changed to another piece, rather than by an edit. */
  readonly opened$ = new Subject<void>();
  /** Emits when an edit is not made because the graph in view is read from a file. */
  readonly refused$ = new Subject<void>();
  /** The canvas supplies it. Until then nodes take no room. */
  measure: Measure = () => () => ({ width: 0, height: 0 });

  readonly #layouts = new Map<string, Map<string, Position>>();
  #included: IncludedGraphs = new Map();
  #path: Path = [];
  #levels: readonly GraphDocument[] = [EMPTY_DOCUMENT];
  #past: Step[] = [];
  #future: Step[] = [];
  #gesture: string | undefined;
  #isInStep = false;

  get root(): GraphDocument {
    return this.root$.value;
  }

  get document(): GraphDocument {
    return this.document$.value;
  }

  get path(): Path {
    return this.#path;
  }

  /** The subgraph nodes along the path. */
  get holders(): NodeEntry[] {
    return this.#path.map((id, depth) => this.#levels[depth].nodes[id]);
  }

  /** The file that the graph in view is part of, which makes it read-only. */
  get sourceFile(): string | undefined {
    return this.holders.findLast(({ graph }) => !graph)?.file;
  }

  get included(): IncludedGraphs {
    return this.#included;
  }

  /** Where the canvas shows the nodes that have no position. They are saved only once a node is placed by hand. */
  get laidOut(): Map<string, Position> {
    return this.#layoutAt(this.#path);
  }

  get selection(): readonly string[] {
    return this.selection$.value;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  open(root: GraphDocument): void {
    this.#past = [];
    this.#future = [];
    this.#layouts.clear();
    this.#show({ root, path: [], selection: [] });
    this.opened$.next();
  }

  /** Takes the graphs that the engine has read from files. */
  include(graphs: IncludedGraphs): void {
    this.#included = graphs;
    if (this.sourceFile !== undefined) this.#show(this.#current());
  }

  /** Views another level, or the nearest to it that exists. It is no undo step. */
  goTo(path: Path, selection: readonly string[] = []): void {
    this.#show({ root: this.root, path, selection });
  }

  /** Changes the graph in view, and keeps new and grown nodes off the others. Returning the same document changes nothing. */
  edit(change: Change, options: EditOptions = {}): void {
    const changed = change(this.document);
    if (changed === this.document) return;
    if (this.sourceFile === undefined) {
      const pinned = pinPositions(this.document, changed, this.laidOut);
      const newFrames = changed.frames?.slice(this.document.frames?.length ?? 0);
      const placed = moveClear(pinned, addedNodes(this.document, changed), this.measure, newFrames);
      return this.editRoot(() => this.#lifted(placed, options.gesture), options);
    }
    // The edit is refused. Showing the graph again returns any dragged nodes to their places.
    this.#show(this.#current());
    this.refused$.next();
  }

  editRoot(change: Change, { gesture, select }: EditOptions = {}): void {
    const before = this.#current();
    const root = change(before.root);
    if (root === before.root) return;
    if (!this.#isInStep && (gesture === undefined || gesture !== this.#gesture)) this.#past.push(before);
    this.#future = [];
    this.#show({ root, path: before.path, selection: select ?? before.selection });
    this.#gesture = gesture;
  }

  /** One undo step of a change outside the document, such as a file's content, and of the edits that go with it. */
  changeOutside(toggle: () => void, edit?: () => void): void {
    this.#past.push({ ...this.#current(), toggle });
    this.#future = [];
    toggle();
    this.#show(this.#current());
    this.#isInStep = true;
    try {
      edit?.();
    } finally {
      this.#isInStep = false;
    }
  }

  mark(): Mark {
    this.endGesture();
    return { step: this.#current(), depth: this.#past.length };
  }

  /** Puts one undo step, which leads to this graph, in place of all the edits since the mark. */
  replaceSince({ step, depth }: Mark, root: GraphDocument): void {
    this.#past = [...this.#past.slice(0, depth), step];
    this.#future = [];
    this.#show({ ...this.#current(), root });
  }

  /** Replaces the files that lead to the graph in view by copies, so that it can be edited. */
  copyInPlace(): void {
    if (this.sourceFile !== undefined)
      this.editRoot(() => liftToRoot(this.#levels, this.#path, this.document));
  }

  endGesture(): void {
    this.#gesture = undefined;
  }

  select(ids: readonly string[]): void {
    const selection = ids.filter((id) => Object.hasOwn(this.document.nodes, id));
    if (!isSameList(selection, this.selection)) this.selection$.next(selection);
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  /** Either way, it shows the level where the edit was made. */
  #travel(from: Step[], to: Step[]): void {
    const step = from.pop();
    if (!step) return;
    to.push({ ...step, ...(isSameList(step.path, this.#path) ? this.#current() : { root: this.root }) });
    step.toggle?.();
    this.#show(step);
  }

  #layoutAt(path: Path): Map<string, Position> {
    const key = JSON.stringify(path);
    const layout = this.#layouts.get(key) ?? new Map<string, Position>();
    this.#layouts.set(key, layout);
    return layout;
  }

  /** The root with this graph in view, and with room at each level for the nodes that have grown in this undo step. */
  #lifted(graph: GraphDocument, gesture: string | undefined): GraphDocument {
    const start = gesture !== undefined && gesture === this.#gesture ? this.#past.at(-1) : undefined;
    const before = start ? levelsAlong(start.root, this.#path, this.#included) : this.#levels;
    return liftToRoot(this.#levels, this.#path, graph, (level, depth) =>
      makeRoom(before.at(depth) ?? level, level, this.#layoutAt(this.#path.slice(0, depth)), this.measure),
    );
  }

  #current(): Step {
    return { root: this.root, path: this.#path, selection: this.selection };
  }

  #show({ root, path: wanted, selection }: Step): void {
    this.endGesture();
    const levels = levelsAlong(root, wanted, this.#included);
    const [document, path] = [levels[levels.length - 1], wanted.slice(0, levels.length - 1)];
    const hasMoved = !isSameList(path, this.#path);
    // No listener may see a selected node that the document lacks.
    this.select(this.selection.filter((id) => !hasMoved && Object.hasOwn(document.nodes, id)));
    [this.#levels, this.#path] = [levels, path];
    if (root !== this.root) this.root$.next(root);
    this.document$.next(document);
    this.select(selection);
    if (hasMoved) this.moved$.next();
  }
}
