import { BLOCK_SIZE, channelOf, defineNode, param, port, type NumberControl } from '@grainloom/core';
import { Reverb, Workbench, type ControlSlot } from '@grainloom/dsp';
import { sin } from '@grainloom/maths';
import { fillWithTail } from './fill-with-tail.ts';

/** About a second of 32-bit samples goes round in each channel. */
const BYTES_PER_HERTZ = 4;

const equalPower = (share: number): number => sin((share * Math.PI) / 2);

/** Loads the equal-power gains of the dry sound, or of the wet, for a mix. */
function loadGains(slot: ControlSlot, mix: NumberControl, channel: number, isWet: boolean): ControlSlot {
  const mixes = mix.view(channel);
  if (mix.isSteady(channel)) return slot.fill(equalPower(isWet ? mixes[0] : 1 - mixes[0]));
  const gains = slot.write();
  for (let frame = 0; frame < BLOCK_SIZE; frame++)
    gains[frame] = equalPower(isWet ? mixes[frame] : 1 - mixes[frame]);
  return slot;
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
  services: { bench: Workbench },
  memory: ({ channels, sampleRate }) => channels * sampleRate * BYTES_PER_HERTZ,
  create: ({
    inputs,
    controls: { decay, damping, mix },
    channels,
    clock,
    ticks,
    services: { bench },
    onStop,
  }) => {
    const reverbs = Array.from(
      { length: channels },
      (_, channel) => new Reverb(bench.kernels, clock.sampleRate, channel),
    );
    onStop(() => reverbs.forEach((reverb) => reverb.free()));
    const { signal: dry, other: wet } = bench;
    const out = fillWithTail(ticks, inputs.in, channels, (block) => {
      let tail = 0;
      for (let channel = 0; channel < channels; channel++) {
        const reverb = reverbs[channel];
        reverb.tune(decay.view(channel)[0], damping.view(channel)[0]);
        if (reverb.process(dry.load(channelOf(inputs.in.current, channel)), wet)) tail = Infinity;
        dry.scale(loadGains(bench.factors, mix, channel, false), bench.offsets.fill(0));
        dry.mix(wet, loadGains(bench.controls[0], mix, channel, true), 1);
        dry.send(block, channel);
      }
      return tail;
    });
    return { out };
  },
});
