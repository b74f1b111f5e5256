import { BLOCK_SIZE, defineNode, fillBlocks, LAST_BLOCK, param, port } from 'grainloom';
import { Fft, resample } from 'grainloom/dsp';
import { readSound, SOUND_EXTENSIONS } from 'grainloom/formats';

/** Convolves one channel, a block at a time, with a response that is cut into blocks and scaled to unit energy. */
function convolution(response: Float32Array): (input: Float32Array, output: Float32Array) => void {
  const fft = new Fft(2 * BLOCK_SIZE);
  const scale = 1 / (Math.sqrt(response.reduce((energy, sample) => energy + sample * sample, 0)) || 1);
  const parts = Array.from({ length: Math.ceil(response.length / BLOCK_SIZE) }, (_, index) =>
    fft.forward(response.subarray(index * BLOCK_SIZE, (index + 1) * BLOCK_SIZE)),
  );
  const past = parts.map((): Float64Array => new Float64Array(fft.size + 2));
  const [sum, wave, carry] = [fft.size + 2, fft.size, BLOCK_SIZE].map((size) => new Float64Array(size));
  return (input, output) => {
    past.unshift(fft.forward(input, past.pop()));
    sum.fill(0);
    parts.forEach((h, age) => {
      for (let x = past[age], at = 0; at < sum.length; at += 2) {
        sum[at] += h[at] * x[at] - h[at + 1] * x[at + 1];
        sum[at + 1] += h[at] * x[at + 1] + h[at + 1] * x[at];
      }
    });
    fft.inverse(sum, wave);
    for (let frame = 0; frame < BLOCK_SIZE; frame++) output[frame] = scale * (wave[frame] + carry[frame]);
    carry.set(wave.subarray(BLOCK_SIZE));
  };
}

export const convolver = defineNode({
  type: 'convolver.reverb',
  summary: 'Convolves a signal with any sound file, such as the impulse response of a room.',
  inputs: { in: port.signal('The dry sound.') },
  outputs: { out: port.signal('The wet sound, with its tail.') },
  params: {
    file: param.file({
      help: 'The response. Each of its channels gives one of the output.',
      extensions: SOUND_EXTENSIONS,
      required: true,
      read: (bytes, { warn, decodeSound }) => readSound(bytes, warn, decodeSound),
    }),
  },
  channels: ({ params, inputs }) => Math.max(inputs.in, params.file.channels.length),
  create({ inputs: { in: dry }, params: { file }, channels, clock, ticks, holdMemory }) {
    holdMemory((40 * channels * file.channels[0].length * clock.sampleRate) / file.sampleRate);
    const responses = file.channels.map((samples) => resample(samples, file.sampleRate, clock.sampleRate));
    const lanes = Array.from({ length: channels }, (_, at) => convolution(responses[at % responses.length]));
    let end = 0;
    const out = fillBlocks(ticks, channels, (block) => {
      const { frames, channels: heard } = dry.current;
      if (frames > 0) end = clock.frame + frames + responses[0].length - 1;
      block.frames = Math.min(Math.max(end - clock.frame, 0), BLOCK_SIZE);
      lanes.forEach((run, lane) => run(heard[lane % heard.length].subarray(0, frames), block.channels[lane]));
      for (const samples of block.channels) samples.fill(0, block.frames);
      return dry.ended && block.frames < BLOCK_SIZE ? LAST_BLOCK : undefined;
    });
    return { out };
  },
});
