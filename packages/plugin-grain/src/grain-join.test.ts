import { runNode } from '@grainloom/core/testing';
import { expect, test } from 'vitest';
import { grainJoin } from './grain-join.ts';
import { bankOf, frequenciesOf, partialsOf } from './grains.test-support.ts';

test('joins the linked banks in order', async () => {
  const inputs = { in3: bankOf(partialsOf([100])), in1: bankOf(partialsOf([300]), partialsOf([200])) };
  const { bank } = (await runNode(grainJoin, { params: { inputs: 3 }, inputs })).outputs;
  expect(bank.grains.map(frequenciesOf)).toEqual([[300], [200], [100]]);
});

test('refuses more grains than a bank holds', async () => {
  const half = bankOf(...Array.from({ length: 2049 }, () => []));
  await expect(runNode(grainJoin, { inputs: { in1: half, in2: half } })).rejects.toThrow(/4098 grains.*4096/);
});
