import {
  describeProblem,
  formatDocument,
  GraphError,
  LIMITS,
  messageOf,
  readDocument,
  type GraphDocument,
  type Problem,
} from '@grainloom/core';
import { decodeText } from '@grainloom/formats';
import { commentsIn, keepComments } from './keep-comments.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

const PROBLEMS_SHOWN = 3;

export const isSameBytes = (a: Bytes, b: Bytes): boolean =>
  a.length === b.length && a.every((byte, at) => byte === b[at]);

export function checkSize(name: string, size: number, maxBytes: number): void {
  if (size > maxBytes)
    throw new Error(`${name} is past the limit of ${maxBytes / 2 ** 20} MB. Choose a smaller file.`);
}

function describe(problem: Problem): string {
  const { position } = problem;
  return `${position ? `line ${position.line}, column ${position.column}: ` : ''}${describeProblem(problem)}`;
}

/** Throws an error that gives the place and the cure. */
export function decodeGraph(name: string, bytes: Bytes): GraphDocument {
  checkSize(name, bytes.length, LIMITS.timedGraphBytes);
  try {
    return readDocument(decodeText(bytes));
  } catch (cause) {
    const reasons = cause instanceof GraphError ? cause.problems.map(describe) : [messageOf(cause)];
    const more = reasons.length > PROBLEMS_SHOWN ? ` (And ${reasons.length - PROBLEMS_SHOWN} more.)` : '';
    throw new Error(`${name} cannot be read: ${reasons.slice(0, PROBLEMS_SHOWN).join(' ')}${more}`, {
      cause,
    });
  }
}

/** `originals` are the files that the document came from, newest first. One that says the same is used as it is. */
export function encodeGraph(document: GraphDocument, originals: readonly Bytes[]): Bytes {
  const plain = formatDocument(document);
  const texts = originals.map((bytes) => decodeText(bytes));
  const same = texts.findIndex((text) => formatDocument(readDocument(text)) === plain);
  if (same >= 0) return originals[same];
  const hasComments = texts.length > 0 && commentsIn(texts[0]).length > 0;
  return new TextEncoder().encode(hasComments ? keepComments(texts[0], document) : plain);
}
