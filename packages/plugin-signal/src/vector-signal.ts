import {
  BLOCK_SIZE,
  defineNode,
  fillBlocks,
  InputError,
  LAST_BLOCK,
  LIMITS,
  param,
  port,
  type Clock,
  type Vector,
} from '@grainloom/core';
import { Workbench, type SignalSlot } from '@grainloom/dsp';

/** One bin of a stream of vectors, which moves in a straight line to its latest value. */
class GlidingBin {
  #from = 0;
  #to = 0;
  #start = 0;
  #duration = 0;
  #hasStarted = false;

  constructor(private readonly bin: number) {}

  /** The time from which it does not move. */
  get end(): number {
    return this.#start + this.#duration;
  }

  aimAt({ time, duration, values }: Vector): void {
    this.#from = this.#at(time);
    this.#to = values[this.bin] ?? 0;
    this.#start = time;
    this.#duration = this.#hasStarted ? Math.max(duration, 0) : 0;
    this.#hasStarted = true;
  }

  /** Draws these frames of the clock's block. */
  draw(slot: SignalSlot, start: number, end: number, clock: Clock): void {
    const heldFrom = this.#duration > 0 ? Math.min(Math.max(clock.offsetOf(this.end), start), end) : start;
    if (heldFrom > start)
      slot.drawRamp(start, heldFrom, clock, this.#start, this.#duration, this.#from, this.#to);
    if (heldFrom < end) slot.drawLine(heldFrom, end, this.#to, 0);
  }

  #at(time: number): number {
    if (this.#duration === 0 || time >= this.end) return this.#to;
    return this.#from + (Math.max(time - this.#start, 0) / this.#duration) * (this.#to - this.#from);
  }
}

export const vectorSignal = defineNode({
  type: 'vector.signal',
  summary:
    'Turns chosen bins of a vector stream into gliding signals: a histogram as a control for anything.',
  keywords: ['cv', 'unpack', 'extract', 'convert'],
  details:
    'It is 0 until the first vector, which applies at once. Each later one is reached by a linear ramp over its ' +
    'duration. When the stream has ended, it finishes the last ramp and holds.',
  inputs: { in: port.vector('The vectors to follow.') },
  outputs: { out: port.signal('One channel for each of the bins.') },
  params: {
    bins: param.list({
      help: 'The entries of the vector to follow, counted from 0.',
      default: [0],
      min: 0,
      max: 1_000_000,
      integer: true,
      maxLength: LIMITS.channels,
      fixed: true,
    }),
  },
  channels: ({ params }) => {
    if (params.bins.length > 0) return params.bins.length;
    throw new InputError('there is no bin to follow. Give at least one, as in [0].', { param: 'bins' });
  },
  services: { bench: Workbench },
  create: ({ inputs, params, channels, clock, ticks, services, listen, warn }) => {
    const glides = params.bins.map((bin) => new GlidingBin(bin));
    const slot = services.bench.signal;
    const highestBin = Math.max(...params.bins);
    const arrivals: Vector[] = [];
    listen(inputs.in, (vector) => {
      if (highestBin >= vector.values.length) {
        warn(`bin ${highestBin} is past the end of a vector, and reads as 0. Bins are counted from 0.`, {
          param: 'bins',
        });
      }
      arrivals.push(vector);
    });

    const out = fillBlocks(ticks, channels, (block) => {
      for (let channel = 0; channel < channels; channel++) {
        let drawn = 0;
        for (const vector of arrivals) {
          const offset = Math.min(clock.offsetOf(vector.time), BLOCK_SIZE);
          glides[channel].draw(slot, drawn, offset, clock);
          glides[channel].aimAt(vector);
          drawn = offset;
        }
        glides[channel].draw(slot, drawn, BLOCK_SIZE, clock);
        slot.send(block, channel);
      }
      arrivals.length = 0;
      block.frames = inputs.in.ended ? Math.min(clock.offsetOf(glides[0].end), BLOCK_SIZE) : BLOCK_SIZE;
      return block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
    });
    return { out };
  },
});
