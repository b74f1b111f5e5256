import { definePlugin } from '@grainloom/core';
import { fuzzyMarkov } from './fuzzy-markov.ts';
import { fuzzyMatch } from './fuzzy-match.ts';
import { fuzzyMembership } from './fuzzy-membership.ts';
import { fuzzyMerge } from './fuzzy-merge.ts';
import { fuzzyUpdate } from './fuzzy-update.ts';
import { grainCapture } from './grain-capture.ts';
import { grainHalt } from './grain-halt.ts';
import { grainMorph } from './grain-morph.ts';
import { grainJoin } from './grain-join.ts';
import { grainKeys } from './grain-keys.ts';
import { grainNotes } from './grain-notes.ts';
import { grainSample } from './grain-sample.ts';
import { grainScan } from './grain-scan.ts';
import { grainSource } from './grain-source.ts';
import { grainSplit } from './grain-split.ts';
import { grainSynth } from './grain-synth.ts';
import { grainVary } from './grain-vary.ts';

export { GRAIN_LIMITS } from './limits.ts';

export const grainNodes = {
  'grain.source': grainSource,
  'grain.sample': grainSample,
  'grain.capture': grainCapture,
  'grain.split': grainSplit,
  'grain.join': grainJoin,
  'fuzzy.membership': fuzzyMembership,
  'fuzzy.markov': fuzzyMarkov,
  'grain.scan': grainScan,
  'fuzzy.match': fuzzyMatch,
  'fuzzy.merge': fuzzyMerge,
  'fuzzy.update': fuzzyUpdate,
  'grain.vary': grainVary,
  'grain.morph': grainMorph,
  'grain.halt': grainHalt,
  'grain.keys': grainKeys,
  'grain.notes': grainNotes,
  'grain.synth': grainSynth,
};

export const grainPlugin = definePlugin({ name: 'grain', nodes: Object.values(grainNodes) });
export type { MixedDown } from './maths/mix-down.ts';
