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

/** Returns what closes it. */
export function openMidiInput(
  name: string,
  hear: (bytes: number[]) => void,
  port = createPort(),
): () => void {
  try {
    // Tunings come as system exclusive messages.
    port.ignoreTypes(false, true, true);
    port.on('message', (_delay, bytes) => hear(bytes));
    port.openPort(chooseDevice(name, namesOn(port), 'MIDI input'));
  } catch (error) {
    port.destroy();
    throw error;
  }
  return () => port.destroy();
}
