import { BLOCK_SIZE, INNER_SEPARATOR, isError, parseLink, type Problem, type Run } from '@grainloom/core';
import type { PlannedDocument } from './performer.ts';

/** Sound that ends this soon after an edit was ended by the edit. */
const EDIT_SECONDS = 0.1;

interface Piece {
  readonly planned: PlannedDocument;
  readonly problems: readonly Problem[];
}

/** The nodes whose links lead to the output. The document is asked, since a plan leaves the faulty ones out. */
function nodesBehindOutput({ document, plan }: PlannedDocument): string[] {
  const links = (document.links ?? []).flatMap((text) => parseLink(text) ?? []);
  const found = new Set(plan.nodes.filter(({ definition }) => definition.renders).map(({ id }) => id));
  for (const id of found) for (const { from, to } of links) if (to.node === id) found.add(from.node);
  return [...found];
}

function hasErrorBehindOutput({ planned, problems }: Piece): boolean {
  const behind = nodesBehindOutput(planned);
  return problems
    .filter(isError)
    .some(({ node }) => behind.some((id) => node === id || node?.startsWith(id + INNER_SEPARATOR)));
}

/** Tells a piece that has come to its end from one that a failure or a half-made patch has silenced. */
export class SoundEnding {
  state: 'none' | 'natural' | 'broken' = 'none';
  #editEndFrame = BLOCK_SIZE;

  constructor(
    private readonly run: Run,
    private readonly piece: Piece,
  ) {}

  noteEdit(): void {
    const { frame, sampleRate } = this.run.clock;
    this.#editEndFrame = frame + EDIT_SECONDS * sampleRate;
  }

  /** Call it after each block. */
  follow(): void {
    if (!this.run.output.ended) this.state = 'none';
    else if (this.state === 'none') this.state = this.#isBroken() ? 'broken' : 'natural';
  }

  #isBroken(): boolean {
    const { plan, clock } = this.run;
    return (
      plan.output.sources.length === 0 ||
      clock.frame <= this.#editEndFrame ||
      hasErrorBehindOutput(this.piece)
    );
  }
}
