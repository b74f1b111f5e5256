import { definePlugin, Engine, type Grain, type Vector } from '@grainloom/core';
import { runNode, type NodeSetup } from '@grainloom/core/testing';
import { describe, expect, test } from 'vitest';
import { fuzzyMarkov } from './fuzzy-markov.ts';
import { grainSource } from './grain-source.ts';
import { bankOf, partialsOf } from './grains.test-support.ts';

const bank = bankOf(partialsOf([100]), partialsOf([200]), partialsOf([300]));
const transitions = [
  [1, 1, 2],
  [0, 3, 1],
  [2, 2, 0],
];
const membership = [
  [2, 1, 0.5],
  [1, 1, 1],
  [0, 1, 1],
];

const run = (params: object, setup: NodeSetup = {}) =>
  runNode(fuzzyMarkov, { sampleRate: 8000, ...setup, params, inputs: { bank, ...setup.inputs } });
const grainsOf = async (params: object, setup?: NodeSetup) => (await run(params, setup)).outputs.grains;
const timesOf = async (params: object, setup?: NodeSetup) =>
  (await grainsOf(params, setup)).map(({ time }) => time);
const near = (values: number[], digits = 12) => values.map((value) => expect.closeTo(value, digits));

describe('the matrix', () => {
  test('announces a product that will take long', async () => {
    const grains = Array(1500).fill(bank.grains[0]);
    const identity = grains.map((_, row) => Array(1500).fill(0).with(row, 1));
    const inputs = { bank: { grains }, membership: identity };
    const { warnings } = await run({ combine: 'product' }, { inputs, duration: 0.01 });
    expect(JSON.stringify(warnings)).toContain('1500 states delays the start');
  });

  test.each([
    [{ membership }, [0.5, 0.25, 0.25]],
    [{ membership, combine: 'product' }, [3 / 14, 6 / 14, 5 / 14]],
    [{ combine: 'product' }, [0.25, 0.5, 0.25]],
    [{ membership, bias: [1, 0, 6] }, [0.25, 0, 0.75]],
  ])('of %j', async (params, firstRow) => {
    expect((await run({ transitions, ...params })).outputs.matrix[0]).toEqual(near(firstRow));
  });

  test('falls back on the plain rows, with one warning', async () => {
    const { outputs, warnings } = await run({ transitions, bias: [0, 0, 0] });
    expect(outputs.matrix[1]).toEqual([0, 0.75, 0.25]);
    expect(warnings).toHaveLength(1);
  });

  test.each([
    [{ transitions: [[1]] }, /Make it 3 by 3/],
    [{ membership: [[1, 1, 1]] }, /Make it 3 by 3/],
    [{ transitions: transitions.with(1, [0, 0, 0]) }, /row 1 is all zeros/],
    [{ bias: [1] }, /one number for each grain/],
    [{ initial: [1] }, /one number for each grain/],
    [{ initial: [0, 0, 0] }, /every weight is 0/],
  ])('refuses %j in the first block', async (params, message) => {
    await expect(run({ ...params, delay: 5 }, { duration: 0 })).rejects.toThrow(message);
  });
});

