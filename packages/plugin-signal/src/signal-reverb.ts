import { BLOCK_SIZE, channelOf, defineNode, param, port, type NumberControl } from '@grainloom/core';
import { Reverb, Workbench, type ControlSlot } from '@grainloom/dsp';
import { sin } from '@grainloom/maths';
import { fillWithTail } from './fill-with-tail.ts';

/** About a second of 32-bit samples goes round in each channel. */
const BYTES_PER_HERTZ = 4;

/** The equal-power gain of the dry sound, or of the wet, as it follows a mix. */
class MixGain {
  #mix = NaN;
  #gain = 0;

  constructor(private readonly isWet: boolean) {}

  load(slot: ControlSlot, mix: NumberControl, channel: number): ControlSlot {
    const mixes = mix.view(channel);
    if (mix.isSteady(channel)) return slot.fill(this.#at(mixes[0]));
    const gains = slot.write();
    for (let frame = 0; frame < BLOCK_SIZE; frame++) gains[frame] = this.#at(mixes[frame]);
    return slot;
  }

  #at(mix: number): number {
    if (mix !== this.#mix) this.#gain = sin(((this.isWet ? mix : 1 - mix) * Math.PI) / 2);
    this.#mix = mix;
    return this.#gain;
  }
}

export const signalReverb = defineNode({
  type: 'signal.reverb',
  summary: 'Puts a sound in a room or a hall.',
  keywords: ['room', 'hall', 'space', 'ambience', 'plate'],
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
    const [dryGain, wetGain] = [new MixGain(false), new MixGain(true)];
    const out = fillWithTail(ticks, inputs.in, channels, (block) => {
      let tail = 0;
      for (let channel = 0; channel < channels; channel++) {
        const reverb = reverbs[channel];
        reverb.tune(decay.view(channel)[0], damping.view(channel)[0]);
        if (reverb.process(dry.load(channelOf(inputs.in.current, channel)), wet)) tail = Infinity;
        dry.scale(dryGain.load(bench.factors, mix, channel), bench.offsets.fill(0));
        dry.mix(wet, wetGain.load(bench.controls[0], mix, channel), 1);
        dry.send(block, channel);
      }
      return tail;
    });
    return { out };
  },
});
