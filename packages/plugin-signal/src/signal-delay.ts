import { BLOCK_SIZE, channelOf, defineNode, param, port } from '@grainloom/core';
import { DelayLine, Workbench } from '@grainloom/dsp';
import { fillWithTail } from './fill-with-tail.ts';

const LONGEST_TIME = 20;
/** Echoes below this have died away. */
const QUIET_LEVEL = 1e-5;
/** In frames: a time this near to a block counts as one. */
const ROUNDING = BLOCK_SIZE * 2 ** -23;

export const signalDelay = defineNode({
  type: 'signal.delay',
  summary: 'Delays a signal, and lets it feed back.',
  keywords: ['echo', 'comb', 'chorus', 'flanger', 'feedback'],
  details: `Every loop of links passes through one. Inside a loop the time is at least ${BLOCK_SIZE} frames.`,
  inputs: { in: port.signal('The signal to delay.') },
  outputs: { out: port.signal('The delayed signal alone.') },
  params: {
    time: param.number({
      help: 'How late the output is. Moving it bends the pitch, as in a chorus or a tape echo.',
      default: 0.25,
      min: 0,
      max: LONGEST_TIME,
      unit: 's',
      slider: [0, 2],
    }),
  },
  feedback: 'in',
  services: { bench: Workbench },
  create: ({
    inputs: { in: input },
    params,
    controls: { time },
    channels,
    clock,
    ticks,
    warn,
    holdMemory,
    services: { bench },
    onStop,
  }) => {
    const { sampleRate } = clock;
    const lines = Array.from({ length: channels }, () => new DelayLine(bench.kernels));
    onStop(() => lines.forEach((line) => line.free()));
    const [times, delays] = bench.controls;
    const tooShort = `inside a loop the time is at least ${BLOCK_SIZE} frames, so that is used. Set it to ${Math.ceil((BLOCK_SIZE / sampleRate) * 1e4) / 1e4} s or more.`;
    let heard = 0;
    let reserved = 0;
    const out = fillWithTail(ticks, input, channels, (block) => {
      // A loop ends its input only when all that the lines hold has died away, or settled on a control's last value.
      if (input.lag > 0 && input.ended) {
        for (let channel = 0; channel < channels; channel++) {
          const level = channelOf(input.current, channel)[BLOCK_SIZE - 1];
          block.hold(channel, Math.abs(level) > QUIET_LEVEL ? level : 0);
        }
        return -Infinity;
      }
      if (!time.linked && params.time * sampleRate < input.lag - ROUNDING) warn(tooShort, { param: 'time' });
      heard += BLOCK_SIZE;
      // A link may jump to any time, while a typed time needs only some room to be turned up.
      const history = Math.min(heard, sampleRate * (time.linked ? LONGEST_TIME : params.time + 1));
      let reach = 0;
      for (let channel = 0; channel < channels; channel++) {
        const longest = lines[channel].findDelays(delays, times.load(time, channel), sampleRate, input.lag);
        const needed = Math.max(longest, history);
        if (needed > reserved) holdMemory(channels * DelayLine.bytesFor((reserved = needed)));
        lines[channel].reserve(needed);
        lines[channel].process(bench.signal.load(channelOf(input.current, channel)), delays);
        bench.signal.send(block, channel);
        reach = Math.max(reach, DelayLine.reachOf(longest));
      }
      input.memory = reach + BLOCK_SIZE;
      return reach;
    });
    return { out };
  },
});
