import { BLOCK_SIZE, defineNode, fillBlocks, param, port } from '@grainloom/core';
import { PulseTrain } from './pulse-train.ts';

const pulsesPerSecond = (tempo: number, division: number): number => (tempo * division) / 60;

export const signalClock = defineNode({
  type: 'signal.clock',
  summary: 'Pulses at a tempo, straight or swung, to step a chain, an automaton or an envelope.',
  keywords: ['metronome', 'metro', 'bpm', 'tempo', 'beat', 'trigger'],
  details:
    'The first pulse rises at time 0, and a change of tempo carries on from the place in the beat. Each pulse is ' +
    'high for at least a frame, and falls before the next one rises.',
  outputs: {
    gate: port.signal('1 during a pulse, and 0 between pulses.'),
    rate: port.signal('Pulses a second.'),
  },
  params: {
    tempo: param.number({
      help: 'Beats a minute. At 0 the clock stands still.',
      default: 120,
      min: 0,
      max: 1200,
      unit: 'bpm',
      slider: [30, 240],
    }),
    division: param.number({
      help: 'Pulses in a beat: 4 gives sixteenth notes, 3 triplets, and 0.25 one pulse in four beats.',
      default: 4,
      min: 0.001,
      max: 96,
      slider: [1, 8],
    }),
    width: param.number({
      help: 'The duty cycle: the share of each period for which the gate is high.',
      default: 0.5,
      min: 0,
      max: 1,
    }),
    swing: param.number({
      help: 'Delays every second pulse by this share of a pulse. A third gives a triplet feel.',
      default: 0,
      min: 0,
      max: 0.99,
      slider: [0, 0.75],
    }),
  },
  channels: () => 1,
  create: ({ params, controls, clock, ticks }) => {
    const { sampleRate } = clock;
    const firstRate = pulsesPerSecond(params.tempo, params.division);
    const train = new PulseTrain(clock.frame, firstRate / sampleRate, params.swing);
    return {
      gate: fillBlocks(ticks, 1, ({ channels: [gate] }) => {
        const tempo = controls.tempo.samples();
        const division = controls.division.samples();
        const width = controls.width.samples();
        const swing = controls.swing.samples();
        for (let frame = 0; frame < BLOCK_SIZE; frame++) {
          const perFrame = pulsesPerSecond(tempo[frame], division[frame]) / sampleRate;
          gate[frame] = train.isHighAt(clock.frame + frame, perFrame, width[frame], swing[frame]) ? 1 : 0;
        }
      }),
      rate: fillBlocks(ticks, 1, ({ channels: [rate] }) => {
        const tempo = controls.tempo.samples();
        const division = controls.division.samples();
        for (let frame = 0; frame < BLOCK_SIZE; frame++)
          rate[frame] = pulsesPerSecond(tempo[frame], division[frame]);
      }),
    };
  },
});
