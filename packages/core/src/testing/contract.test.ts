import { map, NEVER, of } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { defineNode, fillBlocks, InputError, param, port } from '../index.ts';
import { contractChecks, runNode } from './index.ts';
import { firstRow, gain, line, noise, stamp, table, vectorAt } from './sample-nodes.test-support.ts';

async function faultsOf(definition) {
  const results = await Promise.allSettled(contractChecks(definition).map((check) => check.run()));
  return results.flatMap((result) => (result.status === 'rejected' ? [result.reason.message] : []));
}

const x = param.number({ help: 'x', default: 1, min: 0, max: 1 });
const base = {
  type: 'test.bad',
  summary: 'Bad.',
  outputs: { out: port.vector('Out.') },
  params: { x },
  create: () => ({ out: of() }),
};
const sending = (value) => ({
  create: (context) => ({ out: of(0).pipe(map(() => vectorAt(0, value(context)))) }),
});
const refusing = (isRefused) =>
  sending(({ params }) => {
    if (isRefused(params)) throw new InputError('That will not do. Change it.');
    return 1;
  });
const inner = { ...x, default: 0.5 };
const mode = param.choice({ help: 'mode', options: ['a', 'b'] });

describe('the contract', () => {
  it.each([line, noise, gain, stamp, table, firstRow])('passes $type', async (node) => {
    expect(await faultsOf(node)).toEqual([]);
  });

  it.each([
    ['family.name', { type: 'bad' }],
    ['summary is empty', { summary: ' ' }],
    ['"out" has no help', { outputs: { out: port.vector('') } }],
    ['default of "x" is refused', { params: { x: { ...x, default: 2 } } }],
    ['depends on no parameter', { params: { x: { ...x, onlyWhen: { mode: ['a'] } } } }],
    ['two runs with one seed differ', sending(() => Math.random())],
    ['with x = 0', sending(({ params }) => 1 / params.x)],
    ['every value of "x" is refused', refusing(() => true)],
    [
      'every value of "x" is refused',
      {
        params: { mode, x: { ...x, onlyWhen: { mode: ['b'] } } },
        ...refusing((params) => params.mode === 'b'),
      },
    ],
    [
      'every end of every range is refused',
      { params: { x: inner }, ...refusing((params) => params.x !== 0.5) },
    ],
    ['still runs', { inputs: { in: port.vector('In.') }, create: () => ({ out: NEVER }) }],
    ['stays subscribed', { create: ({ ticks }) => (ticks.subscribe(), { out: of() }) }],
  ])('catches: %s', async (fault, fields) => {
    expect(await faultsOf(defineNode({ ...base, ...fields }))).toContainEqual(expect.stringContaining(fault));
  });

  it('allows a clear refusal of an extreme', async () => {
    expect(await faultsOf(defineNode({ ...base, ...refusing((params) => params.x === 0) }))).toEqual([]);
  });
});

describe('runNode', () => {
  it('feeds signals and gives the exact frames', async () => {
    const { outputs, ended } = await runNode(gain, {
      params: { gain: 2 },
      inputs: {
        in: [
          [1, 2],
          [3, 4],
        ],
      },
    });
    expect(outputs.out.map((samples) => [...samples])).toEqual([
      [2, 4],
      [6, 8],
    ]);
    expect(ended).toBe(true);
  });

  it('applies edits', async () => {
    const edits = [{ time: 0.01, params: { mark: 3 } }];
    const { outputs } = await runNode(stamp, { inputs: { in: [vectorAt(0), vectorAt(0.5)] }, edits });
    expect(outputs.out).toEqual([vectorAt(0, 0), vectorAt(0.5, 3)]);
  });

  it('rejects a missing input, a wrong block and a missing output', async () => {
    await expect(runNode(gain)).rejects.toThrow('needs a link');
    const wide = { ...noise, create: ({ ticks }) => ({ out: fillBlocks(ticks, 2, () => {}) }) };
    await expect(runNode(wide)).rejects.toThrow('createBlock(1)');
    await expect(runNode({ ...noise, create: () => ({}) })).rejects.toThrow('must return an Observable');
  });
});
