import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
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

// Csound gets its fastest opcodes for the job: sines from a table with no interpolation, and grains that start on a
// block. It runs no Markov chain and no automaton.

const SINE = 'giWave ftgen 0, 0, 16384, 10, 1';

const table = (name: string, values: readonly number[]): string =>
  `${name} ftgen 0, 0, -${values.length}, -2, ${values.join(', ')}`;

function grainOrchestra(tables: string, rate: number, voice: string): string {
  return `
nchnls = 2
giWindow ftgen 0, 0, 4096, 20, 2
${tables}

instr Main
  kStarted init 0
  kDue = timeinsts() * ${rate}
  while kStarted < kDue do
    schedulek "Grain", 0, ${GRAIN_SECONDS}
    kStarted += 1
  od
endin

instr Grain
  iRatio = semitone(random:i(-12, 12))
  iAngle = random:i(0, $M_PI_2)
  aSound = ${voice} * oscili:a(0.005, 1 / p3, giWindow)
  outs aSound * cos(iAngle), aSound * sin(iAngle)
endin`;
}

const harmonics = Array.from({ length: CLOUD.partials }, (_, index) => 223 * (index + 1));

const patchVoice = (key: number): string => `
  aVoice, aTreble, aMiddle svfilter vco2:a(${PATCH.level}, ${hertzOf(key)}), kCutoff, 2
  aMix += aVoice * linseg:a(0, 0.01, 1, 0.2, 0.7)`;

const ORCHESTRAS: Readonly<Record<WorkloadName, (folder: string) => string>> = {
  cloud: () =>
    grainOrchestra(
      [SINE, table('giPartials', harmonics), table('giLevels', Array<number>(CLOUD.partials).fill(1))].join(
        '\n',
      ),
      CLOUD.rate,
      `adsynt(1, iRatio, giWave, giPartials, giLevels, ${CLOUD.partials})`,
    ),
  bank: () => `
nchnls = 1
${SINE}
giPartials ftgen 0, 0, -${BANK.partials}, -7, ${BANK.lowest}, ${BANK.partials}, ${BANK.lowest + BANK.spacing * BANK.partials}
giLevels ftgen 0, 0, -${BANK.partials}, -7, 0.001, ${BANK.partials}, 0.001

instr Main
  if metro(${BANK.rate}) == 1 then
    vrandh giLevels, 0.0005, kr, ${BANK.partials}, 0, 0.5, 0, 0.001
  endif
  out adsynt2(1, 1, giWave, giPartials, giLevels, ${BANK.partials})
endin`,
  sample: (folder) =>
    grainOrchestra(
      `giRecording ftgen 0, 0, 0, 1, ${JSON.stringify(join(folder, SAMPLE.file))}, 0, 0, 1`,
      SAMPLE.rate,
      'poscil3:a(1, iRatio * sr / ftlen(giRecording), giRecording, random:i(0, 0.9))',
    ),
  patch: () => `
nchnls = 2
${SINE}

instr Main
  kCutoff = ${PATCH.sweep.offset} + oscil:k(${PATCH.sweep.amplitude}, ${PATCH.sweep.frequency}, giWave)
  aMix = 0
${PATCH.keys.map(patchVoice).join('\n')}
  aWetLeft, aWetRight reverbsc aMix, aMix, 0.85, 8000
  outs aMix + 0.3 * aWetLeft, aMix + 0.3 * aWetRight
endin`,
};

/** Writes the workload into the folder, and returns the command that renders it. */
export function csoundCommand(workload: WorkloadName, folder: string): Command {
  const stem = join(folder, `${workload}-csound`);
  const instruments = `<CsInstruments>\nsr = 48000\nksmps = 128\n0dbfs = 1\n${ORCHESTRAS[workload](folder)}\n</CsInstruments>`;
  const score = `<CsScore>\ni "Main" 0 ${WORKLOAD_SECONDS}\n</CsScore>`;
  writeFileSync(`${stem}.csd`, `<CsoundSynthesizer>\n${instruments}\n${score}\n</CsoundSynthesizer>\n`);
  return ['csound', '-d', '-m0', '-O', 'null', '-W', '-f', '-o', `${stem}.wav`, `${stem}.csd`];
}
