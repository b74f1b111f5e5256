import { LIMITS as CORE_LIMITS } from '@grainloom/core';
import { MAX_PARTIALS } from '@grainloom/dsp';
import { MAX_SOUND_FILE_BYTES } from '@grainloom/formats';
import { AUTOMATA_LIMITS } from '@grainloom/plugin-automata';
import { GRAIN_LIMITS } from '@grainloom/plugin-grain';
import { WALSH_LIMITS } from '@grainloom/plugin-walsh';

/** The limits of the engine and of the built-in nodes. Past one, input is refused before its memory is taken. */
export const LIMITS = {
  ...CORE_LIMITS,
  ...GRAIN_LIMITS,
  ...AUTOMATA_LIMITS,
  ...WALSH_LIMITS,
  partials: MAX_PARTIALS,
  decodedSoundBytes: MAX_SOUND_FILE_BYTES,
} as const;
