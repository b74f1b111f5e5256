import { definePlugin, Engine, provide, startChecked, traceItems, type Vector } from '@grainloom/core';
import { runNode, type NodeSetup } from '@grainloom/core/testing';
import { Kernels, VoterGrid } from '@grainloom/dsp';
import { describe, expect, test, vi } from 'vitest';
import { voterAutomaton } from './voter-automaton.ts';

const services = [provide(Kernels, () => new Kernels())];
const SMALL = { width: 6, height: 5 };

const run = (params: object, setup: NodeSetup = {}) =>
  runNode(voterAutomaton, { services, sampleRate: 8000, ...setup, params: { ...SMALL, ...params } });
const vectorsOf = async (params: object, setup?: NodeSetup) => (await run(params, setup)).outputs.histogram;
const timesOf = (vectors: Vector[]) => vectors.map(({ time }) => Number(time.toFixed(9)));
const livingIn = ({ values }: Vector) => values.flatMap((bin, colour) => (bin > 0 ? [colour] : []));

/** Rises at 0.1 s and 0.55 s, for 0.05 s each time, and ends at 0.9 s. */
const gate = [new Float32Array(7200).fill(1, 800, 1200).fill(1, 4400, 4800)];

describe('timing', () => {
  test('a clock makes a generation at each rise, and ends the run', async () => {
    const { outputs, ended } = await run({ rate: 40 }, { inputs: { clock: gate } });
    expect(timesOf(outputs.histogram)).toEqual([0.1, 0.55]);
    expect(outputs.histogram.map(({ duration }) => duration)).toEqual([0.025, 0.45]);
    expect(ended).toBe(true);
  });

  test('generation g leaves at g / rate, up to the last', async () => {
    const { outputs, ended } = await run({ rate: 40, generations: 3 });
    expect(timesOf(outputs.histogram)).toEqual([0, 0.025, 0.05, 0.075]);
    expect(outputs.histogram.map(({ duration }) => duration)).toEqual([0.025, 0.025, 0.025, 0.025]);
    expect(ended).toBe(true);
  });

  test('a rate of 0 holds the phase', async () => {
    const rate = (time: number) => (time < 0.25 || time >= 0.75 ? 10 : 0);
    expect(timesOf(await vectorsOf({}, { inputs: { rate } }))).toEqual([0, 0.1, 0.2, 0.8, 0.9]);
    expect(await vectorsOf({ rate: 0 })).toMatchObject([{ time: 0, duration: 0 }]);
  });

  test('a gate starts it at each rise, and it runs until the gate ends', async () => {
    const { outputs, ended } = await run({ rate: 5, updateProbability: 1 }, { inputs: { gate } });
    expect(timesOf(outputs.histogram)).toEqual([0.1, 0.3, 0.5, 0.55, 0.75]);
    expect(outputs.cells[2].cells).toEqual(outputs.cells[0].cells);
    expect(outputs.cells[3].cells).not.toEqual(outputs.cells[0].cells);
    expect(ended).toBe(true);
  });

  test.each([
    [{ generations: 1 }, [0.1, 0.11, 0.55, 0.56]],
    [{ colours: 1, stopAtConsensus: true }, [0.1, 0.55]],
  ])('with %o it waits for the next rise', async (params, times) => {
    expect(timesOf(await vectorsOf(params, { inputs: { gate } }))).toEqual(times);
  });

  test('ends on the first generation of one colour', async () => {
    const vectors = await vectorsOf({ rate: 4000, stopAtConsensus: true });
    expect(vectors.findIndex(({ values }) => values.includes(1))).toBe(vectors.length - 1);
  });
});

describe('colours', () => {
  test('the histogram is that of the cells, mutation included', async () => {
    const { histogram, cells } = (await run({ regulate: 'always' })).outputs;
    const countedFrom = (grid: Uint16Array) =>
      Array.from({ length: 20 }, (_, colour) => grid.filter((cell) => cell === colour).length / 30);
    expect(histogram.map(({ values }) => values)).toEqual(cells.map((each) => countedFrom(each.cells)));
  });

  test('a colour with probability 1 takes the grid', async () => {
    const vectors = await vectorsOf({ colours: 3, colourProbabilities: [0.5, 1, 0.5] });
    expect(vectors.at(-1)?.values).toEqual([0, 1, 0]);
  });

  test('refuses a list of the wrong length, even before the gate rises', async () => {
    await expect(run({ colourProbabilities: [1, 1] }, { inputs: { gate: () => 0 } })).rejects.toThrow(
      'Give one number for each colour',
    );
  });

  test('protect keeps the colours that were alive at its rise, until its fall', async () => {
    const protect = (time: number) => Number(time > 0.0055 && time < 0.5);
    const living = (await vectorsOf({ rate: 1000 }, { inputs: { protect } })).map(livingIn);
    expect(living[5].length).toBeGreaterThan(3);
    for (const colours of living.slice(6, 500)) expect(colours).toEqual(living[5]);
    expect(living.at(-1)).toHaveLength(1);
  });

  test('an edit of the regulation applies without a restart', async () => {
    const edits = [{ time: 0.5, params: { regulate: 'always' } }];
    const vectors = await vectorsOf({ rate: 999, colours: 4 }, { edits });
    const revived = vectors.findLastIndex((vector) => livingIn(vector).length === 1) + 1;
    expect(vectors[revived].values.toSorted((a, b) => a - b)).toEqual([1 / 30, 1 / 30, 1 / 30, 27 / 30]);
  });

  test('warns once when the colours cannot all have a cell', async () => {
    const { warnings } = await run({ colours: 31, regulate: 'always' });
    expect(warnings).toMatchObject([
      { message: expect.stringContaining('more protected colours than cells') },
    ]);
  });
});

test('unwatched cells are not copied, and the histograms are the same', async () => {
  const params = { ...SMALL, generations: 50, regulate: 'when-remaining' };
  const watched = await vectorsOf(params);
  const copyCells = vi.spyOn(VoterGrid.prototype, 'copyCells');
  const engine = new Engine({ plugins: [definePlugin({ name: 'test', nodes: [voterAutomaton] })], services });
  const nodes = { node: { type: voterAutomaton.type, params } };
  const started = await startChecked(engine, { grainloom: 1, sampleRate: 8000, nodes }, 'everything');
  expect([...traceItems(started, { node: 'node', port: 'histogram' })]).toEqual(watched);
  expect(copyCells).not.toHaveBeenCalled();
  copyCells.mockRestore();
});
