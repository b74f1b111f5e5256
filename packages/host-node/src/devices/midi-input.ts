import { messageOf } from '@grainloom/core';
import { chooseDevice } from './choose-device.ts';
import { requireOptional } from './optional-package.ts';

/** What is used of the package's `Input`. */
export interface MidiPort {
  getPortCount(): number;
  getPortName(index: number): string;
  on(event: 'message', hear: (delay: number, bytes: number[]) => void): unknown;
  ignoreTypes(sysex: boolean, timing: boolean, activeSensing: boolean): void;
  openPort(index: number): void;
  destroy(): void;
}

export interface MidiListener {
  hear(bytes: number[]): void;
  onUnplugged(name: string): void;
  onPluggedIn(name: string): void;
}

const POLL_MILLISECONDS = 500;

function createPort(): MidiPort {
  const { Input } = requireOptional<{ Input: new () => MidiPort }>('@julusian/midi', 'MIDI input');
  try {
    return new Input();
  } catch (error) {
    const cure = process.platform === 'linux' ? ' It needs /dev/snd/seq: try "sudo modprobe snd-seq".' : '';
    throw new Error(`the system's MIDI did not start (${messageOf(error)}).${cure}`, { cause: error });
  }
}

const namesOn = (port: MidiPort): string[] =>
  Array.from({ length: port.getPortCount() }, (_, index) => port.getPortName(index));

export function listMidiInputs(port = createPort()): string[] {
  try {
    return namesOn(port);
  } finally {
    port.destroy();
  }
}

/** ALSA and Windows end a name with numbers, which may be others when the device is plugged in again. */
const withoutNumbers = (name: string): string => name.replace(/ \d+(?::\d+)?$/, '');

function connect(port: MidiPort, name: string, listener: MidiListener): MidiPort {
  try {
    // Tunings come as system exclusive messages.
    port.ignoreTypes(false, true, true);
    port.on('message', (_delay, bytes) => listener.hear(bytes));
    port.openPort(namesOn(port).indexOf(name));
    return port;
  } catch (error) {
    port.destroy();
    throw error;
  }
}

/** Listens to a device, and again whenever it comes back after it was unplugged. Returns what closes it. */
export function openMidiInput(wanted: string, listener: MidiListener, create = createPort): () => void {
  /** The devices that were there together with ours, so that one of the same model is not taken for it. */
  let known = listMidiInputs(create());
  let name = known[chooseDevice(wanted, known, 'MIDI input')];
  let port: MidiPort | undefined = connect(create(), name, listener);
  // The package tells of no change among the devices, so a port that stays closed keeps listing them.
  const lister = create();

  function follow(names: string[]): void {
    if (!port) {
      const isOurs = (each: string): boolean =>
        each === name || (withoutNumbers(each) === withoutNumbers(name) && !known.includes(each));
      const found = names.find(isOurs);
      if (found === undefined) return;
      port = connect(create(), found, listener);
      name = found;
      listener.onPluggedIn(name);
    } else if (names.includes(name)) known = names;
    else {
      port.destroy();
      port = undefined;
      listener.onUnplugged(name);
    }
  }

  const timer = setInterval(() => {
    try {
      follow(namesOn(lister));
    } catch {
      // A device that is still starting up is tried again at the next poll.
    }
  }, POLL_MILLISECONDS);
  return () => {
    clearInterval(timer);
    port?.destroy();
    lister.destroy();
  };
}
