/** A shorter render may hold only part of a cycle, whose mean says nothing. */
const LEAST_SECONDS = 0.5;
/** A tone of 20 Hz travels this many times its amplitude in a second. What moves less is a control, and may have any mean. */
const LEAST_TRAVEL = 80;

/** The travel need only be rough, so it is read on one frame in this many. */
const TRAVEL_STEP = 17;

function sumOf(samples: Float32Array, first: number, stride: number): number {
  let sum = 0;
  for (let at = first; at < samples.length; at += stride) sum += samples[at];
  return sum;
}

function travelOf(samples: Float32Array, first: number, stride: number): number {
  let travel = 0;
  for (let at = first + stride; at < samples.length; at += TRAVEL_STEP * stride)
    travel += Math.abs(samples[at] - samples[at - stride]);
  return TRAVEL_STEP * travel;
}

/** Finds the constant offset (DC) of a sound. */
export class OffsetMeter {
  readonly #channels: { sum: number; travel: number }[];
  #frames = 0;

  constructor(
    channelCount: number,
    private readonly sampleRate: number,
  ) {
    this.#channels = Array.from({ length: channelCount }, () => ({ sum: 0, travel: 0 }));
  }

  /** Takes whole frames, interleaved. */
  add(samples: Float32Array): void {
    const stride = this.#channels.length;
    this.#frames += samples.length / stride;
    for (let channel = 0; channel < stride; channel++) {
      this.#channels[channel].sum += sumOf(samples, channel, stride);
      this.#channels[channel].travel += travelOf(samples, channel, stride);
    }
  }

  /** The mean that is furthest from 0, of the channels that carry sound. */
  get offset(): number {
    const seconds = this.#frames / this.sampleRate;
    if (seconds < LEAST_SECONDS) return 0;
    return this.#channels.reduce((most, { sum, travel }) => {
      const mean = sum / this.#frames;
      const isSound = travel / seconds > LEAST_TRAVEL * Math.abs(mean);
      return isSound && Math.abs(mean) > Math.abs(most) ? mean : most;
    }, 0);
  }
}
