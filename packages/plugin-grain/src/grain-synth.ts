import {
  BLOCK_SIZE,
  createBlock,
  defineNode,
  fillBlocks,
  frameAt,
  InputError,
  LAST_BLOCK,
  LIMITS,
  param,
  port,
  type Grain,
  type NumberControl,
} from '@grainloom/core';
import { GrainCloud, Kernels, WINDOW_NAMES, Workbench } from '@grainloom/dsp';
import { exp } from '@grainloom/maths';
import { GRAIN_LIMITS } from './limits.ts';

const BYTES_PER_PARTIAL = 112;
/** About 230 MB of oscillators. */
const MOST_PARTIALS_SOUNDING = 2 ** 21;
/** The time constant with which `compensate` follows the overlap. */
const OVERLAP_SECONDS = 0.03;

function refuseOverload(cloud: GrainCloud, grain: Grain): void {
  const limit =
    cloud.grainCount >= GRAIN_LIMITS.grainsSounding
      ? `${GRAIN_LIMITS.grainsSounding} grains`
      : cloud.partialCount + grain.partials.length > MOST_PARTIALS_SOUNDING &&
        `${MOST_PARTIALS_SOUNDING} partials`;
  if (!limit) return;
  const message = `more than the limit of ${limit} would sound at once. Lower the rate or the duration of the grains.`;
  throw new InputError(message, { port: 'grains' });
}

/** The gain, times a level that moves in a straight line over the block. */
function loadFactors(bench: Workbench, gain: NumberControl, from: number, to: number): void {
  bench.factors.load(gain, 0);
  if (from === 1 && to === 1) return;
  const factors = bench.factors.write();
  const slope = (to - from) / BLOCK_SIZE;
  for (let frame = 0; frame < BLOCK_SIZE; frame++) factors[frame] *= from + slope * frame;
}

export const grainSynth = defineNode({
  type: 'grain.synth',
  summary: 'Sounds each grain under a window, as a sum of sines or as its slice of a recording.',
  keywords: ['granular', 'granulator', 'cloud', 'synthesizer'],
  details:
    'It ends when its last grain has sounded. It leaves out partials too high for the sample rate. With x running from 0 to 1 through a grain, hann is ½ − ½ cos 2πx, and gaussian is a bell with a standard deviation of ⅙. tukey is flat in its middle half, with Hann slopes. expodec rises in the first 2% and decays as exp(−5x). gaussian and expodec are lowered to end on 0, and rectangle clicks.',
  inputs: { grains: port.grains('The grains to sound.') },
  outputs: { out: port.signal('The sound.') },
  params: {
    gain: param.number({ help: 'Scales the sound.', default: 1, min: -1000, max: 1000, slider: [0, 2] }),
    window: param.choice({ help: 'The shape of each grain in time.', options: WINDOW_NAMES, live: true }),
    emphasis: param.number({
      help: "How far a partial's membership scales its amplitude: 0 not at all, 1 wholly. Above 0, a slice of a recording sounds as its partials.",
      default: 0,
      min: 0,
      max: 1,
    }),
    channels: param.number({
      help: 'One ignores pan, two are left and right, and more form a ring.',
      default: 2,
      min: 1,
      max: LIMITS.channels,
      slider: [1, 8],
      integer: true,
      fixed: true,
    }),
    compensate: param.flag({
      help: 'Holds the loudness as grains overlap, by dividing by the square root of their number.',
      default: false,
      live: true,
    }),
  },
  services: { kernels: Kernels, bench: Workbench },
  channels: ({ params }) => params.channels,
  create: ({ inputs, params, controls, channels, clock, ticks, services, listen, holdMemory, onStop }) => {
    const { sampleRate } = clock;
    const cloud = new GrainCloud(services.kernels, channels, sampleRate);
    onStop(() => cloud.free());
    const { bench } = services;
    const sound = createBlock(channels).channels;
    let endFrame = 0;
    let overlap = 1;
    let level = 1;
    const follow = 1 - exp(-BLOCK_SIZE / (OVERLAP_SECONDS * sampleRate));
    const holdMemoryFor = (partials: number): void =>
      holdMemory(BYTES_PER_PARTIAL * partials + cloud.sliceBytes);

    listen(inputs.grains, (grain) => {
      const offset = clock.offsetOf(grain.time);
      const first = clock.frame + offset;
      const end = frameAt(grain.time + grain.duration, sampleRate);
      if (end <= first) return;
      refuseOverload(cloud, grain);
      holdMemoryFor(cloud.partialCount + grain.partials.length);
      const age = first / sampleRate - grain.time;
      cloud.add(grain, {
        offset,
        age,
        frames: end - first,
        window: params.window,
        emphasis: params.emphasis,
      });
      endFrame = Math.max(endFrame, end);
    });

    const out = fillBlocks(ticks, channels, (block) => {
      const sounding = cloud.render(sound);
      holdMemoryFor(cloud.partialCount);
      overlap += follow * ((params.compensate ? Math.max(sounding, 1) : 1) - overlap);
      const before = level;
      level = 1 / Math.sqrt(overlap);
      block.frames = Math.min(Math.max(endFrame - clock.frame, 0), BLOCK_SIZE);
      loadFactors(bench, controls.gain, before, level);
      for (let channel = 0; channel < channels; channel++) {
        // A grain that was computed at a lower rate rings faintly after its end.
        if (block.frames < BLOCK_SIZE) sound[channel].fill(0, block.frames);
        bench.signal.load(sound[channel]).scale(bench.factors, bench.offsets.fill(0)).send(block, channel);
      }
      return inputs.grains.ended && block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
    });
    return { out };
  },
});
