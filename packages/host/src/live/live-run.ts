import {
  BLOCK_SIZE,
  createBlock,
  isError,
  parseLink,
  type Catalog,
  type Engine,
  type GraphDocument,
  type Plan,
  type Problem,
  type Run,
} from '@grainloom/core';
import { withPlugin } from '../open/plugin-problems.ts';
import { foldDown } from './fold-down.ts';

/** Sound that ends this soon after an edit was ended by the edit. */
const EDIT_SECONDS = 0.1;

export interface PlannedDocument {
  readonly document: GraphDocument;
  readonly plan: Plan;
}

/** The nodes whose links lead to the output. The document is asked, since a plan leaves the faulty ones out. */
function nodesBehindOutput({ document, plan }: PlannedDocument): Set<string | undefined> {
  const links = (document.links ?? []).flatMap((text) => parseLink(text) ?? []);
  const found = new Set(plan.nodes.filter(({ definition }) => definition.renders).map(({ id }) => id));
  for (const id of found) for (const { from, to } of links) if (to.node === id) found.add(from.node);
  return found;
}

/** A run that is listened to while it is edited: in stereo, and not ended by a patch that is half made. */
export class LiveRun {
  /** The block that the last step made. */
  readonly stereo = createBlock(2);
  protected readonly run: Run;
  readonly #catalog: Catalog;
  #planned: PlannedDocument;
  #editEndFrame = BLOCK_SIZE;
  #ending: 'none' | 'natural' | 'broken' = 'none';

  constructor(engine: Engine, planned: PlannedDocument) {
    this.#planned = planned;
    this.run = engine.start(planned.plan);
    this.#catalog = engine.catalog;
  }

  get clock(): Run['clock'] {
    return this.run.clock;
  }

  get problems(): Problem[] {
    const { plan } = this.#planned;
    return [
      ...plan.problems,
      ...this.run.problems.map((problem) => withPlugin(problem, plan, this.#catalog)),
    ];
  }

  get isOver(): boolean {
    return this.#ending === 'natural' || this.clock.time >= (this.#planned.plan.duration ?? Infinity);
  }

  step(): void {
    this.run.step();
    const { current, ended } = this.run.output;
    foldDown(current.channels, this.stereo.channels);
    if (!ended) this.#ending = 'none';
    else if (this.#ending === 'none') this.#ending = this.#isBroken() ? 'broken' : 'natural';
  }

  update(planned: PlannedDocument): void {
    this.run.update(planned.plan);
    this.#planned = planned;
    this.#editEndFrame = this.clock.frame + EDIT_SECONDS * this.clock.sampleRate;
  }

  stop(): void {
    this.run.stop();
  }

  #isBroken(): boolean {
    if (this.#planned.plan.output.sources.length === 0 || this.clock.frame <= this.#editEndFrame) return true;
    const behind = nodesBehindOutput(this.#planned);
    return this.problems.some((problem) => isError(problem) && behind.has(problem.node));
  }
}
