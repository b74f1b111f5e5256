import { exp2 } from '@grainloom/maths';

/** A frame that is cut off or breaks the format. */
export class BadFrame extends Error {}

/** Reads bits, the most significant first. */
export class BitReader {
  #bit = 0;

  constructor(
    readonly bytes: Uint8Array,
    public offset: number,
  ) {}

  unsigned(count: number): number {
    let value = 0;
    for (let left = count; left > 0;) {
      const taken = Math.min(left, 8 - this.#bit);
      value = value * (1 << taken) + (this.#unreadBits() >> (8 - taken));
      this.#advance(taken);
      left -= taken;
    }
    return value;
  }

  signed(count: number): number {
    if (count === 0) return 0;
    const value = this.unsigned(count);
    return value >= exp2(count - 1) ? value - exp2(count) : value;
  }

  /** Counts the zeros before the next one. */
  unary(): number {
    for (let zeros = 0; ;) {
      const bits = this.#unreadBits();
      const run = bits === 0 ? 8 - this.#bit : Math.clz32(bits) - 24;
      zeros += run;
      this.#advance(bits === 0 ? run : run + 1);
      if (bits !== 0) return zeros;
    }
  }

  alignToByte(): void {
    if (this.#bit > 0) this.#advance(8 - this.#bit);
  }

  #unreadBits(): number {
    if (this.offset >= this.bytes.length) throw new BadFrame();
    return (this.bytes[this.offset]! << this.#bit) & 255;
  }

  #advance(count: number): void {
    this.offset += (this.#bit + count) >> 3;
    this.#bit = (this.#bit + count) & 7;
  }
}
