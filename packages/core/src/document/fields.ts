import type { JsonPath } from '../problems.ts';

/** An object of a graph file, before it has been checked. */
export type Fields = Record<string, unknown>;

export type Refuse = (path: JsonPath, message: string) => void;

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isTextList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

/** Refuses what lies under these keys. */
export const within =
  (refuse: Refuse, ...keys: JsonPath): Refuse =>
  (path, message) =>
    refuse([...keys, ...path], message);
