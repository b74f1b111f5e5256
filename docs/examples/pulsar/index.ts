import { BLOCK_SIZE, defineNode, fillBlocks, frameAt, LAST_BLOCK, maths, param, port } from 'grainloom';
import type { Grain } from 'grainloom';
import { Panner, WINDOW_NAMES, WINDOWS } from 'grainloom/dsp';

/** A pulsaret, this long after its start: each partial is a formant, which sounds for a few cycles. */
function pulsaret({ partials }: Grain, seconds: number, cycles: number, period: number): number {
  let sum = 0;
  for (const { frequency, amplitude } of partials) {
    const across = seconds / Math.min(cycles / frequency, period);
    if (across < 1) sum += amplitude * WINDOWS.hann(across) * maths.sin(2 * Math.PI * frequency * seconds);
  }
  return sum;
}

/** Pulsar synthesis, after Curtis Roads. */
export const pulsar = defineNode({
  type: 'pulsar.synth',
  summary: 'Sounds each grain as a train of pulsars, with its partials as the formants.',
  inputs: { grains: port.grains('The grains to sound.') },
  outputs: { out: port.signal('The sound, in stereo.') },
  params: {
    rate: param.number({ help: 'The fundamental.', default: 55, min: 1, max: 999, unit: 'Hz' }),
    cycles: param.number({ help: 'The cycles of a formant in each pulsar.', default: 4, min: 1, max: 32 }),
    window: param.choice({ help: 'The shape of each train in time.', options: WINDOW_NAMES }),
  },
  channels: () => 2,
  create({ inputs, params, clock, ticks, listen }) {
    const panner = new Panner(2);
    const trains = new Set<{ grain: Grain; period: number; cycles: number }>();
    let end = 0;
    listen(inputs.grains, (grain) => {
      const partials = grain.partials.filter(({ frequency }) => frequency < clock.sampleRate / 2);
      trains.add({ grain: { ...grain, partials }, period: 1 / params.rate, cycles: params.cycles });
      end = Math.max(end, frameAt(grain.time + grain.duration, clock.sampleRate));
    });
    const out = fillBlocks(ticks, 2, (block) => {
      const [left, right] = block.channels.map((samples) => samples.fill(0));
      for (const train of trains) {
        const { grain, period, cycles } = train;
        const { firstGain, secondGain } = panner.moveTo(grain.pan);
        const last = clock.offsetOf(grain.time + grain.duration);
        for (let frame = clock.offsetOf(grain.time); frame < Math.min(last, BLOCK_SIZE); frame++) {
          const age = Math.max((clock.frame + frame) / clock.sampleRate - grain.time, 0);
          const at = grain.reversed ? grain.duration - age : age;
          const level = grain.gain * WINDOWS[params.window](at / grain.duration);
          const sample = level * pulsaret(grain, at % period, cycles, period);
          left[frame] += firstGain * sample;
          right[frame] += secondGain * sample;
        }
        if (last <= BLOCK_SIZE) trains.delete(train);
      }
      block.frames = Math.min(Math.max(end - clock.frame, 0), BLOCK_SIZE);
      return inputs.grains.ended && block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
    });
    return { out };
  },
});
