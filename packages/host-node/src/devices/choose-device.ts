import { InputError, quote, quoteAll } from '@grainloom/core';

/** The index of the device that has this name, or of the only one whose name holds it, in any case. */
export function chooseDevice(wanted: string, names: readonly string[], kind: string): number {
  if (names.includes(wanted)) return names.indexOf(wanted);
  const found = [...new Set(names)].filter((name) => name.toLowerCase().includes(wanted.toLowerCase()));
  if (found.length === 1) return names.indexOf(found[0]);
  if (found.length > 1)
    throw new InputError(`${quote(wanted)} could be any of ${quoteAll(found)}. Give more of the name.`);
  const cure = names.length > 0 ? `Choose one of ${quoteAll(names)}.` : 'None is connected.';
  throw new InputError(`there is no ${kind} ${quote(wanted)}. ${cure}`);
}
