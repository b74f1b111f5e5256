import { nearestName, shapeOf } from '@grainloom/core';
import { fittingPort, type LooseCable } from '../model/new-node.ts';
import type { NodeType } from '../model/node-types.ts';
import { passageOf } from '../model/splicing.ts';

export interface Offer {
  readonly type: NodeType;
  /** Where the loose cable would go. */
  readonly port?: string;
}

/** Lower is better; infinite for no match. */
function rank({ type, summary, keywords = [], params }: NodeType, word: string): number {
  const name = type.toLowerCase();
  const parts = [name, ...name.split('.')];
  const words = keywords.flatMap((keyword) => keyword.toLowerCase().split(' '));
  const tests = [
    parts.includes(word) && !name.startsWith(`${word}.`),
    keywords[0]?.toLowerCase() === word,
    parts.some((part) => part.startsWith(word)),
    words.includes(word),
    words.some((other) => other.startsWith(word)),
    name.includes(word),
    summary.toLowerCase().includes(word),
    Object.keys(params).some((param) => param.toLowerCase().includes(word)),
  ];
  return tests.includes(true) ? tests.indexOf(true) : Infinity;
}

function offersFor(types: readonly NodeType[], cable?: LooseCable): Offer[] {
  if (!cable) return types.map((type) => ({ type }));
  const isParam = ({ type, port = '' }: Offer): number =>
    Number(cable.fixedTo === 'output' && !Object.hasOwn(shapeOf(type).inputs, port));
  return types
    .map((type) => ({ type, port: fittingPort(shapeOf(type), cable) }))
    .filter(({ port }) => port !== undefined)
    .toSorted((a, b) => isParam(a) - isParam(b));
}

/** The node types that a cable of this type can run through. */
export const passing = (types: readonly NodeType[], portType: string | undefined): NodeType[] =>
  types.filter((type) => passageOf(shapeOf(type), portType));

/** The node types that match every word and fit the cable, best first. A typo finds the nearest name. */
export function searchTypes(types: readonly NodeType[], query: string, cable?: LooseCable): Offer[] {
  const offers = offersFor(types, cable);
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const phrase = words.join(' ');
  const scoreOf = (type: NodeType): number =>
    words.length > 1 && type.keywords?.includes(phrase)
      ? 0
      : words.reduce((sum, word) => sum + rank(type, word), 0);
  const matches = offers
    .map((offer) => ({ offer, score: scoreOf(offer.type) }))
    .filter(({ score }) => score < Infinity)
    .toSorted((a, b) => a.score - b.score);
  if (matches.length > 0) return matches.map(({ offer }) => offer);
  return offers.filter(({ type: { type, keywords = [] } }) =>
    nearestName(query.trim(), [type, ...type.split('.'), ...keywords]),
  );
}
