import {
  BLOCK_SIZE,
  channelOf,
  defineNode,
  fillBlocks,
  LAST_BLOCK,
  param,
  port,
  type NumberSpec,
  type OutputBlock,
} from '@grainloom/core';
import { nextEdge, Workbench } from '@grainloom/dsp';
import { Adsr } from './adsr.ts';

const timeParam = (help: string, seconds: number): NumberSpec =>
  param.number({ help, default: seconds, min: 0, max: 3600, unit: 's', scale: 'log', slider: [0.001, 10] });

export const signalAdsr = defineNode({
  type: 'signal.adsr',
  summary: 'A smooth envelope of attack, decay, sustain and release, for each channel of a gate.',
  keywords: ['envelope', 'eg', 'contour'],
  details:
    'Each stage is a curve that starts from the present level and arrives in exactly its time. ' +
    'It ends on 0, once the gate has ended and every channel has released.',
  inputs: {
    gate: port.signal('A rise above 0 starts the attack, and a fall starts the release.'),
    trigger: port.signal('A rise under a high gate starts the attack again.', { optional: true }),
  },
  outputs: { out: port.signal('The envelope, from 0 to 1.') },
  params: {
    attack: timeParam('The time to rise to 1.', 0.01),
    decay: timeParam('The time to fall from there to the sustain level.', 0.2),
    sustain: param.number({ help: 'The level while the gate stays high.', default: 0.7, min: 0, max: 1 }),
    release: timeParam('The time to fall to 0 after the gate does.', 0.3),
  },
  services: { bench: Workbench },
  create: ({ inputs, controls: { attack, decay, sustain, release }, channels, clock, ticks, services }) => {
    const envelopes = Array.from({ length: channels }, () => new Adsr(clock.sampleRate));
    const slot = services.bench.signal;
    const times = [attack, decay, release];

    /** Most voices are at rest or sustained in most blocks. Returns whether this one is, and has been sent. */
    const holdChannel = (block: OutputBlock, channel: number): boolean => {
      const { gate, trigger } = inputs;
      const envelope = envelopes[channel];
      if (gate.ended || !gate.isSteady(channel) || !trigger.isSteady(channel) || !sustain.isSteady(channel))
        return false;
      envelope.follow(channelOf(gate.current, channel)[0] > 0, channelOf(trigger.current, channel)[0] > 0);
      if (!envelope.isWaiting) return false;
      envelope.sustain = sustain.view(channel)[0];
      block.hold(channel, envelope.wait());
      return true;
    };

    /** Returns the frame from which the channel is at rest. */
    const drawChannel = (block: OutputBlock, channel: number, gateFrames: number): number => {
      const envelope = envelopes[channel];
      const gate = channelOf(inputs.gate.current, channel);
      const trigger = channelOf(inputs.trigger.current, channel);
      const isSet = times.every((control) => control.isSteady(channel)) && sustain.isSteady(channel);
      let restsFrom = 0;
      for (let start = 0, end = 0; start < BLOCK_SIZE; start = end) {
        end = isSet ? (start < gateFrames ? gateFrames : BLOCK_SIZE) : start + 1;
        if (!inputs.gate.isSteady(channel)) end = nextEdge(gate, start, end);
        if (!inputs.trigger.isSteady(channel)) end = nextEdge(trigger, start, end);
        envelope.attack = attack.view(channel)[start];
        envelope.decay = decay.view(channel)[start];
        envelope.sustain = sustain.view(channel)[start];
        envelope.release = release.view(channel)[start];
        envelope.follow(start < gateFrames && gate[start] > 0, trigger[start] > 0);
        const soundsUntil = envelope.draw(slot, start, end);
        if (soundsUntil > start) restsFrom = soundsUntil;
      }
      slot.send(block, channel);
      return restsFrom;
    };

    const out = fillBlocks(ticks, channels, (block) => {
      const gateFrames = inputs.gate.ended ? inputs.gate.current.frames : BLOCK_SIZE;
      block.frames = gateFrames;
      for (let channel = 0; channel < channels; channel++) {
        if (!holdChannel(block, channel))
          block.frames = Math.max(block.frames, drawChannel(block, channel, gateFrames));
      }
      return block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
    });
    return { out };
  },
});
