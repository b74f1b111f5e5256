import {
  ownValue,
  type GraphDocument,
  type ParamSettings,
  type TimelineEntry,
} from '../document/document.ts';
import { unknownSnapshot } from '../document/overrides.ts';
import { LIMITS } from '../limits.ts';
import type { Plan } from '../plan/plan.ts';
import { GraphError, isError, type JsonPath, type Problem } from '../problems.ts';
import type { Instance } from '../subgraphs/expansion.ts';
import { quote } from '../wording.ts';
import { checkKnobs } from './check-knobs.ts';
import { blockFrameAt, byEffect, cueOf, type Cue, type Edit } from './cue.ts';

/** A graph as it stands for a stretch of the piece, with the instances of its subgraphs. The top one is first. */
export interface Stage {
  readonly plan: Plan;
  readonly instances: readonly Instance[];
  readonly hasKeyboard: boolean;
}

/** Its path and its words are made only for a problem, since there may be half a million entries. */
interface PlacedEntry {
  readonly entry: TimelineEntry;
  readonly instance: Instance;
  readonly index: number;
}

/** Where some values stand in the file, and how a message says so. */
type Place = () => { readonly path: JsonPath; readonly words: string };

const entriesOf = (instance: Instance): PlacedEntry[] =>
  (instance.graph.timeline ?? []).map((entry, index) => ({ entry, instance, index }));

const pathOf = ({ instance, index }: PlacedEntry, ...keys: JsonPath): JsonPath =>
  instance.pathOf('timeline', index, ...keys);

const placeOf =
  (placed: PlacedEntry, ...keys: JsonPath): Place =>
  () => ({ path: pathOf(placed, ...keys), words: `in the timeline at ${placed.entry.at} s` });

/** Checks the snapshots and the timelines of a graph and its subgraphs, and makes the cues that a run follows. */
export class TimelinePlanner {
  readonly cues: Cue[] = [];
  readonly problems: Problem[] = [];
  readonly #sampleRate: number;
  readonly #warned = new Set<string>();
  #stage: Stage;
  #snapshots = new Map<ParamSettings, Map<Instance, readonly Edit[]>>();
  /** The values that the cues so far have given each node. */
  #played = new Map<string, Record<string, unknown>>();
  #nodesPlanned = 0;

  constructor(
    first: Stage,
    private readonly planStage: (graph: GraphDocument) => Promise<Stage>,
  ) {
    this.#stage = first;
    this.#sampleRate = first.plan.sampleRate;
  }

