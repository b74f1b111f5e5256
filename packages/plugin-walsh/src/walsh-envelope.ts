import { BLOCK_SIZE, defineNode, param, port, type NumberSpec, type SignalBlock } from '@grainloom/core';
import { Workbench } from '@grainloom/dsp';
import { Subject, type Observable } from 'rxjs';
import { EnvelopeOutput } from './envelope-output.ts';
import { ENVELOPE_SHAPES, REST_SEGMENT, shapeOfWeights } from './envelope-shapes.ts';
import { EnvelopeVoice } from './envelope-voice.ts';

const outputs = {
  attack: port.signal('Rises during the attack, and is 0 from the sustain on.'),
  sustain: port.signal('1 from the end of the attack until the gate falls.'),
  decay: port.signal('Jumps to 1 when the gate falls, and falls to 0.'),
  attackSustain: port.signal('Rises, and stays at 1 until the gate falls.'),
  sustainDecay: port.signal('Jumps to 1 after the attack, and decays when the gate falls.'),
  attackDecay: port.signal('The attack and the decay, with 0 between them.'),
  trapezoid: port.signal('Rises, holds and decays: the usual envelope of a note.'),
  rest: port.signal('1 between the end of a decay and the next attack.'),
  custom: port.signal('The envelope that `weights` describes.'),
};
type OutputName = keyof typeof outputs;

function rampParam(help: string, seconds: number): NumberSpec {
  return param.number({
    help,
    default: seconds,
    min: 0,
    max: 3600,
    unit: 's',
    scale: 'log',
    slider: [0.001, 10],
  });
}

export const walshEnvelope = defineNode({
  type: 'walsh.envelope',
  summary: "Hutchins's envelope controller: seven envelopes at once from one gate.",
  keywords: ['adsr', 'eg', 'contour'],
  details:
    'It steps through 32 segments: 1 to 15 are the attack, it waits on 16 while the gate is high, 17 to 31 are ' +
    'the decay, and it rests on 32. A falling gate always starts the decay from the top. Once the gate has ' +
    'ended, it finishes decaying and ends. The last step takes 9.2 times `smoothing` to fade by 80 dB.',
  inputs: {
    gate: port.signal('Above 0 while a key is down. Each channel is a voice.'),
    trigger: port.signal('Restarts the attack when it rises above 0 under a high gate.', { optional: true }),
  },
  outputs,
  params: {
    attack: rampParam('The time from a rising gate to the sustain.', 0.05),
    decay: rampParam('The time from a falling gate to rest.', 0.5),
    smoothing: param.number({
      help: 'How slowly the level follows each step, as a time constant. At 0 it jumps.',
      default: 0.005,
      min: 0,
      max: 10,
      unit: 's',
      slider: [0, 0.1],
    }),
    weights: param.list({
      help: 'The weights of Wal(0), Wal(1), … over the 32 segments, for `custom`. Missing ones are 0.',
      min: -1e6,
      max: 1e6,
      maxLength: REST_SEGMENT,
      sizedBy: [REST_SEGMENT],
      startsWith: [1, 0],
    }),
  },
  services: { bench: Workbench },
  create: ({ inputs, controls, channels, clock, ticks, services, listen, isWanted }) => {
    const slot = services.bench.signal;
    const voices = Array.from(
      { length: channels },
      (_, channel) => new EnvelopeVoice(channel, controls, clock.sampleRate),
    );
    let weights = controls.weights.at(clock.time);
    const custom = new EnvelopeOutput(shapeOfWeights(weights), voices, slot);
    const envelopes = (Object.keys(outputs) as OutputName[]).map((name) => ({
      name,
      output: name === 'custom' ? custom : new EnvelopeOutput(ENVELOPE_SHAPES[name], voices, slot),
      blocks: new Subject<SignalBlock>(),
    }));

    const reshape = (next: readonly number[]): void => {
      if (next !== weights) custom.levels = shapeOfWeights(next);
      weights = next;
    };
    const renderCustom = (): void => {
      reshape(controls.weights.at(clock.time));
      let from = 0;
      for (const { time, values } of controls.weights.arrivals) {
        const to = clock.offsetOf(time);
        custom.render(from, to);
        reshape(values);
        from = to;
      }
      custom.render(from, BLOCK_SIZE);
    };

    listen(ticks, () => {
      const { gate, trigger } = inputs;
      const gateFrames = gate.ended ? gate.current.frames : BLOCK_SIZE;
      let end = gateFrames;
      for (let channel = 0; channel < channels; channel++) {
        voices[channel].advance(gate, gateFrames, trigger);
        end = Math.max(end, voices[channel].settledAt);
      }
      const isLast = end < BLOCK_SIZE;
      for (const { name, output, blocks } of envelopes) {
        // The last block always goes out, since a later link takes its held value.
        output.writes = isLast || isWanted(name);
        if (output === custom) renderCustom();
        else output.render(0, BLOCK_SIZE);
        if (isLast) output.snapToRest(end);
        if (output.writes) blocks.next(output.block);
        if (isLast) blocks.complete();
      }
    });
    const streams: Record<string, Observable<SignalBlock>> = Object.fromEntries(
      envelopes.map(({ name, blocks }) => [name, blocks]),
    );
    return streams as Record<OutputName, Observable<SignalBlock>>;
  },
});
