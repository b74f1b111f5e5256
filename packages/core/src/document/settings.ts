import { LIMITS } from '../limits.ts';
import { param, type NumberSpec } from '../node/params.ts';
import { DEFAULT_SAMPLE_RATE, DEFAULT_SEED } from './document.ts';

/** A graph's own settings, declared as a node's parameters are. */
export const GRAPH_SETTINGS = {
  seed: param.number({
    help: 'Fixes every random choice in the graph.',
    default: DEFAULT_SEED,
    min: Number.MIN_SAFE_INTEGER,
    max: Number.MAX_SAFE_INTEGER,
    integer: true,
  }),
  sampleRate: param.number({
    help: 'Frames a second.',
    default: DEFAULT_SAMPLE_RATE,
    min: LIMITS.minSampleRate,
    max: LIMITS.maxSampleRate,
    unit: 'Hz',
    integer: true,
  }),
  duration: param.number({
    help: 'The length of the render. Leave it out to render until the sound is over.',
    default: 0,
    min: 0,
    max: 1e7,
    unit: 's',
  }),
  fadeOut: param.number({
    help: 'The time in which the end of the duration fades to nothing, in a straight line.',
    default: 0,
    min: 0,
    max: 1e7,
    unit: 's',
  }),
} satisfies Record<string, NumberSpec>;

export type SettingName = keyof typeof GRAPH_SETTINGS;

export const SETTING_NAMES = Object.keys(GRAPH_SETTINGS) as SettingName[];
