/**
 * Mixes any number of channels to two. They go left and right in turn, and an odd one out goes to both,
 * at a level that keeps the power of unrelated channels.
 */
export function foldDown(channels: readonly Float32Array[], [left, right]: readonly Float32Array[]): void {
  const count = channels.length;
  if (count <= 2) {
    left.set(channels[0]);
    right.set(channels[count - 1]);
    return;
  }
  const gain = Math.sqrt(2 / count);
  left.fill(0);
  right.fill(0);
  for (let channel = 0; channel < count; channel++) {
    const isOddOneOut = count % 2 === 1 && channel === count - 1;
    const rightGain = gain * (isOddOneOut ? Math.SQRT1_2 : channel % 2);
    const leftGain = isOddOneOut ? rightGain : gain - rightGain;
    const samples = channels[channel];
    for (let frame = 0; frame < samples.length; frame++) {
      left[frame] += leftGain * samples[frame];
      right[frame] += rightGain * samples[frame];
    }
  }
}
