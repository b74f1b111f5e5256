import { BLOCK_SIZE, defineNode, fillBlocks, param, port, type Random } from '@grainloom/core';
import { Workbench, type SignalSlot } from '@grainloom/dsp';
import { amplitudeParam, offsetParam } from './level-params.ts';

/** In frames, as in `frameAt`: a step that falls on a frame is not put off by a rounding error. */
const STEP_MARGIN = 1e-6;

/** Uniform random values from -1 to 1, passed through at any speed. */
class RandomValues {
  #current: number;
  #coming: number;
  #progress = 0;

  constructor(
    private readonly random: Random,
    private readonly glides: boolean,
  ) {
    this.#current = random.between(-1, 1);
    this.#coming = random.between(-1, 1);
  }

  /** The value of one frame, at `speed` values a frame. */
  next(speed: number): number {
    if (speed === 0 || speed >= 1) return this.random.between(-1, 1);
    if (this.#isDue(0, speed)) {
      this.#progress -= 1;
      this.#current = this.#coming;
      this.#coming = this.random.between(-1, 1);
    }
    const progress = this.#progress;
    this.#progress += speed;
    if (!this.glides) return this.#current;
    // An S-curve has no corners to hear, and never overshoots.
    return this.#current + (this.#coming - this.#current) * progress * progress * (3 - 2 * progress);
  }

  /** Whether a block at this speed would need no new value. */
  lastsBlock(speed: number): boolean {
    return speed > 0 && !this.#isDue(BLOCK_SIZE, speed);
  }

  /** Draws such a block as one piece of the curve. */
  drawBlock(slot: SignalSlot, speed: number, amplitude: number, offset: number): void {
    const at = this.#progress;
    const rise = this.glides ? (this.#coming - this.#current) * amplitude : 0;
    const first = this.#current * amplitude + offset + rise * at * at * (3 - 2 * at);
    const bend = rise * speed * speed;
    slot.drawLine(
      0,
      BLOCK_SIZE,
      first,
      6 * rise * speed * at * (1 - at),
      bend * (3 - 6 * at),
      -2 * bend * speed,
    );
    this.#progress += BLOCK_SIZE * speed;
  }

  #isDue(frames: number, speed: number): boolean {
    return this.#progress + frames * speed >= 1 - STEP_MARGIN * speed;
  }
}

export const signalNoise = defineNode({
  type: 'signal.noise',
  summary: 'White noise, or random values that step or glide at a rate.',
  keywords: ['random', 'drift', 'hiss', 'jitter', 'modulation'],
  details: 'The values are uniform, and independent in each channel of its controls.',
  outputs: { out: port.signal('The noise.') },
  params: {
    rate: param.number({
      help: 'New values a second, or 0 for white noise.',
      default: 0,
      min: 0,
      max: 192_000,
      unit: 'Hz',
      slider: [0, 50],
    }),
    motion: param.choice({
      help: 'Whether each value is held or leads smoothly to the next, when the rate is above 0.',
      options: ['stepped', 'gliding'],
    }),
    amplitude: amplitudeParam('The furthest that it goes to either side.'),
    offset: offsetParam('The value that it moves around.'),
  },
  services: { bench: Workbench },
  create: ({
    params,
    controls: { rate, amplitude, offset },
    channels,
    clock,
    random,
    ticks,
    services: { bench },
  }) => {
    const { sampleRate } = clock;
    const sources = Array.from(
      { length: channels },
      (_, channel) => new RandomValues(random.fork(`channel ${channel}`), params.motion === 'gliding'),
    );
    const out = fillBlocks(ticks, channels, (block) => {
      for (let channel = 0; channel < channels; channel++) {
        const source = sources[channel];
        const rates = rate.view(channel);
        const isSet = rate.isSteady(channel) && amplitude.isSteady(channel) && offset.isSteady(channel);
        if (isSet && source.lastsBlock(rates[0] / sampleRate)) {
          source.drawBlock(
            bench.signal,
            rates[0] / sampleRate,
            amplitude.view(channel)[0],
            offset.view(channel)[0],
          );
        } else {
          const wave = bench.controls[0];
          const values = wave.write();
          for (let frame = 0; frame < BLOCK_SIZE; frame++)
            values[frame] = source.next(rates[frame] / sampleRate);
          bench.signal.setScaled(
            wave,
            bench.factors.load(amplitude, channel),
            bench.offsets.load(offset, channel),
          );
        }
        bench.signal.send(block, channel);
      }
    });
    return { out };
  },
});
