import { renderSound } from '@grainloom/core';
import { createEngine } from '@grainloom/host';
import { describe, expect, it } from 'vitest';
import { Laps } from './laps.ts';
import { PicturedRun } from './pictured-run.ts';
import { Standby } from './standby.ts';

const BLOCK = 128;
const engine = createEngine();
const graphOf = (cutoff, more = {}) => ({
  grainloom: 1,
  sampleRate: 12_800,
  duration: 1,
  nodes: {
    noise: { type: 'signal.noise' },
    filter: { type: 'signal.filter', params: { cutoff } },
    out: { type: 'signal.output' },
  },
  links: ['noise.out -> filter.in', 'filter.out -> out.in'],
  ...more,
});
const plannedOf = async (document) => ({ document, plan: await engine.plan(document, 'everything') });
const exported = async (document, from, to) => [
  ...(await renderSound(engine, document)).channels[0].subarray(from * BLOCK, to * BLOCK),
];
const newStandby = () =>
  new Standby(
    (planned) => new PicturedRun(engine, planned, {}),
    () => [],
  );
const listen = (source, blocks) =>
  Array.from({ length: blocks }, () => {
    source.step();
    return [...source.stereo.channels[0]];
  }).flat();

function arrived(standby, planned, seconds) {
  standby.aimAt(seconds);
  while (!standby.isReadyWith(planned)) standby.advance(planned, 0);
  return standby.take();
}

describe('the run that stands by', () => {
  it('arrives at the samples of an export, even if its aim moves on and back', async () => {
    const planned = await plannedOf(graphOf(500));
    for (const firstAim of [0.2, 0.9]) {
      const standby = newStandby();
      standby.aimAt(firstAim);
      standby.advance(planned, Infinity);
      expect(listen(arrived(standby, planned, 0.5), 5)).toEqual(await exported(planned.document, 50, 55));
    }
  });

  it('is ready with the old graph until the edited one has arrived', async () => {
    const [old, edited] = await Promise.all([graphOf(500), graphOf(2000)].map(plannedOf));
    const standby = newStandby();
    standby.aimAt(0.5);
    standby.advance(old, Infinity);
    standby.advance(edited, 0);
    expect(standby.take()?.planned).toBe(old);
    expect(listen(arrived(standby, edited, 0.5), 5)).toEqual(await exported(edited.document, 50, 55));
  });
});

describe('laps', () => {
  it.each([
    ['its own end', 0.6, 10],
    ['the end of the piece', 5, 50],
  ])('repeat a passage up to %s with no gap, and fade only within one block', async (_, to, blocks) => {
    const planned = await plannedOf(graphOf(500));
    const next = () => arrived(newStandby(), planned, 0.5);
    const laps = new Laps(next(), { next, onTurn: () => {} });
    laps.loop = { from: 0.5, to };
    const passage = await exported(planned.document, 50, 50 + blocks);
    expect(listen(laps, blocks)).toEqual(passage);
    for (let lap = 0; lap < 2; lap++) expect(listen(laps, blocks).slice(BLOCK)).toEqual(passage.slice(BLOCK));
    expect(laps.isOver).toBe(false);
  });

  it('wait in silence for a lap that is late, and end if the loop lies past the end', async () => {
    const planned = await plannedOf(graphOf(500));
    const ready = [];
    const laps = new Laps(arrived(newStandby(), planned, 0.5), { next: () => ready.pop(), onTurn: () => {} });
    laps.loop = { from: 2, to: 3 };
    expect(
      listen(laps, 60)
        .slice(51 * BLOCK)
        .every((sample) => sample === 0),
    ).toBe(true);
    expect(laps.isOver).toBe(false);
    ready.push(arrived(newStandby(), planned, 2));
    laps.step();
    expect(laps.ending).toEqual({ seconds: 1 });
  });
});
