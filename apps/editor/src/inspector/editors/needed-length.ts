import { createContext } from 'preact';

/** Finds the length that the inspected node needs for one of its lists or matrices, if it needs any. */
export const NeededLength = createContext<(param: string) => Promise<number | undefined>>(
  async () => undefined,
);
