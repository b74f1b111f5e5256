import {
  BLOCK_SIZE,
  createBlock,
  defineNode,
  fillBlocks,
  frameAt,
  InputError,
  LAST_BLOCK,
  param,
  port,
  type NodeContext,
} from '@grainloom/core';
import { Kernels, MAX_DOWNSAMPLING, smoothFade } from '@grainloom/dsp';
import {
  MAX_SOUND_FILE_BYTES,
  readSound,
  SOUND_EXTENSIONS,
  type Recording,
  type SamplerLoop,
} from '@grainloom/formats';
import { MAX_SPEED, Playback, type Pass } from './playback.ts';

/** A pass that a new start cuts off fades out over this time. */
const CUT_SECONDS = 0.002;
const SECONDS = { default: 0, min: 0, max: 86_400, unit: 's', slider: [0, 10] } as const;

function loopOf(file: Recording, usesPoints: boolean, warn: NodeContext['warn']): SamplerLoop {
  const whole = { start: 0, end: file.channels[0].length, direction: 'forward' } as const;
  if (!usesPoints) return whole;
  if (file.loops) return file.loops[0];
  const cause = file.lostMarks ? 'has no sampler loop that can be read' : 'has no sampler loop';
  warn(`the file ${cause}, so the whole of it repeats. Set a loop in a sound editor.`, {
    param: 'loopPoints',
  });
  return whole;
}

export const signalPlayer = defineNode({
  type: 'signal.player',
  summary: 'Plays a sound file, with its own channels.',
  keywords: ['sampler', 'playback', 'loop', 'tape', 'wav', 'audio file'],
  details:
    "At speed 1 and the graph's sample rate the samples pass unchanged; otherwise they are resampled, with no delay. " +
    'Without a gate it counts from time 0, so a player that is added to a running piece joins at the current time. ' +
    'It ends at the end of the file, unless the gate can still start it again.',
  inputs: {
    gate: port.signal(
      'Starts it again at each rise above 0. It is silent before the first, and a fall does not stop it.',
      {
        optional: true,
        mono: true,
      },
    ),
  },
  outputs: { out: port.signal('The recording.') },
  params: {
    file: param.file({
      help: 'A sound file, or a video with sound.',
      required: true,
      extensions: SOUND_EXTENSIONS,
      maxBytes: MAX_SOUND_FILE_BYTES,
      readsInParts: true,
      read: (bytes, { warn, decodeSound }) => readSound(bytes, warn, decodeSound),
    }),
    loop: param.flag({ help: 'Repeats the file for ever, with no gap.', default: false }),
    loopPoints: param.flag({
      help: "Repeats the file's sampler loop, in place of the whole file.",
      default: false,
      onlyWhen: { loop: [true] },
    }),
    speed: param.number({
      help: 'Changes tempo and pitch together: 2 is an octave up. Below 0 it plays backwards, from the end if start is 0.',
      default: 1,
      min: -MAX_SPEED,
      max: MAX_SPEED,
      slider: [0, 2],
    }),
    start: param.number({ help: 'How far into the file it starts.', ...SECONDS }),
    delay: param.number({
      help: 'How long it waits before it starts, also after each rise of the gate.',
      ...SECONDS,
    }),
  },
  services: { kernels: Kernels },
  channels: ({ params }) => params.file.channels.length,
  create: (context) => {
    const { inputs, params, controls, services, channels, clock, ticks, watch, listen, warn } = context;
    const { file } = params;
    const { gate } = inputs;
    const { sampleRate } = clock;
    if (file.sampleRate > MAX_DOWNSAMPLING * sampleRate) {
      throw new InputError(
        `its rate of ${file.sampleRate} Hz is over ${MAX_DOWNSAMPLING} times the graph's. Convert it to a lower rate.`,
        { param: 'file' },
      );
    }
    const loop = params.loop ? loopOf(file, params.loopPoints, warn) : undefined;
    const playback = new Playback(services.kernels, file, loop, sampleRate);
    context.onStop(() => playback.free());
    const fileSeconds = file.channels[0].length / file.sampleRate;
    const cutFrames = CUT_SECONDS * sampleRate;
    const sound = createBlock(channels).channels;
    /** The frames at which it is due to start, in order. */
    let starts: number[] = [];
    /** Oldest first. Only the last has no frame at which it was cut off. */
    let passes: { pass: Pass; cutAt: number }[] = [];
    let isHigh = false;

    const startAfter = (frame: number): void => {
      const due = frame + frameAt(controls.delay.at(frame / sampleRate), sampleRate);
      starts.splice(starts.findLastIndex((other) => other <= due) + 1, 0, due);
    };

    const followGate = (): void => {
      const levels = gate.current.channels[0];
      for (let at = 0; at < gate.current.frames; at++) {
        if (levels[at] > 0 && !isHigh) startAfter(clock.frame + at);
        isHigh = levels[at] > 0;
      }
    };

    const cutOff = (frame: number): void => {
      const last = passes.at(-1);
      if (last) last.cutAt = Math.min(last.cutAt, frame);
    };

    const begin = (due: number): void => {
      const frame = Math.max(due, clock.frame);
      const seconds = controls.start.at(frame / sampleRate);
      if (seconds >= fileSeconds && !loop)
        warn(`it is past the end of the file, at ${Number(fileSeconds.toPrecision(4))} s. Lower it.`, {
          param: 'start',
        });
      cutOff(frame);
      const speed = controls.speed.samples()[frame - clock.frame];
      passes.push({ pass: playback.start(due, seconds, speed, frame - due), cutAt: Infinity });
    };

    /** Adds a pass to the block, and returns the index at which it is over. */
    const mix = ({ pass, cutAt }: (typeof passes)[number], output: readonly Float32Array[]): number => {
      const silentFrom = cutAt + cutFrames - clock.frame;
      const end = Math.min(playback.play(pass, clock.frame, controls.speed.samples(), sound), silentFrom);
      output.forEach((samples, channel) => {
        for (let at = 0; at < end; at++)
          samples[at] += sound[channel][at] * smoothFade((silentFrom - at) / cutFrames);
      });
      return Math.ceil(end);
    };

    // With no gate there is one start, at time 0, which an edit moves.
    listen(watch('start', 'delay'), () => {
      if (gate.linked) return;
      cutOff(clock.frame);
      starts = [];
      startAfter(0);
    });

    const out = fillBlocks(ticks, channels, (block) => {
      if (gate.linked) followGate();
      while (starts[0] < clock.frame + BLOCK_SIZE) begin(starts.shift() ?? 0);
      for (const samples of block.channels) samples.fill(0);
      const ends = passes.map((each) => mix(each, block.channels));
      passes = passes.filter((_, index) => ends[index] === BLOCK_SIZE);
      context.holdMemory(playback.bytes);
      const mayStart = starts.length > 0 || (gate.linked && !gate.ended);
      block.frames = mayStart ? BLOCK_SIZE : Math.max(0, gate.linked ? gate.current.frames : 0, ...ends);
      return block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
    });
    return { out };
  },
});