  async plan(): Promise<void> {
    this.problems.push(...checkKnobs(this.#stage.plan.params, this.#stage.instances));
    const order = byEffect(this.#sampleRate);
    const sorted = (entries: PlacedEntry[]): PlacedEntry[] =>
      entries.toSorted((a, b) => order(a.entry, b.entry));
    const own = sorted(entriesOf(this.#stage.instances[0]));
    let [first, startFrame] = [0, -1];
    // Each stretch ends with the entry that brings the next graph.
    while (first <= own.length && this.problems.length <= LIMITS.problems) {
      let last = first;
      while (last < own.length && !own[last].entry.graph) last++;
      const change = own.at(last);
      const endFrame = change ? blockFrameAt(change.entry.at, this.#sampleRate) : Infinity;
      const [top, ...inside] = this.#stage.instances;
      const inner = this.#innerEntries(inside).filter(({ entry }) => {
        const frame = blockFrameAt(entry.at, this.#sampleRate);
        return frame > startFrame && frame <= endFrame;
      });
      await this.#readSnapshots();
      const stretch = own.slice(first, last).map(({ entry, index }) => ({ entry, instance: top, index }));
      for (const placed of inner.length > 0 ? sorted([...inner, ...stretch]) : stretch) {
        if (this.problems.length <= LIMITS.problems) await this.#addEntry(placed);
      }
      if (change && !(await this.#changeGraph(change))) return;
      [first, startFrame] = [last + 1, endFrame];
    }
  }

  #innerEntries(instances: readonly Instance[]): PlacedEntry[] {
    const count = instances.reduce((sum, { graph }) => sum + (graph.timeline?.length ?? 0), this.cues.length);
    if (count > LIMITS.timelineEntries && instances.some(({ graph }) => graph.timeline)) {
      const message = `with its subgraphs, the timeline is past the limit of ${LIMITS.timelineEntries} entries. Split the piece.`;
      this.problems.push({ severity: 'error', message, path: ['nodes'] });
      return [];
    }
    return instances.flatMap(entriesOf).filter((placed) => {
      if (placed.entry.set || placed.entry.snapshot !== undefined) return true;
      const message =
        'inside a subgraph, a timeline only sets values, and its other entries are ignored. Move them to the top graph.';
      this.#warnOnce({ severity: 'warning', message, path: pathOf(placed) });
      return false;
    });
  }

  async #readSnapshots(): Promise<void> {
    this.#snapshots = new Map();
    for (const instance of this.#stage.instances) {
      for (const [name, values] of Object.entries(instance.graph.snapshots ?? {})) {
        const place = { path: instance.pathOf('snapshots', name), words: `in the snapshot ${quote(name)}` };
        const edits = await this.#read(values, instance, () => place);
        const known = this.#snapshots.get(values) ?? new Map<Instance, readonly Edit[]>();
        this.#snapshots.set(values, known.set(instance, edits));
      }
    }
  }

  async #addEntry(placed: PlacedEntry): Promise<void> {
    const { entry, instance } = placed;
    let edits: readonly Edit[] | undefined;
    if (entry.set) edits = await this.#read(entry.set, instance, placeOf(placed, 'set'), entry.live);
    if (entry.snapshot !== undefined) {
      const values = ownValue(instance.graph.snapshots, entry.snapshot);
      if (values) edits = this.#snapshots.get(values)?.get(instance);
      else
        this.#report(
          { severity: 'error', message: unknownSnapshot(entry.snapshot, instance.graph) },
          placeOf(placed, 'snapshot'),
        );
    }
    if (entry.key !== undefined && !entry.live && !this.#stage.hasKeyboard) {
      const message = 'the timeline plays keys, and no node takes them. Add a keyboard node, or remove them.';
      this.#warnOnce({ severity: 'warning', message, path: pathOf(placed) });
    }
    try {
      if (edits) this.#stage.plan.params.checkFit(edits, (node) => this.#played.get(node));
    } catch (error) {
      return this.#refuse(error, placeOf(placed));
    }
    for (const { node, param, value } of edits ?? []) {
      const played = this.#played.get(node) ?? {};
      played[param] = value;
      this.#played.set(node, played);
    }
    this.cues.push(cueOf(entry, this.#sampleRate, edits));
  }

  async #read(values: ParamSettings, instance: Instance, place: Place, isLive = false): Promise<Edit[]> {
    const { params } = this.#stage.plan;
    const edits: Edit[] = [];
    for (const [name, value] of Object.entries(params.migrationOf(instance).apply(values))) {
      if (this.problems.length > LIMITS.problems) break;
      const warn = (warning: Problem): void => this.#warnOnce({ ...warning, path: [...place().path, name] });
      try {
        const read = params.read(name, value, instance);
        for (const { node, param } of isLive ? [] : read.filter(params.isLinked)) {
          const message =
            'it is linked, so what a snapshot or the timeline sets is not heard. Remove the link.';
          warn({ severity: 'warning', node, param, message });
        }
        edits.push(...(read.some(params.namesFile) ? await params.load(read, warn) : read));
      } catch (error) {
        this.#refuse(error, place, name);
      }
    }
    return edits;
  }

  /** Plans the graph that an entry changes to. Returns false if the entries after it cannot be checked. */
  async #changeGraph(change: PlacedEntry): Promise<boolean> {
    const { entry } = change;
    const path = pathOf(change);
    const graphPath = [...path, 'graph'];
    const before = this.#stage.plan;
    const stage = await this.planStage(entry.graph as GraphDocument);
    const { plan } = stage;
    const refuse = (message: string): false => {
      this.problems.push({ severity: 'error', message, path });
      return false;
    };
    if (plan.sampleRate !== this.#sampleRate)
      return refuse(
        `the sample rate cannot change while the piece runs. Make it ${this.#sampleRate} here too.`,
      );
    if ((this.#nodesPlanned += stage.instances.length + plan.nodes.length) > LIMITS.timelineNodes)
      return refuse(
        `the timeline's graphs are past the limit of ${LIMITS.timelineNodes} nodes. Split the piece.`,
      );
    // A performance goes on through a half-made patch, and so does its replay.
    for (const problem of plan.problems.filter((each) => isError(each) || !entry.live)) {
      const placed = {
        ...problem,
        path: graphPath,
        message: `in a graph of the timeline, ${problem.message}`,
      };
      if (isError(problem) && !entry.live) this.problems.push(placed);
      else this.#warnOnce({ ...placed, severity: 'warning' });
    }
    if (!entry.live && plan.output.channels !== before.output.channels)
      return refuse(
        `the channel count cannot change while the piece runs. Keep it at ${before.output.channels}.`,
      );
    const migration = before.params.migrationOf(this.#stage.instances[0]);
    const keep = entry.keep?.flatMap((name) => migration.rename(name));
    this.#stage = stage;
    this.#played = new Map();
    this.cues.push({ ...cueOf(entry, this.#sampleRate), plan, keep });
    return true;
  }

  #refuse(error: unknown, place: Place, ...keys: JsonPath): void {
    if (!(error instanceof GraphError)) throw error;
    for (const problem of error.problems) this.#report(problem, place, ...keys);
  }

  #report(problem: Problem, place: Place, ...keys: JsonPath): void {
    const { path, words } = place();
    this.problems.push({ ...problem, path: [...path, ...keys], message: `${words}, ${problem.message}` });
  }

  #warnOnce(warning: Problem): void {
    const key = JSON.stringify([warning.node, warning.param, warning.message]);
    if (this.#warned.has(key) || this.#warned.size >= LIMITS.problems / 2) return;
    this.#warned.add(key);
    this.problems.push(warning);
  }
}
