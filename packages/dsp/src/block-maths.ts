/** The first frame before `limit` that is on the other side of 0 from `start`, or else `limit`. */
export function nextEdge(samples: Float32Array, start: number, limit: number): number {
  let frame = start + 1;
  if (samples[start] > 0) while (frame < limit && samples[frame] > 0) frame++;
  else while (frame < limit && samples[frame] <= 0) frame++;
  return frame;
}
