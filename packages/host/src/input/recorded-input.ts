import {
  BLOCK_SIZE,
  createBlock,
  InputError,
  messageOf,
  quote,
  type Clock,
  type FileAccess,
  type SignalBlock,
  type SoundDecoding,
} from '@grainloom/core';
import { MAX_DOWNSAMPLING, Resampler, trackOf, type Kernels } from '@grainloom/dsp';
import { MAX_SOUND_FILE_BYTES, readSound, type Recording } from '@grainloom/formats';
import type { SoundInput } from '@grainloom/plugin-signal';

export async function readInput(
  name: string,
  files: Required<FileAccess>,
  decodeSound: SoundDecoding,
  warn: (message: string) => void,
): Promise<Recording> {
  const about = (message: string): string => `the input ${quote(name)}: ${message}`;
  try {
    const bytes = await files.open(name, MAX_SOUND_FILE_BYTES);
    return await readSound(bytes, (message) => warn(about(message)), decodeSound);
  } catch (error) {
    throw new InputError(about(messageOf(error)));
  }
}

/** A recording that stands in for the microphone, from time 0. It serves one run. */
export class RecordedInput implements SoundInput {
  readonly #block: SignalBlock;
  #resampler: Resampler | undefined;

  constructor(
    private readonly recording: Recording,
    private readonly kernels: Kernels,
  ) {
    this.#block = createBlock(recording.channels.length);
  }

  blockAt({ frame, sampleRate }: Clock): SignalBlock {
    const { channels, sampleRate: ownRate } = this.recording;
    if (ownRate > MAX_DOWNSAMPLING * sampleRate)
      throw new InputError(`the input's rate of ${ownRate} Hz is too high. Convert it to a lower rate.`);
    if (ownRate !== sampleRate) this.#resampler ??= new Resampler(this.kernels, ownRate, sampleRate);
    const block = this.#block;
    const end = Math.ceil((channels[0].length * sampleRate) / ownRate);
    block.frames = Math.max(0, Math.min(end - frame, BLOCK_SIZE));
    channels.forEach((samples, channel) => {
      if (this.#resampler) this.#resampler.read(trackOf(samples), 0, frame, block.channels[channel]);
      else trackOf(samples).copy(frame, block.channels[channel]);
    });
    return block;
  }
}
