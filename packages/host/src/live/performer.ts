import {
  cueOf,
  formatPortRef,
  GraphError,
  InputError,
  isError,
  isSameValue,
  readEntry,
  type Edit,
  type GraphDocument,
  type Plan,
  type Problem,
  type Run,
  type TimelineEntry,
} from '@grainloom/core';
import { timeOfBlock, type Recorder } from './recorder.ts';
import { valueEdits } from './value-edits.ts';

export interface PlannedDocument {
  readonly document: GraphDocument;
  readonly plan: Plan;
}

export type Action = Pick<TimelineEntry, 'set' | 'snapshot' | 'over' | 'key' | 'velocity' | 'midi'>;

interface ReadyValue {
  readonly name: string;
  readonly typed: unknown;
  readonly edits: readonly Edit[];
}

/** An action that has been checked, with the values that it sets. */
export interface ReadyAction {
  readonly action: Action;
  readonly values: readonly ReadyValue[];
}

const editsOf = (values: readonly ReadyValue[]): Edit[] => values.flatMap(({ edits }) => edits);

/** Two names may stand for one parameter, so the order of setting counts. */
function putLast<T>(map: Map<string, T>, name: string, value: T): void {
  map.delete(name);
  map.set(name, value);
}

const nameOf = ({ node, param }: Edit): string => formatPortRef({ node, port: param });

/**
 * Turns all that a player does into timeline entries, and has the run follow those. A replay follows the same entries
 * in the same way, which is why it gives the same samples.
 */
export class Performer {
  /** The last value that was set by hand, by name. */
  readonly playedValues = new Map<string, unknown>();
  /** Values that wait for the next block, so that a flood of them makes one entry. */
  #waiting: { over?: number; values: Map<string, ReadyValue> } | undefined;
  /** The values that were typed into the graph since it was last planned. */
  readonly #retyped = new Map<string, unknown>();

  constructor(
    private readonly run: Run,
    public planned: PlannedDocument,
    private readonly recorder: Recorder | undefined,
  ) {}

  /** Checks an action. Its edits still hold the names of files. */
  read(given: Action): ReadyAction {
    const action: Action = readEntry({ ...given, at: 0 }, (_path, message) => {
      throw new InputError(message.replace(' in the timeline', ''));
    });
    // The timeline may change the graph in this very block, and a replay reads the action against the new one.
    this.run.catchUp();
    const { params } = this.run.plan;
    const settings = action.snapshot === undefined ? action.set : params.snapshot(action.snapshot);
    const values = Object.entries(settings ?? {}).map(([name, typed]) => ({
      name,
      edits: params.read(name, typed),
      // The caller may go on to change a list that it gave.
      typed: JSON.parse(JSON.stringify(typed ?? null)) as unknown,
    }));
    return { action, values };
  }

  needsFiles({ values }: ReadyAction): boolean {
    return editsOf(values).some(this.run.plan.params.namesFile);
  }

  async load({ action, values }: ReadyAction, warn: (warning: Problem) => void): Promise<ReadyAction> {
    const { params } = this.run.plan;
    const loading = values.map(async (value) => ({ ...value, edits: await params.load(value.edits, warn) }));
    return { action, values: await Promise.all(loading) };
  }

  play({ action, values }: ReadyAction): void {
    const { set, snapshot, key, velocity, midi } = action;
    const over = action.over || undefined;
    const edits = editsOf(values);
    this.run.plan.params.checkFit(edits, (node) => this.run.paramsOf(node));
    for (const { name, typed } of values) putLast(this.playedValues, name, typed);
    if (!set || over !== this.#waiting?.over) this.flush();
    if (key !== undefined) return this.#perform({ key, velocity, midi });
    if (!set) return this.#perform({ snapshot, over }, edits);
    this.#waiting ??= { over, values: new Map() };
    for (const value of values) putLast(this.#waiting.values, value.name, value);
  }

  /** Call it before each block. */
  flush(): void {
    if (!this.#waiting) return;
    const { over, values } = this.#waiting;
    this.#waiting = undefined;
    const set = Object.fromEntries([...values].map(([name, { typed }]) => [name, typed]));
    this.#perform({ set, over }, editsOf([...values.values()]));
  }

  /** Follows an edited graph without planning it, if only values have changed. Says whether it could. */
  retype(document: GraphDocument, action?: Action): boolean {
    const { plan } = this.planned;
    this.run.catchUp();
    const isPlain = this.run.plan.nodes === plan.nodes && !plan.problems.some(isError);
    const set = isPlain ? valueEdits(this.planned.document, document) : undefined;
    if (!set || (!action && Object.keys(set).length === 0)) return false;
    try {
      const ready = this.read({ set });
      // A node inside a subgraph may be of an older version, which gives its typed values another meaning.
      const isMigrated = Object.keys(set).some((name) =>
        plan.params
          .find(name)
          .some(({ node }) => node.definition.migrate && !Object.hasOwn(document.nodes, node.id)),
      );
      if (isMigrated || this.needsFiles(ready)) return false;
      const played = action ? this.read(action) : ready;
      if (this.needsFiles(played)) return false;
      this.play(played);
      for (const edit of editsOf(ready.values)) this.#retyped.set(nameOf(edit), edit.value);
    } catch (error) {
      // A plan will say what is wrong, or make room for it.
      if (error instanceof GraphError) return false;
      throw error;
    }
    this.planned = { document, plan };
    return true;
  }

  replace(planned: PlannedDocument): void {
    this.flush();
    this.run.catchUp();
    const { timeline = [], ...graph } = planned.document;
    const keep = this.#untouchedBy(planned.plan);
    this.run.update(planned.plan, keep);
    this.planned = planned;
    this.#retyped.clear();
    for (const name of this.playedValues.keys()) if (!keep.includes(name)) this.playedValues.delete(name);
    const entry = this.#stamp({ graph, keep: keep.length > 0 ? keep : undefined });
    this.recorder?.add(entry, planned.plan.nodes.length + 1);
    this.recorder?.changeTimeline(timeline, this.run.clock.frame);
  }

  /** The played values whose typed ones are the same in the new plan. */
  #untouchedBy(plan: Plan): string[] {
    const typedIn = ({ nodes }: Plan): Map<string, Record<string, unknown>> =>
      new Map(nodes.map(({ id, params }) => [id, params]));
    const [before, after] = [typedIn(this.run.plan), typedIn(plan)];
    return this.run.playedValues
      .filter((edit) => {
        const typed = this.#retyped.get(nameOf(edit)) ?? before.get(edit.node)?.[edit.param];
        return after.has(edit.node) && isSameValue(typed, after.get(edit.node)?.[edit.param]);
      })
      .map(nameOf);
  }

  #perform(action: Action, edits?: readonly Edit[]): void {
    const entry = this.#stamp(action);
    this.run.perform(cueOf(entry, this.run.clock.sampleRate, edits));
    this.recorder?.add(entry);
  }

  #stamp(fields: Omit<TimelineEntry, 'at'>): TimelineEntry {
    const { frame, sampleRate } = this.run.clock;
    const given = Object.entries(fields).filter(([, value]) => value !== undefined);
    return { at: timeOfBlock(frame, sampleRate), ...Object.fromEntries(given), live: true };
  }
}
