import { isError, parseLink, type Problem } from '@grainloom/core';
import type { PlannedDocument } from './performer.ts';

/** The nodes whose links lead to the output. The document is asked, since a plan leaves the faulty ones out. */
function nodesBehindOutput({ document, plan }: PlannedDocument): Set<string | undefined> {
  const links = (document.links ?? []).flatMap((text) => parseLink(text) ?? []);
  const found = new Set(plan.nodes.filter(({ definition }) => definition.renders).map(({ id }) => id));
  for (const id of found) for (const { from, to } of links) if (to.node === id) found.add(from.node);
  return found;
}

/** Whether an error in a node that leads to the output can explain why the sound has ended. */
export function isOutputBroken(planned: PlannedDocument, problems: readonly Problem[]): boolean {
  const behind = nodesBehindOutput(planned);
  return problems.some((problem) => isError(problem) && behind.has(problem.node));
}
