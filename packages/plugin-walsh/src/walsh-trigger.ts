import { defineNode, port } from '@grainloom/core';
import { partition } from 'rxjs';
import { followGrainSign, followPattern, grainSignParams, patternOutput } from './grain-sign.ts';

export const walshTrigger = defineNode({
  type: 'walsh.trigger',
  summary: 'Sends each grain one of two ways, by the sign of a Walsh function: a rhythm of grains and rests.',
  keywords: ['rhythm', 'gate', 'pattern', 'switch', 'router'],
  details:
    "The function is read at the grain's step, so triggers in a row act independently. Use `plus` alone to delete the other grains.",
  inputs: { grains: port.grains('The grains to sort.') },
  outputs: {
    plus: port.grains('The grains on whose step the function is +1.'),
    minus: port.grains('The grains on whose step it is −1.'),
    pattern: patternOutput,
  },
  params: grainSignParams,
  create: (context) => {
    const signOf = followGrainSign(context);
    const [plus, minus] = partition(context.inputs.grains, (grain) => signOf(grain) > 0);
    return { plus, minus, pattern: followPattern(context) };
  },
});
