function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let frame = 0; frame < a.length; frame++) sum += a[frame] * b[frame];
  return sum;
}

/** The mean of the channels. One that would take away more than it adds is turned over first. */
export function mixToMono(channels: readonly Float32Array[]): Float32Array {
  if (channels.length === 1) return channels[0];
  const mix = new Float32Array(channels[0].length);
  const share = 1 / channels.length;
  for (const channel of channels) {
    const weaker = Math.min(dot(mix, mix), share * share * dot(channel, channel));
    const gain = 2 * share * dot(mix, channel) < -weaker ? -share : share;
    for (let frame = 0; frame < mix.length; frame++) mix[frame] += gain * channel[frame];
  }
  return mix;
}
