import { createRequire } from 'node:module';
import { messageOf } from '@grainloom/core';
import { codeOf } from '../files/system-errors.ts';

/** Loads a native package that an install may lack. `purpose` starts the sentence that says so. */
export function requireOptional<Package>(name: string, purpose: string): Package {
  try {
    return createRequire(import.meta.url)(name) as Package;
  } catch (error) {
    const [reason] = messageOf(error).split('\n');
    const cure = reason.includes('libasound')
      ? "Install your system's ALSA library (libasound2 or alsa-lib)."
      : 'Install Grainloom again with its optional dependencies (npm install --include=optional).';
    const fault = codeOf(error) === 'MODULE_NOT_FOUND' ? 'is not installed' : `did not load (${reason})`;
    throw new Error(`${purpose} needs the package ${name}, which ${fault}. ${cure}`, { cause: error });
  }
}
