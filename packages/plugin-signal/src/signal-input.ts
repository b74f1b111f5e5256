import {
  BLOCK_SIZE,
  defineNode,
  defineService,
  fillBlocks,
  LAST_BLOCK,
  LIMITS,
  param,
  port,
  provide,
  type Clock,
  type NodeDefinition,
  type SignalBlock,
} from '@grainloom/core';

/** The sound that comes into a run from outside. */
export interface SoundInput {
  /**
   * The sound of the clock's current block, at its rate and on any number of channels. Every node that asks in one
   * block gets the same. A short block is the last. Undefined if the host has no input.
   */
  blockAt(clock: Clock): SignalBlock | undefined;
}

export const SoundInput = defineService<SoundInput>('grainloom.SoundInput');

export const noSoundInput = provide(SoundInput, () => ({ blockAt: () => undefined }));

export const takesInput = ({ services }: NodeDefinition): boolean =>
  Object.values(services).includes(SoundInput);

const NO_INPUT =
  'there is no live input here, so it is silent. Play the graph, or give a render a sound file as its input (--input).';

/** One channel serves many, and many are mixed to one. Otherwise each keeps its number. */
function fitChannels({ channels: given, frames }: SignalBlock, { channels }: SignalBlock): void {
  for (let channel = 0; channel < channels.length; channel++) {
    const samples = channels[channel].fill(0);
    if (channels.length === 1) {
      for (const source of given)
        for (let frame = 0; frame < frames; frame++) samples[frame] += source[frame] / given.length;
    } else if (given.length === 1 || channel < given.length) {
      samples.set(given[given.length === 1 ? 0 : channel]);
      samples.fill(0, frames);
    }
  }
}

export const signalInput = defineNode({
  type: 'signal.input',
  summary: 'The microphone, or the file that a render is given as its input.',
  keywords: ['adc', 'mic', 'microphone', 'line in', 'audio in', 'live'],
  details: 'With a file it ends when the file does. With no input it is silent and has ended.',
  outputs: { out: port.signal('The sound that comes in.') },
  params: {
    channels: param.number({
      help: "One mixes the input's channels. More take them in order, and a mono input serves them all.",
      default: 1,
      min: 1,
      max: LIMITS.channels,
      slider: [1, 8],
      integer: true,
      fixed: true,
    }),
  },
  services: { input: SoundInput },
  channels: ({ params }) => params.channels,
  create: ({ services, channels, clock, ticks, warn }) => ({
    out: fillBlocks(ticks, channels, (block) => {
      const given = services.input.blockAt(clock);
      if (!given) warn(NO_INPUT);
      else {
        if (channels > 1 && given.channels.length > channels)
          warn(
            `the input has ${given.channels.length} channels, and only the first ${channels} are taken. Raise "channels" to take more.`,
          );
        fitChannels(given, block);
      }
      block.frames = given?.frames ?? 0;
      return block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
    }),
  }),
});
