import { cos, log } from '@grainloom/maths';

const TWO_TO_MINUS_32 = 2 ** -32;

function scramble(word: number): number {
  let mixed = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/**
 * A seeded stream of random numbers (sfc32). It is ours, not a library's, because saved graphs must
 * sound the same in every release.
 */
export class Random {
  readonly #key: string;
  readonly #state = Int32Array.of(0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98);

  constructor(key: string) {
    this.#key = key;
    const state = this.#state;
    for (let index = 0; index < key.length; index++) {
      for (let lane = 0; lane < 4; lane++) {
        state[lane] = scramble(state[lane] + key.charCodeAt(index)) + state[(lane + 1) & 3];
      }
    }
    for (let round = 0; round < 16; round++) this.uint32();
  }

  /** An independent stream that depends on the name, and not on what this one has drawn. */
  fork(name: string): Random {
    return new Random(`${this.#key}\u0000${name}`);
  }

  uint32(): number {
    const state = this.#state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    state[3]++;
    return result >>> 0;
  }

  /** Uniform in [0, 1). */
  next(): number {
    return this.uint32() * TWO_TO_MINUS_32;
  }

  /** Uniform in [low, high). */
  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** A whole number from 0 to count - 1. */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }

  /** Normal, with mean 0 and standard deviation 1. */
  gaussian(): number {
    return Math.sqrt(-2 * log(1 - this.next())) * cos(2 * Math.PI * this.next());
  }
}
