import { BLOCK_SIZE, channelOf, defineNode, fillBlocks, param, port } from '@grainloom/core';
import { readScale } from '@grainloom/formats';
import { endWithLongest } from './longest-input.ts';
import { gridOfScale, PitchGrid } from './pitch-grid.ts';

const RANGE = { min: -100_000, max: 100_000 };

export const signalQuantize = defineNode({
  type: 'signal.quantize',
  summary: 'Moves a signal to the nearest degree of a scale, so that a curve or a noise plays in key.',
  keywords: ['quantise', 'snap', 'key', 'mode'],
  details:
    'The lower degree wins a tie. The defaults and a Scala file are in semitones, so give it keys or a ' +
    'transposition, and not hertz. With no degrees the input passes unchanged.',
  inputs: { in: port.signal('The values to round.') },
  outputs: { out: port.signal('The nearest degree.') },
  params: {
    degrees: param.list({
      help: 'The steps of the scale above the root, in any order.',
      default: [0, 2, 4, 5, 7, 9, 11],
      ...RANGE,
      maxLength: 4096,
    }),
    root: param.number({ help: 'The value of degree 0.', default: 0, ...RANGE, slider: [0, 12] }),
    period: param.number({
      help: 'The interval at which the scale repeats, upwards and downwards.',
      default: 12,
      min: 1e-6,
      max: RANGE.max,
      slider: [1, 24],
    }),
    file: param.file({
      help: 'A Scala scale, which replaces the degrees and the period.',
      required: false,
      extensions: ['.scl'],
      live: true,
      read: (bytes, { warn }) => gridOfScale(readScale(bytes, warn)),
    }),
  },
  create: ({ inputs, params, controls, channels, clock, ticks }) => {
    const made: { degrees: readonly number[]; period: number; grid?: PitchGrid }[] = [];
    // An edit of the root or the period applies at once: its glide would pass through values outside the scale.
    const valueOf = (name: 'root' | 'period', channel: number, frame: number): number =>
      controls[name].linked ? controls[name].samples(channel)[frame] : params[name];

    const gridAt = (channel: number, frame: number): PitchGrid | undefined => {
      const degrees = controls.degrees.at((clock.frame + frame) / clock.sampleRate);
      const period = valueOf('period', channel, frame);
      if (made[channel]?.degrees !== degrees || made[channel].period !== period) {
        made[channel] = {
          degrees,
          period,
          grid: degrees.length > 0 ? new PitchGrid(degrees, period) : undefined,
        };
      }
      return made[channel].grid;
    };

    const out = fillBlocks(ticks, channels, (block) => {
      block.channels.forEach((output, channel) => {
        const input = channelOf(inputs.in.current, channel);
        const gridMoves = controls.degrees.arrivals.length > 0 || !controls.period.isSteady(channel);
        const isSteady = !gridMoves && inputs.in.isSteady(channel) && controls.root.isSteady(channel);
        let grid: PitchGrid | undefined;
        for (let frame = 0; frame < (isSteady ? 1 : BLOCK_SIZE); frame++) {
          if (frame === 0 || gridMoves) grid = params.file ?? gridAt(channel, frame);
          const root = valueOf('root', channel, frame);
          output[frame] = grid ? root + grid.nearest(input[frame] - root) : input[frame];
        }
        if (isSteady) output.fill(output[0]);
      });
      const ending = endWithLongest(block, [inputs.in]);
      const mayMove = [controls.degrees, controls.root, controls.period].some(
        ({ linked, ended }) => linked && !ended,
      );
      if (!mayMove) return ending;
      block.frames = BLOCK_SIZE;
      return undefined;
    });
    return { out };
  },
});
