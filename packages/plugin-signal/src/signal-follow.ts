import { BLOCK_SIZE, channelOf, defineNode, param, port, type NumberSpec } from '@grainloom/core';
import { exp } from '@grainloom/maths';
import { fillWithTail } from './fill-with-tail.ts';

/** 100 dB below full scale. */
const SETTLED = 1e-5;
const NEGLIGIBLE = 1e-20;

const timeParam = (help: string, seconds: number): NumberSpec =>
  param.number({ help, default: seconds, min: 0, max: 60, unit: 's', scale: 'log', slider: [0.001, 5] });

/** A peak detector and then a smoother, so that a steady tone reads its amplitude whatever the attack. */
class Follower {
  #peak = 0;
  #level = 0;

  /** `attack` and `release` are the shares of a gap that are left after a frame. */
  process(input: Float32Array, output: Float32Array, attack: number, release: number): void {
    let peak = this.#peak;
    let level = this.#level;
    for (let frame = 0; frame < BLOCK_SIZE; frame++) {
      const size = Math.abs(input[frame]);
      peak = Math.max(size, size + (peak - size) * release);
      level = Math.min(peak, peak + (level - peak) * attack);
      output[frame] = level;
    }
    this.#peak = peak < NEGLIGIBLE ? 0 : peak;
    this.#level = level < NEGLIGIBLE ? 0 : level;
  }

  /** Comes to rest on a level, if it is as good as there. Returns whether it has. */
  settleOn(level: number): boolean {
    if (Math.max(Math.abs(this.#level - level), Math.abs(this.#peak - level)) > SETTLED) return false;
    this.#peak = this.#level = level;
    return true;
  }
}

export const signalFollow = defineNode({
  type: 'signal.follow',
  summary: 'An envelope follower: lets the level of one sound move the parameters of another.',
  keywords: ['envelope follower', 'rms', 'sidechain', 'ducking', 'amplitude'],
  details:
    'It follows the peaks, so a steady tone gives about its amplitude. Both times are time constants, in which ' +
    '63% of the way is covered. It ends when it has settled after its input.',
  inputs: { in: port.signal('The sound to follow.') },
  outputs: { out: port.signal('The level of each channel.') },
  params: {
    attack: timeParam('How slowly the level rises.', 0.01),
    release: timeParam('How slowly it falls.', 0.1),
  },
  create: ({ inputs, controls: { attack, release }, channels, clock, ticks }) => {
    const followers = Array.from({ length: channels }, () => new Follower());
    const shareLeft = (seconds: number): number => (seconds > 0 ? exp(-1 / (seconds * clock.sampleRate)) : 0);
    const out = fillWithTail(ticks, inputs.in, channels, (block, isInputAtRest) => {
      let tail = 0;
      followers.forEach((follower, channel) => {
        const input = channelOf(inputs.in.current, channel);
        const output = block.channels[channel];
        const restingLevel = Math.abs(input[BLOCK_SIZE - 1]);
        if (isInputAtRest && follower.settleOn(restingLevel)) return void output.fill(restingLevel);
        tail = Infinity;
        follower.process(
          input,
          output,
          shareLeft(attack.samples(channel)[0]),
          shareLeft(release.samples(channel)[0]),
        );
      });
      return tail;
    });
    return { out };
  },
});
