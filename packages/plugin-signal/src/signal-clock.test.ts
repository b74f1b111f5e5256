import { frameAt } from '@grainloom/core';
import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { PulseTrain } from './pulse-train.ts';
import { signalClock } from './signal-clock.ts';

const RATE = 8000;
const framesWhere = (gate, before, now) =>
  [...gate.keys()].filter((frame) => (gate[frame - 1] ?? 0) === before && gate[frame] === now);

async function edgesOf(setup) {
  const { outputs } = await runNode(signalClock, { sampleRate: RATE, ...setup });
  const [gate] = outputs.gate;
  return { rises: framesWhere(gate, 0, 1), falls: framesWhere(gate, 1, 0), rate: outputs.rate[0] };
}

describe('signal.clock', () => {
  it.each([
    [120, 4, 0, 0.5],
    [133.7, 3, 0.21, 0.3],
    [100, 6, 0.7, 0.8],
    [240, 2, 0, 1],
  ])('at %d bpm in %d, with swing %d and width %d', async (tempo, division, swing, width) => {
    const { rises, falls, rate } = await edgesOf({ params: { tempo, division, swing, width } });
    const pulse = 60 / tempo / division;
    const frameOf = (index, later = 0) => frameAt((index + (index % 2) * swing + later) * pulse, RATE);
    expect(rises).toHaveLength(Math.ceil(1 / pulse));
    expect(rises).toEqual(rises.map((_, index) => frameOf(index)));
    expect(falls).toEqual(falls.map((_, index) => Math.min(frameOf(index, width), frameOf(index + 1) - 1)));
    expect(rate[99]).toBeCloseTo(1 / pulse, 5);
  });

  it('gives a frame to a pulse of no width', async () => {
    const { rises, falls } = await edgesOf({ params: { width: 0, division: 1 } });
    expect([rises, falls]).toEqual([
      [0, 4000],
      [1, 4001],
    ]);
  });

  it('keeps its place in the beat when the tempo changes', async () => {
    const tempo = (time) => (time < 0.25 ? 120 : 240);
    const { rises } = await edgesOf({ params: { division: 1 }, inputs: { tempo } });
    expect(rises).toEqual([0, 3000, 5000, 7000]);
  });

  it.each([10, 12, 15, 16, 20])('falls in with the beat when it starts on frame %i', (first) => {
    const train = new PulseTrain(first, 0.1, 0.5);
    const frames = Array.from({ length: 41 - first }, (_, index) => first + index);
    expect(frames.filter((frame) => train.isHighAt(frame, 0.1, 0, 0.5))).toEqual(
      [15, 20, 35, 40].filter((frame) => frame >= first),
    );
  });
});
