import { InputError, messageOf } from '@grainloom/core';
import { fromBuffer, timetagToDate, type OscArgOutputOrArray } from 'osc-min';

export interface OscMessage {
  readonly address: string;
  readonly values: readonly unknown[];
  /** Its bundle's time tag, in milliseconds since 1970. */
  readonly dueAt: number;
}

const BUNDLE_MARK = Buffer.from('#bundle\0');
const BUNDLE_HEAD_BYTES = 16;
const DEEPEST_LIST = 3;

/** The shortest decimal that is this 32-bit float, so that 0.1 is not 0.10000000149. */
function asTyped(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

function valueOf(argument: OscArgOutputOrArray, depth: number): unknown {
  switch (argument.type) {
    case 'float':
      return asTyped(argument.value);
    case 'bigint':
      return Number(argument.value);
    case 'array':
      if (depth === DEEPEST_LIST) throw new Error('its arrays are nested too deeply');
      return argument.value.map((item) => valueOf(item, depth + 1));
    case 'integer':
    case 'double':
    case 'string':
    case 'symbol':
    case 'character':
    case 'true':
    case 'false':
      return argument.value;
    default:
      throw new Error(`it holds a ${argument.type}, and not a number, a string or true or false`);
  }
}

const unreadable = (reason: string): InputError =>
  new InputError(`a packet cannot be read: ${reason}. Check that the sender speaks OSC over UDP.`);

function readMessage(bytes: Buffer, dueAt: number): OscMessage | InputError {
  try {
    const message = fromBuffer(bytes);
    if (message.oscType !== 'message') throw new Error('it is no message');
    return { address: message.address, values: message.args.map((each) => valueOf(each, 0)), dueAt };
  } catch (error) {
    return unreadable(error instanceof RangeError ? 'it is cut short' : messageOf(error).replace(/\.$/, ''));
  }
}

/**
 * The messages of a packet, one at a time, with an error in place of each that is damaged. The library would read a
 * whole bundle at once, and skip such messages without a word.
 */
export function* readPacket(packet: Buffer): Generator<OscMessage | InputError, void> {
  /** The rest of each bundle that has been entered. */
  const bundles: { rest: Buffer; dueAt: number }[] = [];
  for (let [element, dueAt] = [packet, 0]; ;) {
    if (!element.subarray(0, BUNDLE_MARK.length).equals(BUNDLE_MARK)) yield readMessage(element, dueAt);
    else if (element.length < BUNDLE_HEAD_BYTES) yield unreadable('its bundle is cut short');
    else {
      const own = timetagToDate([element.readUInt32BE(8), element.readUInt32BE(12)]).getTime();
      bundles.push({ rest: element.subarray(BUNDLE_HEAD_BYTES), dueAt: Math.max(own, dueAt) });
    }
    while (bundles.at(-1)?.rest.length === 0) bundles.pop();
    const bundle = bundles.at(-1);
    if (!bundle) return;
    const end = bundle.rest.length < 4 ? Infinity : 4 + bundle.rest.readUInt32BE(0);
    if (end > bundle.rest.length) return yield unreadable('its bundle is cut short');
    [element, dueAt] = [bundle.rest.subarray(4, end), bundle.dueAt];
    bundle.rest = bundle.rest.subarray(end);
  }
}
