import { BLOCK_SIZE, channelOf, defineNode, param, port } from '@grainloom/core';
import { Reverb } from '@grainloom/dsp';
import { sin } from '@grainloom/maths';
import { fillWithTail } from './fill-with-tail.ts';

/** About a second of 32-bit samples goes round in each channel. */
const BYTES_PER_HERTZ = 4;

const equalPower = (share: number): number => sin((share * Math.PI) / 2);

/** Adds the dry sound to the wet, in place. */
function blend(dry: Float32Array, wet: Float32Array, mixes: Float64Array): void {
  let mix = NaN;
  let dryGain = 0;
  let wetGain = 0;
  for (let frame = 0; frame < BLOCK_SIZE; frame++) {
    if (mixes[frame] !== mix) {
      mix = mixes[frame];
      dryGain = equalPower(1 - mix);
      wetGain = equalPower(mix);
    }
    wet[frame] = dryGain * dry[frame] + wetGain * wet[frame];
  }
}

export const signalReverb = defineNode({
  type: 'signal.reverb',
  summary: 'Puts a sound in a room or a hall.',
  details:
    'Each channel gets a different tail, so mix to stereo first for a wide one. It ends when the tail has died away.',
  inputs: { in: port.signal('The dry sound.') },
  outputs: { out: port.signal('The sound with its reverberation.') },
  params: {
    decay: param.number({
      help: 'How long the tail takes to fall by 60 dB. A longer one is no louder.',
      default: 2,
      min: 0.2,
      max: 100,
      unit: 's',
      scale: 'log',
      slider: [0.3, 20],
    }),
    damping: param.number({
      help: 'Darkens the tail: at 0 all frequencies last alike, and at 1 sound at 6 kHz dies up to eight times sooner.',
      default: 0.4,
      min: 0,
      max: 1,
    }),
    mix: param.number({
      help: 'From the dry sound alone to the reverberation alone, at equal power.',
      default: 0.25,
      min: 0,
      max: 1,
    }),
  },
  create: ({ inputs, controls: { decay, damping, mix }, channels, clock, ticks, holdMemory }) => {
    holdMemory(channels * clock.sampleRate * BYTES_PER_HERTZ);
    const reverbs = Array.from({ length: channels }, (_, channel) => new Reverb(clock.sampleRate, channel));
    const out = fillWithTail(ticks, inputs.in, channels, (block) => {
      let tail = 0;
      for (let channel = 0; channel < channels; channel++) {
        const reverb = reverbs[channel];
        const dry = channelOf(inputs.in.current, channel);
        reverb.tune(decay.samples(channel)[0], damping.samples(channel)[0]);
        reverb.process(dry, block.channels[channel]);
        if (reverb.isRinging) tail = Infinity;
        else block.channels[channel].fill(0);
        blend(dry, block.channels[channel], mix.samples(channel));
      }
      return tail;
    });
    return { out };
  },
});