describe('the walk', () => {
  test('follows P, by chi-square', async () => {
    const { grains, matrix } = (await run({ transitions, bias: [1, 2, 3], rate: 20_000 })).outputs;
    const counts = matrix.map((row) => row.map(() => 0));
    grains.slice(1).forEach(({ state }, index) => counts[grains[index].state][state]++);
    const terms = counts.flatMap((row, from) =>
      row.map((count, to) => {
        const expected = (row[0] + row[1] + row[2]) * matrix[from][to];
        return count === expected ? 0 : (count - expected) ** 2 / expected;
      }),
    );
    expect(grains.length).toBeGreaterThan(19_990);
    // Seven possible transitions in three rows leave 4 degrees of freedom; this is the 0.1% point.
    expect(terms.reduce((sum, term) => sum + term)).toBeLessThan(18.47);
  });

  test('argmax plays the largest of u, the lowest in a tie', async () => {
    const { outputs } = await run({ transitions, selection: 'argmax' }, { duration: 0.15 });
    expect(outputs.probabilities.map(({ values }) => values)).toEqual([
      [1, 0, 0],
      [0.25, 0.25, 0.5],
      [0.3125, 0.5, 0.1875],
    ]);
    expect(outputs.grains.map(({ state }) => state)).toEqual([0, 2, 1]);
    expect((await grainsOf({ initial: [1, 4, 4], selection: 'argmax' }))[0].state).toBe(1);
  });

  test('follows a bias that arrives as it runs', async () => {
    const bias = [0, 1, 2].map((state) => ({
      time: state / 100,
      duration: 0.01,
      values: [0, 0, 0].with(state, 1),
    }));
    const grains = await grainsOf({ rate: 200 }, { inputs: { bias }, duration: 0.03 });
    expect(grains.map(({ state }) => state)).toEqual([0, 0, 1, 1, 2, 2]);
  });

  async function playEdited(watchFrom: number) {
    const engine = new Engine({
      plugins: [definePlugin({ name: 'test', nodes: [grainSource, fuzzyMarkov] })],
    });
    const plan = (count: number, selection: string) => {
      const source = { type: 'grain.source', params: { count } };
      const chain = {
        type: 'fuzzy.markov',
        params: { rate: 1000, selection, pattern: count === 5 ? 'cycle' : 'random' },
      };
      return engine.plan(
        { grainloom: 1, nodes: { source, chain }, links: ['source.bank -> chain.bank'] },
        'everything',
      );
    };
    const playing = engine.start(await plan(12, 'sample'));
    const grains: Grain[] = [];
    const vectors: Vector[] = [];
    playing.observe({ node: 'chain', port: 'grains' }).subscribe((grain) => grains.push(grain as Grain));
    for (let block = 0; block < 30; block++) {
      if (block === watchFrom)
        playing.observe({ node: 'chain', port: 'probabilities' }).subscribe((u) => vectors.push(u as Vector));
      if (block === 10) playing.update(await plan(3, 'sample'));
      if (block === 20) playing.update(await plan(3, 'argmax'));
      if (block === 25) playing.update(await plan(5, 'argmax'));
      playing.step();
    }
    playing.stop();
    return { grains, vectors };
  }

  test('goes on through edits of its bank, and plays the same whoever watches', async () => {
    const { grains } = await playEdited(Infinity);
    expect(grains.map(({ step }) => step)).toEqual([...Array(80).keys()]);
    expect(grains.slice(27, 60).every(({ state }) => state < 3)).toBe(true);
    for (const block of [0, 5, 15]) {
      const watched = await playEdited(block);
      expect(watched.grains).toEqual(grains);
      expect(watched.vectors.at(-1)?.values).toHaveLength(5);
    }
  });
});

describe('the timing', () => {
  test('has step k at exactly delay + k / rate', async () => {
    const times = await timesOf({ rate: 333, delay: 0.1 }, { duration: 3 });
    expect(times).toEqual(Array.from({ length: 966 }, (_, step) => 0.1 + step / 333));
  });

  test('accumulates a moving rate', async () => {
    const times = await timesOf({}, { inputs: { rate: (time: number) => 21 * time } });
    expect(times).toEqual(
      near(
        Array.from({ length: 11 }, (_, step) => Math.sqrt(step / 10.5)),
        3,
      ),
    );
  });

  test.each([0, 0.001])('leaves a rate of %f at once', async (rate) => {
    const times = await timesOf({ rate }, { edits: [{ time: 0.5, params: { rate: 100 } }] });
    expect(times[0]).toBe(0);
    expect(times[1]).toBeGreaterThan(0.5);
    expect(times[1]).toBeLessThan(0.56);
  });

  test('follows an edit of the delay while it waits', async () => {
    expect((await timesOf({ delay: 100 }, { edits: [{ time: 0.1, params: { delay: 0.5 } }] }))[0]).toBe(0.5);
  });

  test('jitters within the step, and changes no state', async () => {
    const plain = await grainsOf({ rate: 500 });
    const jittered = await grainsOf({ rate: 500, jitter: 0.5 });
    const shares = jittered.map(({ time, step }) => time * 500 - step);
    expect([Math.min(...shares), Math.max(...shares)]).toEqual(near([0, 0.5], 1));
    expect(jittered.map(({ state }) => state)).toEqual(plain.map(({ state }) => state));
  });

  test('starts at each rise of the gate, stops at each fall, and ends with it', async () => {
    const gate = [new Float32Array(1000).fill(1, 80, 240).fill(1, 800)];
    const { outputs, ended } = await run({ rate: 100, pattern: 'cycle' }, { inputs: { gate } });
    expect(outputs.grains.map(({ time }) => time)).toEqual(near([0.01, 0.02, 0.1, 0.11, 0.12]));
    expect(outputs.grains.map(({ step, state }) => `${step}:${state}`)).toEqual([
      '0:0',
      '1:1',
      '0:0',
      '1:1',
      '2:2',
    ]);
    expect(ended).toBe(true);
  });

  test("reads a linked duration at the step's time", async () => {
    const grains = await grainsOf(
      { rate: 100 },
      { inputs: { duration: (time: number) => 1 + time }, duration: 0.03 },
    );
    expect(grains.map(({ duration }) => duration)).toEqual(near([1, 1.01, 1.02], 6));
  });
});
