import type { GraphDocument, NodeEntry } from '@grainloom/core';

export const WORKLOAD_SECONDS = 60;
/** How many times longer, and denser, the larger runs of a workload are. */
export const SCALE = 10;
export const GRAIN_SECONDS = 0.05;
export const CLOUD = { rate: 2000, partials: 8 };
export const SAMPLE = { rate: 4000, file: 'recording.wav' };
export const BANK = { partials: 1024, lowest: 30, spacing: 15.5, rate: 50 };
export const PATCH = {
  keys: Array.from({ length: 16 }, (_, index) => 36 + 3 * index),
  sweep: { frequency: 0.3, amplitude: 1500, offset: 2000 },
  level: 0.03,
};

export const hertzOf = (key: number): number => 440 * 2 ** ((key - 69) / 12);

export type WorkloadName = 'cloud' | 'bank' | 'sample' | 'patch';

/** `density` multiplies the work in each second. */
type Workload = (density: number) => GraphDocument;

function grainGraph(source: NodeEntry, rate: number): GraphDocument {
  return {
    grainloom: 1,
    duration: WORKLOAD_SECONDS,
    nodes: {
      source,
      phi: { type: 'fuzzy.membership' },
      chain: { type: 'fuzzy.markov', params: { rate, duration: GRAIN_SECONDS } },
      vary: { type: 'grain.vary', params: { transposeSpread: 12, panSpread: 1 } },
      synth: { type: 'grain.synth', params: { gain: 0.01 } },
      out: { type: 'signal.output' },
    },
    links: [
      'source.bank -> phi.bank',
      'source.bank -> chain.bank',
      'phi.matrix -> chain.membership',
      'chain.grains -> vary.grains',
      'vary.grains -> synth.grains',
      'synth.out -> out.in',
    ],
  };
}

/** Ten times the partials are past the limit of one mapper, so a denser bank is several side by side. */
function bankGraph(copies: number): GraphDocument {
  const voters = { width: 128, height: 128, colours: BANK.partials, rate: BANK.rate, regulate: 'always' };
  const mapper = { mapping: 'linear', fundamental: BANK.lowest, spacing: BANK.spacing, gain: 0.9 / copies };
  const numbers = Array.from({ length: copies }, (_, index) => index + 1);
  const nodes = numbers.flatMap((n): [string, NodeEntry][] => [
    [`voters${n}`, { type: 'voter.automaton', params: voters }],
    [`mapper${n}`, { type: 'histogram.mapper', params: mapper }],
  ]);
  return {
    grainloom: 1,
    duration: WORKLOAD_SECONDS,
    nodes: { ...Object.fromEntries(nodes), out: { type: 'signal.output' } },
    links: numbers.flatMap((n) => [
      `voters${n}.histogram -> mapper${n}.histogram`,
      `mapper${n}.out -> out.in`,
    ]),
  };
}

/** A node has at most 64 channels, so a denser patch is several side by side. */
function patchGraph(copies: number): GraphDocument {
  const notes = PATCH.keys.map((key) => [0, SCALE * WORKLOAD_SECONDS, key]);
  const numbers = Array.from({ length: copies }, (_, index) => index + 1);
  const nodes = numbers.flatMap((n): [string, NodeEntry][] => [
    [`saw${n}`, { type: 'signal.oscillator', params: { waveform: 'saw', amplitude: PATCH.level / copies } }],
    [`filter${n}`, { type: 'signal.filter', params: { resonance: 0.3 } }],
    [`envelope${n}`, { type: 'signal.adsr' }],
    [`level${n}`, { type: 'signal.gain' }],
    [`together${n}`, { type: 'signal.fold' }],
  ]);
  const links = numbers.flatMap((n) => [
    `voices.frequency -> saw${n}.frequency`,
    `voices.gate -> envelope${n}.gate`,
    `saw${n}.out -> filter${n}.in`,
    `sweep.out -> filter${n}.cutoff`,
    `filter${n}.out -> level${n}.in`,
    `envelope${n}.out -> level${n}.gain`,
    `level${n}.out -> together${n}.in`,
    `together${n}.out -> stereo.in${n}`,
  ]);
  return {
    grainloom: 1,
    duration: WORKLOAD_SECONDS,
    nodes: {
      chord: { type: 'notes.sequence', params: { notes } },
      voices: { type: 'notes.voices', params: { voices: notes.length } },
      sweep: { type: 'signal.oscillator', params: PATCH.sweep },
      ...Object.fromEntries(nodes),
      stereo: { type: 'signal.mixer', params: { inputs: copies } },
      room: { type: 'signal.reverb' },
      out: { type: 'signal.output' },
    },
    links: ['chord.notes -> voices.notes', ...links, 'stereo.out -> room.in', 'room.out -> out.in'],
  };
}

export const WORKLOADS: Readonly<Record<WorkloadName, Workload>> = {
  cloud: (density) =>
    grainGraph(
      { type: 'grain.source', params: { count: 64, partials: CLOUD.partials } },
      CLOUD.rate * density,
    ),
  bank: bankGraph,
  sample: (density) =>
    grainGraph({ type: 'grain.sample', params: { file: SAMPLE.file, count: 64 } }, SAMPLE.rate * density),
  patch: patchGraph,
};

/** Makes the recording that every engine granulates. */
export const recordingGraph: GraphDocument = {
  grainloom: 1,
  duration: 8,
  nodes: {
    noise: { type: 'signal.noise', params: { rate: 6, amplitude: 150, offset: 300 } },
    bank: { type: 'walsh.bank', params: { waveform: 'saw' } },
    level: { type: 'signal.gain', params: { gain: 0.5 } },
    out: { type: 'signal.output' },
  },
  links: ['noise.out -> bank.frequency', 'bank.out -> level.in', 'level.out -> out.in'],
};
