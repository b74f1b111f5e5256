import { fileURLToPath } from 'node:url';
import { messageOf } from '@grainloom/core';
import { listMidiInputs, listSoundCards } from '@grainloom/host-node/devices';
import { printResult, printWarning } from '../terminal/print.ts';
import { NO_DEVICE } from './play-options.ts';

/** This code is in a chunk of the build, one folder below the programs. */
export const CARD_PROGRAM = fileURLToPath(new URL('../card-process.js', import.meta.url));

/** What cannot be asked gets a warning, and the rest is still listed. */
async function orWarn<T>(ask: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await ask();
  } catch (error) {
    printWarning(messageOf(error));
    return undefined;
  }
}

function printList(heading: string, names: readonly string[] = []): void {
  printResult(names.length > 0 ? heading : `${heading} there are none.`, ...names.map((name) => `  ${name}`));
}

export async function printDevices(): Promise<void> {
  const cards = await orWarn(() => listSoundCards(CARD_PROGRAM));
  const midi = await orWarn(() => listMidiInputs());
  printList('Sound outputs (--device):', [...(cards?.outputs ?? []), NO_DEVICE]);
  printList('Sound inputs (--input-device):', cards?.inputs);
  printList('MIDI inputs (--midi):', midi);
}
