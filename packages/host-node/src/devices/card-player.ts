import { BLOCK_SIZE, messageOf } from '@grainloom/core';
import type { CardWish, FromCard, OpenedCard } from './card-messages.ts';
import { chooseDevice } from './choose-device.ts';
import { rateConverter } from './rate-converter.ts';
import { Schedule, steadySeconds } from './sound-device.ts';
import { devicesOf, webAudio, type AudioContext, type DeviceInfo } from './web-audio.ts';

/** The buffer that is asked of the card. The package's own choice is too short for most of them. */
const PERIOD_SECONDS = 0.01;
const HEAD_START_FRAMES = 4 * BLOCK_SIZE;
const POLL_MILLISECONDS = 2;
/** Three seconds, counted in polls so that a computer's sleep does not count. */
const STALLED_POLLS = 1500;
const REPORT_SECONDS = 0.01;
const INPUT_FRAMES = 512;

async function find(name: string | undefined, kind: DeviceInfo['kind']): Promise<DeviceInfo | undefined> {
  if (name === undefined) return undefined;
  const devices = await devicesOf(kind);
  const labels = devices.map(({ label }) => label);
  return devices[chooseDevice(name, labels, kind === 'audioinput' ? 'sound input' : 'sound output')];
}

/** Queues buffers on a sound card, which plays them on its own thread. An AudioWorklet would stall under load. */
export class CardPlayer {
  readonly opened: OpenedCard;
  readonly #schedule = new Schedule(HEAD_START_FRAMES);
  readonly #convert: ReturnType<typeof rateConverter>;
  /** The microphone's nodes fall silent if they are garbage collected. */
  readonly #kept: unknown[] = [];
  /** The latest step of the card's clock, which does not move smoothly. */
  #tick = { frame: 0, at: steadySeconds() };
  #reportedAt = 0;
  #stillPolls = 0;

  private constructor(
    private readonly context: AudioContext,
    private readonly wish: CardWish,
    name: string,
    private readonly send: (message: FromCard) => void,
  ) {
    const { destination } = context;
    const hasAll = wish.channelCount > 2 && wish.channelCount <= destination.maxChannelCount;
    if (hasAll)
      Object.assign(destination, { channelCount: wish.channelCount, channelInterpretation: 'discrete' });
    this.opened = { name, channelCount: hasAll ? wish.channelCount : 2 };
    this.#convert = rateConverter(wish.sampleRate, context.sampleRate);
    setInterval(() => this.#poll(), POLL_MILLISECONDS);
  }

  static async open(wish: CardWish, send: (message: FromCard) => void): Promise<CardPlayer> {
    const { AudioContext } = webAudio();
    const device = await find(wish.name, 'audiooutput');
    let context: AudioContext;
    try {
      // A card that lacks this rate keeps its own.
      context = new AudioContext({
        sampleRate: wish.sampleRate,
        sinkId: device?.deviceId,
        latencyHint: PERIOD_SECONDS,
      });
    } catch (error) {
      const message = `no sound device could be opened (${messageOf(error)}). --list-devices shows those that there are.`;
      throw new Error(message, { cause: error });
    }
    return new CardPlayer(context, wish, device?.label ?? 'the default device', send);
  }

  write(sound: readonly Float32Array[]): void {
    const { context } = this;
    const channels = this.#convert(sound);
    const [{ length }] = channels;
    if (length === 0) return;
    const buffer = context.createBuffer(channels.length, length, context.sampleRate);
    channels.forEach((samples, channel) => buffer.copyToChannel(samples, channel));
    const source = context.createBufferSource();
    source.buffer = buffer;
    source.connect(context.destination);
    const { dropouts } = this.#schedule;
    source.start(this.#schedule.add(length, this.#readClock()) / context.sampleRate);
    if (this.#schedule.dropouts > dropouts) this.#report();
  }

  async listen(name: string | undefined, channelCount: number): Promise<void> {
    const { context } = this;
    const device = await find(name, 'audioinput');
    const isWide = channelCount > 2;
    const audio = {
      sampleRate: context.sampleRate,
      ...(device && { deviceId: device.deviceId }),
      ...(isWide && { channelCount }),
    };
    const stream = await webAudio().mediaDevices.getUserMedia({ audio });
    const source = context.createMediaStreamSource(stream);
    const tap = context.createScriptProcessor(INPUT_FRAMES, channelCount, 1);
    if (isWide) tap.channelInterpretation = 'discrete';
    const convert = rateConverter(context.sampleRate, this.wish.sampleRate);
    tap.onaudioprocess = ({ inputBuffer }) => {
      const channels = Array.from({ length: channelCount }, () => new Float32Array(inputBuffer.length));
      channels.forEach((samples, channel) => inputBuffer.copyFromChannel(samples, channel));
      this.send({ type: 'sound', channels: [...convert(channels)] });
    };
    source.connect(tap);
    tap.connect(context.destination);
    this.#kept.push(stream, source, tap);
  }

  close(): Promise<void> {
    return this.context.close();
  }

  #readClock(): number {
    const frame = Math.round(this.context.currentTime * this.context.sampleRate);
    if (frame === this.#tick.frame) return frame;
    this.#tick = { frame, at: steadySeconds() };
    this.#stillPolls = 0;
    return frame;
  }

  #poll(): void {
    this.#readClock();
    if (++this.#stillPolls === STALLED_POLLS) this.send({ type: 'stalled' });
    if (this.#tick.at >= this.#reportedAt + REPORT_SECONDS) this.#report();
  }

  #report(): void {
    const { frame, at } = this.#tick;
    const taken = this.#schedule.takenBy(frame);
    if (taken === undefined) return;
    this.#reportedAt = at;
    const { dropouts } = this.#schedule;
    this.send({ type: 'clock', takenSeconds: taken / this.context.sampleRate, at, dropouts });
  }
}
