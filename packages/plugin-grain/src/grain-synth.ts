import {
  BLOCK_SIZE,
  defineNode,
  fillBlocks,
  frameAt,
  InputError,
  LAST_BLOCK,
  LIMITS,
  param,
  port,
  type Grain,
} from '@grainloom/core';
import { GrainCloud, Kernels, WINDOW_NAMES } from '@grainloom/dsp';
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

export const grainSynth = defineNode({
  type: 'grain.synth',
  summary: 'Sounds each grain under a window, as a sum of sines or as its slice of a recording.',
  details: 'It ends when its last grain has sounded. It leaves out partials too high for the sample rate.',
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
  services: { kernels: Kernels },
  channels: ({ params }) => params.channels,
  create: ({ inputs, params, controls, channels, clock, ticks, services, listen, holdMemory, onStop }) => {
    const { sampleRate } = clock;
    const cloud = new GrainCloud(services.kernels, channels, sampleRate);
    onStop(() => cloud.free());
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
      const sounding = cloud.render(block.channels);
      holdMemoryFor(cloud.partialCount);
      overlap += follow * ((params.compensate ? Math.max(sounding, 1) : 1) - overlap);
      const slope = (1 / Math.sqrt(overlap) - level) / BLOCK_SIZE;
      const gain = controls.gain.samples();
      for (const samples of block.channels) {
        for (let frame = 0; frame < BLOCK_SIZE; frame++)
          samples[frame] *= gain[frame] * (level + slope * frame);
      }
      level += slope * BLOCK_SIZE;
      block.frames = Math.min(Math.max(endFrame - clock.frame, 0), BLOCK_SIZE);
      return inputs.grains.ended && block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
    });
    return { out };
  },
});
