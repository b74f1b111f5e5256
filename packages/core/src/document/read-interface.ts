import { quote, suggestName } from '../wording.ts';
import { isObject, type Refuse } from './fields.ts';
import { parsePortRef } from './links.ts';

const SIDES = ['inputs', 'outputs', 'params'];

/** Whether links and overrides can name a port with this name. */
export const isValidPortName = (name: string): boolean =>
  name !== '' && name === name.trim() && !/\.|->/.test(name) && name !== '__proto__';

const isPortRef = (text: unknown): boolean => typeof text === 'string' && parsePortRef(text) !== undefined;

/** Checks the outline of a graph's interface. */
export function checkInterface(value: unknown, refuse: Refuse): void {
  if (!isObject(value)) return refuse([], 'write "interface" as { "outputs": { "out": "synth.out" } }.');
  for (const [side, ports] of Object.entries(value)) {
    if (!SIDES.includes(side))
      refuse([side], `${quote(side)} is not known here. ${suggestName(side, SIDES)}`);
    else if (!isObject(ports)) refuse([side], `write ${quote(side)} as { "name": "node.port" }.`);
    for (const [name, targets] of isObject(ports) ? Object.entries(ports) : []) {
      const list: unknown[] = side !== 'outputs' && Array.isArray(targets) ? targets : [targets];
      if (!isValidPortName(name))
        refuse([side, name], `links cannot name ${quote(name)}. Choose a name with no dot.`);
      else if (list.length === 0 || !list.every(isPortRef))
        refuse([side, name], `write ${quote(name)} as "node.port".`);
      else if (side === 'params' && isObject(value.inputs) && Object.hasOwn(value.inputs, name)) {
        refuse([side, name], `${quote(name)} is an input too. Rename one of them.`);
      }
    }
  }
}
