import { fork, type ChildProcess } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { InputError } from '@grainloom/core';
import type {
  CardClock,
  CardNames,
  CardQuestion,
  CardWish,
  FromCard,
  OpenedCard,
  ToCard,
} from './card-messages.ts';
import { steadySeconds, type SoundDevice } from './sound-device.ts';

/** How far the card's clock is trusted to run on between its reports. */
const LONGEST_GUESS_SECONDS = 0.5;
/** What a card may have taken and not yet played. */
const OWN_BUFFER_SECONDS = 0.1;
const LAST_WORDS_LENGTH = 1000;

/** Talks to the process of card-process.ts. */
class SoundCard implements SoundDevice {
  name = '';
  channelCount = 2;
  failure: Error | undefined;
  readonly #process: ChildProcess;
  #sampleRate = 0;
  #writtenSeconds = 0;
  #clock: CardClock | undefined;
  #lastWords = '';
  #asked: { resolve(value: unknown): void; reject(error: Error): void } | undefined;
  #hear: ((channels: Float32Array[]) => void) | undefined;

  constructor(program: string) {
    this.#process = fork(program, {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.#process.stderr?.on(
      'data',
      (text) => (this.#lastWords = (this.#lastWords + text).slice(-LAST_WORDS_LENGTH)),
    );
    this.#process.on('message', (message: FromCard) => this.#receive(message));
    this.#process.on('error', (error) => this.#fail(error.message));
    this.#process.on('close', (status, signal) =>
      this.#fail(
        /panicked at.*\n(.*)/.exec(this.#lastWords)?.[1] ?? `its driver ended with ${signal ?? status}`,
      ),
    );
  }

  get queuedSeconds(): number {
    if (!this.#clock) return this.#writtenSeconds;
    const { takenSeconds, at } = this.#clock;
    return this.#writtenSeconds - takenSeconds - Math.min(steadySeconds() - at, LONGEST_GUESS_SECONDS);
  }

  get dropouts(): number {
    return this.#clock?.dropouts ?? 0;
  }

  ask<Answer>(question: CardQuestion): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.#asked = { resolve, reject };
      this.#send(question);
    });
  }

  async open(wish: CardWish): Promise<void> {
    this.#sampleRate = wish.sampleRate;
    ({ name: this.name, channelCount: this.channelCount } = await this.ask<OpenedCard>({
      type: 'open',
      ...wish,
    }));
  }

  write(channels: readonly Float32Array[]): void {
    this.#writtenSeconds += channels[0].length / this.#sampleRate;
    this.#send({ type: 'sound', channels });
  }

  listen(
    name: string | undefined,
    channelCount: number,
    hear: (channels: Float32Array[]) => void,
  ): Promise<void> {
    this.#hear = hear;
    return this.ask({ type: 'listen', name, channelCount });
  }

  async close(): Promise<void> {
    if (this.#writtenSeconds > 0 && !this.failure)
      await setTimeout(1000 * (Math.max(this.queuedSeconds, 0) + OWN_BUFFER_SECONDS));
    if (this.failure) this.#process.kill('SIGKILL');
    else if (this.#process.connected) this.#process.disconnect();
  }

  /** A process that has gone is reported by its `close` event. */
  #send(message: ToCard): void {
    this.#process.send(message, () => {});
  }

  #receive(message: FromCard): void {
    if (message.type === 'clock') this.#clock = message;
    else if (message.type === 'sound') this.#hear?.(message.channels);
    else if (message.type === 'stalled') this.#fail('it takes no more sound');
    else if (message.type === 'answer') this.#asked?.resolve(message.value);
    else this.#asked?.reject(new (message.isBadInput ? InputError : Error)(message.message));
  }

  #fail(reason: string): void {
    this.failure ??= new Error(
      `the sound device has stopped (${reason}). Check its cable, or its sound server.`,
    );
    this.#asked?.reject(this.failure);
  }
}

/** `program` is the path of the built card-process.ts. */
export async function openSoundCard(program: string, wish: CardWish): Promise<SoundDevice> {
  const card = new SoundCard(program);
  try {
    await card.open(wish);
    return card;
  } catch (error) {
    await card.close();
    throw error;
  }
}

export function listSoundCards(program: string): Promise<CardNames> {
  const card = new SoundCard(program);
  return card.ask<CardNames>({ type: 'list' }).finally(() => card.close());
}
