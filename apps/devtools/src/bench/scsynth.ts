import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scoreLine, SynthDefinition, type Wire } from './scsynth-files.ts';
import type { Command } from './timing.ts';
import {
  BANK,
  CLOUD,
  GRAIN_SECONDS,
  hertzOf,
  PATCH,
  SAMPLE,
  WORKLOAD_SECONDS,
  type WorkloadName,
} from './workloads.ts';

// SuperCollider gets its own grain units and its fastest sine. It runs no Markov chain and no automaton.

const HANN = -1;
const CUBIC = 4;
const MOST_GRAINS = 512;
const RECORDING_BUFFER = 0;
/** A message that holds more is too long for the score. */
const PARTIALS_IN_DEFINITION = 64;

type GrainUnits = (synth: SynthDefinition, wires: { trigger: Wire; ratio: Wire; pan: Wire }) => Wire[][];

function grainSynth(rate: number, addUnits: GrainUnits): SynthDefinition {
  const synth = new SynthDefinition('grains');
  const [trigger] = synth.add('Impulse', 'audio', [rate, 0]);
  const [ratio] = synth.add('TExpRand', 'audio', [0.5, 2, trigger]);
  const [pan] = synth.add('TRand', 'audio', [-1, 1, trigger]);
  for (const pair of addUnits(synth, { trigger, ratio, pan })) {
    synth.add('Out', 'audio', [0, ...pair.map((side) => synth.times('audio', side, 0.005))], 0);
  }
  return synth;
}

function bankSynth(group: number): SynthDefinition {
  const synth = new SynthDefinition(`bank${group}`);
  let [sum] = synth.add('DC', 'audio', [0]);
  for (let index = 0; index < PARTIALS_IN_DEFINITION; index++) {
    const frequency = BANK.lowest + BANK.spacing * (group * PARTIALS_IN_DEFINITION + index);
    const [sine] = synth.add('FSinOsc', 'audio', [frequency, 0]);
    const level = synth.times('control', synth.add('LFNoise1', 'control', [BANK.rate])[0], 0.002);
    [sum] = synth.add('MulAdd', 'audio', [sine, level, sum]);
  }
  synth.add('Out', 'audio', [0, sum], 0);
  return synth;
}

/** The sweep and the envelopes move once a block, as is usual there. */
function patchSynth(): SynthDefinition {
  const synth = new SynthDefinition('patch');
  const { frequency, amplitude, offset } = PATCH.sweep;
  const [sweep] = synth.add('SinOsc', 'control', [frequency, 0]);
  const [cutoff] = synth.add('MulAdd', 'control', [sweep, amplitude, offset]);
  let [sum] = synth.add('DC', 'audio', [0]);
  for (const key of PATCH.keys) {
    const [saw] = synth.add('Saw', 'audio', [hertzOf(key)]);
    const [voice] = synth.add('RLPF', 'audio', [saw, cutoff, 0.5]);
    const [envelope] = synth.add('Line', 'control', [0, PATCH.level, 0.01, 0]);
    [sum] = synth.add('MulAdd', 'audio', [voice, envelope, sum]);
  }
  synth.add('Out', 'audio', [0, ...synth.add('FreeVerb2', 'audio', [sum, sum, 0.3, 0.8, 0.5], 2)], 0);
  return synth;
}

const SYNTHS: Readonly<Record<WorkloadName, () => SynthDefinition[]>> = {
  cloud: () => [
    grainSynth(CLOUD.rate, (synth, { trigger, ratio, pan }) =>
      Array.from({ length: CLOUD.partials }, (_, index) => {
        const frequency = synth.times('audio', ratio, 223 * (index + 1));
        return synth.add('GrainSin', 'audio', [trigger, GRAIN_SECONDS, frequency, pan, HANN, MOST_GRAINS], 2);
      }),
    ),
  ],
  bank: () => Array.from({ length: BANK.partials / PARTIALS_IN_DEFINITION }, (_, group) => bankSynth(group)),
  sample: () => [
    grainSynth(SAMPLE.rate, (synth, { trigger, ratio, pan }) => {
      const [place] = synth.add('TRand', 'audio', [0, 0.9, trigger]);
      const inputs = [trigger, GRAIN_SECONDS, RECORDING_BUFFER, ratio, place, CUBIC, pan, HANN, MOST_GRAINS];
      return [synth.add('GrainBuf', 'audio', inputs, 2)];
    }),
  ],
  patch: () => [patchSynth()],
};

/** Writes the workload into the folder, and returns the command that renders it offline. */
export function scsynthCommand(workload: WorkloadName, folder: string): Command {
  const stem = join(folder, `${workload}-scsynth`);
  const score = [
    ...(workload === 'sample'
      ? [scoreLine(0, '/b_allocRead', RECORDING_BUFFER, join(folder, SAMPLE.file))]
      : []),
    ...SYNTHS[workload]().flatMap((synth) => [
      scoreLine(0, '/d_recv', synth.encode()),
      scoreLine(0, '/s_new', synth.name, -1, 0, 0),
    ]),
    scoreLine(WORKLOAD_SECONDS, '/c_set', 0, 0),
  ];
  writeFileSync(`${stem}.osc`, Buffer.concat(score));
  const options = `-V -1 -D 0 -z 128 -m 65536 -i 0 -o ${workload === 'bank' ? 1 : 2}`.split(' ');
  return ['scsynth', ...options, '-N', `${stem}.osc`, '_', `${stem}.wav`, '48000', 'WAV', 'float'];
}
