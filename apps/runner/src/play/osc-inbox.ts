import { describeProblem, quote } from '@grainloom/core';
import type { LiveRun } from '@grainloom/host/live';
import { problemsOf } from '../terminal/failure.ts';
import { obey } from './osc-commands.ts';
import { readPacket, type OscMessage } from './osc-packets.ts';

const MOST_WAITING = 2000;
const LONGEST_WAIT_SECONDS = 60;
const FLOOD = 'messages come faster than they can be followed, and some are dropped. Send fewer.';

/** Holds packets until there is time for them, so that a flood cannot starve the sound. */
export class OscInbox {
  readonly #packets: Buffer[] = [];
  #reading: ReturnType<typeof readPacket> | undefined;
  /** Messages whose time tag is still in the future, earliest first. */
  readonly #early: OscMessage[] = [];

  constructor(
    private readonly live: LiveRun,
    private readonly warn: (message: string) => void,
  ) {}

  /** In a flood the oldest packets are dropped, so that a fader's final position is kept. */
  add(packet: Buffer): void {
    if (this.#packets.push(packet) <= MOST_WAITING) return;
    this.#packets.shift();
    this.warn(`OSC: ${FLOOD}`);
  }

  /** Follows messages for about so long. */
  work(milliseconds: number): void {
    const deadline = performance.now() + milliseconds;
    do {
      const message = this.#next();
      if (!message) return;
      if (message instanceof Error) this.warn(`OSC: ${message.message}`);
      else if (message.dueAt > Date.now()) this.#keep(message);
      else
        obey(this.live, message).catch((error) =>
          this.#refuse(message, describeProblem(problemsOf(error)[0])),
        );
    } while (performance.now() < deadline);
  }

  #next(): OscMessage | Error | undefined {
    if (this.#early.length > 0 && this.#early[0].dueAt <= Date.now()) return this.#early.shift();
    for (;;) {
      const message = this.#reading?.next().value;
      if (message) return message;
      const packet = this.#packets.shift();
      if (!packet) return undefined;
      this.#reading = readPacket(packet);
    }
  }

  #keep(message: OscMessage): void {
    const early = this.#early;
    if (message.dueAt > Date.now() + 1000 * LONGEST_WAIT_SECONDS)
      this.#refuse(
        message,
        `its time is more than ${LONGEST_WAIT_SECONDS} s ahead. Check the sender's clock.`,
      );
    else if (early.length >= MOST_WAITING) this.warn(`OSC: ${FLOOD}`);
    else early.splice(early.findLastIndex(({ dueAt }) => dueAt <= message.dueAt) + 1, 0, message);
  }

  #refuse({ address }: OscMessage, reason: string): void {
    this.warn(`OSC ${quote(address)} is ignored: ${reason}`);
  }
}
