import { runNode } from '@grainloom/core/testing';
import { describe, expect, it } from 'vitest';
import { grainsOn } from './grains.test-support.ts';
import { walshTrigger } from './walsh-trigger.ts';

const grains = grainsOn([0, 1, 2, 3, 5, 7]);

describe('walsh.trigger', () => {
  it.each([
    ['sequency', [0, 3, 7], [1, 2, 5]],
    ['natural', [0, 1, 5], [2, 3, 7]],
    ['dyadic', [0, 2], [1, 3, 5, 7]],
  ])('sorts grains by their step in %s order', async (ordering, plus, minus) => {
    const { outputs } = await runNode(walshTrigger, {
      params: { index: 2, order: 4, ordering },
      inputs: { grains },
    });
    expect([outputs.plus, outputs.minus]).toEqual([grainsOn(plus), grainsOn(minus)]);
    expect(outputs.pattern).toEqual([
      [0, 1, 2, 3].map((step) => (plus.some((at) => at % 4 === step) ? 1 : -1)),
    ]);
  });

  it('reads signs, of any length, in place of the function', async () => {
    const { outputs } = await runNode(walshTrigger, {
      params: { signs: [0.2, 0, -3], index: 99 },
      inputs: { grains },
    });
    expect([outputs.plus, outputs.minus]).toEqual([grainsOn([0, 3]), grainsOn([1, 2, 5, 7])]);
    expect(outputs.pattern).toEqual([[1, -1, -1]]);
  });

  it('takes linked signs at the time of each grain', async () => {
    const signs = [[1], [-1, 1]].map((values, index) => ({ time: index * 0.02, duration: 0, values }));
    const { outputs } = await runNode(walshTrigger, { inputs: { grains, signs } });
    expect(outputs.minus).toEqual(grainsOn([2]));
  });

  it('refuses a typed index past the order, even before a grain comes', async () => {
    await expect(runNode(walshTrigger, { params: { index: 16 }, inputs: { grains: [] } })).rejects.toThrow(
      'raise the order to 32',
    );
  });

  it('holds a linked index to the last function', async () => {
    const { outputs } = await runNode(walshTrigger, { inputs: { grains, index: () => 32 } });
    expect(outputs.plus).toEqual(grainsOn([0, 2]));
  });
});
