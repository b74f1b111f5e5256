// oxlint-disable-next-line import/default -- Outside vitest, Node finds only the default export.
import wavefile from 'wavefile';

export interface Sound {
  readonly sampleRate: number;
  readonly channels: number;
  readonly frames: number;
  /** Interleaved, where full scale is 1. */
  readonly samples: Float32Array;
}

/** A WAV of any length. Float samples are taken as they lie, since wavefile needs seconds to convert a piece. */
export function readSound(bytes: Uint8Array): Sound {
  const wav = new wavefile.WaveFile(bytes);
  const { numChannels: channels, sampleRate, bitsPerSample } = wav.fmt;
  const samples =
    bitsPerSample === 32
      ? new Float32Array(new Uint8Array(wav.data.samples).buffer)
      : Float32Array.from(wav.getSamples(true), (sample) => sample / 2 ** (bitsPerSample - 1));
  return { sampleRate, channels, frames: samples.length / channels, samples };
}
