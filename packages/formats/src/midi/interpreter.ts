import { ChannelControls, CONTROLLER, PARAMETER } from './channel-controls.ts';
import { ChannelKeys, type Stroke } from './channel-keys.ts';
import { DeviceSettings } from './device-settings.ts';

/** What the controllers make of a note. */
export interface Expression {
  /** Semitones, from the wheel. */
  readonly bend: number;
  /** Semitones, from tuning messages. */
  readonly tuning: number;
  /** From 0 to 1: volume times expression. */
  readonly level: number;
}

export const isSameExpression = (a: Expression, b: Expression): boolean =>
  a.bend === b.bend && a.tuning === b.tuning && a.level === b.level;

export interface MidiListener {
  start(stroke: Stroke, expression: Expression): void;
  /** These strokes sound, and their expression may have changed. */
  move(strokes: Iterable<Stroke>, expressionOf: (stroke: Stroke) => Expression): void;
  end(stroke: Stroke): void;
}

interface Channel {
  readonly keys: ChannelKeys;
  controls: ChannelControls;
  /** In an MPE zone, the channel whose wheel, pedals and levels apply to this one too. */
  manager?: Channel;
}

export const STATUS = { noteOff: 0x80, noteOn: 0x90, controller: 0xb0, bend: 0xe0, exclusive: 0xf0 } as const;

const PEDAL_DOWN = 64;
const MPE_RANGES = { manager: 2 << 7, member: 48 << 7 };
/** The controllers that a zone's manager passes on. */
const ZONE_CONTROLLERS: ReadonlySet<number> = new Set([
  CONTROLLER.volume,
  CONTROLLER.expression,
  CONTROLLER.sustain,
  CONTROLLER.sostenuto,
]);
/** Switching General MIDI on, and its likes in Roland's GS and Yamaha's XG, whatever the device's number. */
const RESETS = /^(126,\d+,9,[13]$|65,\d+,66,18,64,0,127,0,|67,\d+,76,0,0,126,0$)/;

export const isNoteOn = ([status, , velocity]: readonly number[]): boolean =>
  (status & 0xf0) === STATUS.noteOn && velocity > 0;

export const isNoteOff = ([status, , velocity]: readonly number[]): boolean =>
  (status & 0xf0) === STATUS.noteOff || ((status & 0xf0) === STATUS.noteOn && velocity === 0);

/** The messages of the channel's mode lift its keys too. */
export const liftsAllKeys = (controller: number): boolean =>
  controller === CONTROLLER.allSoundOff || controller >= CONTROLLER.allNotesOff;

/** An instrument of 16 channels, which turns the messages of a file or of a live device into notes. */
export class MidiInterpreter {
  readonly #channels: readonly Channel[];
  #device: DeviceSettings;
  /** By track, channel and key. */
  readonly #endedByNextStroke = new Map<number, Stroke>();

  constructor(private readonly listener: MidiListener) {
    this.#channels = Array.from({ length: 16 }, () => ({
      keys: new ChannelKeys((stroke) => listener.end(stroke)),
      controls: new ChannelControls(),
    }));
    this.#device = new DeviceSettings(this.#channels);
  }

  isInZone(channel: number): boolean {
    return this.#channels[channel - 1].manager !== undefined;
  }

  /** A note-on that `mayLackOff` is lifted when its key is struck again. Any other waits for a note-off. */
  receive(message: readonly number[], { track = 0, mayLackOff = true } = {}): void {
    const [status, first, second] = message;
    if (status === STATUS.exclusive)
      return this.#receiveExclusive(message.slice(1).filter((byte) => byte < 128));
    if (message.length < 3) return;
    const channel = this.#channels[status & 15];
    if (isNoteOn(message)) {
      this.#press({ key: first, velocity: second / 127, track, channel: (status & 15) + 1 }, mayLackOff);
    } else if (isNoteOff(message)) channel.keys.lift(first, track);
    else if ((status & 0xf0) === STATUS.controller) this.#control(channel, first, second);
    else if ((status & 0xf0) === STATUS.bend) {
      channel.controls.wheel = (second << 7) | first;
      this.#move([channel, ...this.#membersOf(channel)]);
    }
  }

  /** Ends every note, and lifts the pedals. */
  silence(): void {
    for (const { keys } of this.#channels) {
      keys.sostenuto(false);
      keys.sustain(false);
      keys.liftAll();
    }
  }

  readonly #expressionOf = ({ key, channel }: Stroke): Expression => {
    const { controls, manager } = this.#channels[channel - 1];
    return {
      bend: controls.bend + (manager?.controls.bend ?? 0),
      tuning: this.#device.tuningOf(key, controls),
      level: controls.level * this.#device.level,
    };
  };

  #membersOf(manager: Channel): Channel[] {
    return this.#channels.filter((channel) => channel.manager === manager);
  }

  #move(channels: readonly Channel[]): void {
    for (const { keys } of channels) this.listener.move(keys.sounding, this.#expressionOf);
  }

  #press(stroke: Stroke, mayLackOff: boolean): void {
    const { keys } = this.#channels[stroke.channel - 1];
    const address = (stroke.track * 16 + stroke.channel) * 128 + stroke.key;
    const earlier = this.#endedByNextStroke.get(address);
    if (earlier) keys.letGo(earlier);
    if (mayLackOff) this.#endedByNextStroke.set(address, stroke);
    keys.press(stroke);
    this.listener.start(stroke, this.#expressionOf(stroke));
  }

  #control(channel: Channel, controller: number, value: number): void {
    const isForZone = ZONE_CONTROLLERS.has(controller) || controller >= CONTROLLER.allSoundOff;
    const reached = [channel, ...this.#membersOf(channel)];
    for (const each of isForZone ? reached : [channel]) {
      const { keys, controls } = each;
      const isReset = controller === CONTROLLER.resetControllers;
      if (isReset || controller === CONTROLLER.sostenuto) keys.sostenuto(!isReset && value >= PEDAL_DOWN);
      if (isReset || controller === CONTROLLER.sustain) keys.sustain(!isReset && value >= PEDAL_DOWN);
      if (controller === CONTROLLER.allSoundOff) keys.silence();
      else if (liftsAllKeys(controller)) keys.liftAll();
      const parameter = controls.control(controller, value);
      if (parameter === PARAMETER.mpeZone && controller === CONTROLLER.dataEntry) this.#formZone(each, value);
      if (parameter === PARAMETER.bendRange && each.manager) {
        const range = controls.valueOf(parameter);
        for (const member of this.#membersOf(each.manager)) member.controls.set(parameter, range);
      }
    }
    this.#move(reached);
  }

  /** A zone of MPE is managed from the first or the last channel, and takes those next to it. */
  #formZone(manager: Channel, size: number): void {
    const inwards = manager === this.#channels[0] ? this.#channels : this.#channels.toReversed();
    if (manager !== inwards[0]) return;
    for (const channel of [manager, ...this.#membersOf(manager)]) {
      channel.manager = undefined;
      channel.controls.set(PARAMETER.bendRange, MPE_RANGES.manager);
    }
    for (const member of inwards.slice(1, size + 1)) {
      member.manager = manager;
      member.controls.set(PARAMETER.bendRange, MPE_RANGES.member);
    }
  }

  #receiveExclusive(data: readonly number[]): void {
    const isReset = RESETS.test(data.slice(0, 9).join());
    if (isReset) {
      for (const channel of this.#channels) {
        channel.controls = new ChannelControls();
        channel.manager = undefined;
      }
      this.#device = new DeviceSettings(this.#channels);
    }
    if (isReset || this.#device.receive(data)) this.#move(this.#channels);
  }
}
