import { InputError, type ParamSpec } from '@grainloom/core';
import type { LiveRun } from '@grainloom/host/live';
import { jsonOrWord } from '../commands/options.ts';
import type { OscMessage } from './osc-packets.ts';

const SET_ADDRESS = /^\/set\/(.+)\/([^/]+)$/s;
const FORMS = {
  set: '/set/NODE/PARAM value [seconds]',
  snapshot: '/snapshot name [seconds]',
  note: '/note key velocity',
};

/** Faders send floats whatever they turn, buttons send 0 and 1, and many senders have no arrays. */
function fitted(value: unknown, spec: ParamSpec | undefined): unknown {
  if (spec?.kind === 'text') return value;
  if (spec?.kind === 'choice') return typeof value === 'number' ? String(value) : value;
  if (typeof value === 'string') return jsonOrWord(value);
  if (typeof value !== 'number') return value;
  if (spec?.kind === 'flag' && (value === 0 || value === 1)) return value === 1;
  return spec?.kind === 'number' && spec.integer ? Math.round(value) : value;
}

/** Rejects, and changes nothing, if the message is wrong. The run checks the numbers. */
export async function obey(live: LiveRun, { address, values }: OscMessage): Promise<void> {
  const target = SET_ADDRESS.exec(address);
  const form = target
    ? FORMS.set
    : [FORMS.snapshot, FORMS.note].find((each) => each.split(' ')[0] === address);
  if (!form) throw new InputError(`this address is not known. Send ${Object.values(FORMS).join(', or ')}.`);
  if (values.length < 1 || values.length > 2)
    throw new InputError(`it has ${values.length} arguments. Send ${form}.`);
  const [first, second] = values as [unknown, number | undefined];
  if (form === FORMS.note) return live.note(first as number, second);
  if (!target) return live.snapshot(String(first), second);
  const name = `${target[1]}.${target[2]}`;
  const specs = live.specsOf(name);
  if (specs.some(({ kind }) => kind === 'file'))
    throw new InputError('OSC never sets a file. Name the file in a snapshot, and send /snapshot.');
  return live.set(name, fitted(first, specs.at(0)), second);
}
