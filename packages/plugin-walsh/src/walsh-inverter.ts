import { defineNode, port, type Grain } from '@grainloom/core';
import { map } from 'rxjs';
import { followGrainSign, followPattern, grainSignParams, patternOutput } from './grain-sign.ts';

export const walshInverter = defineNode({
  type: 'walsh.inverter',
  summary: 'Plays a grain backwards where a Walsh function is −1.',
  keywords: ['reverse', 'backwards', 'flip'],
  details: "The function is read at the grain's step. A grain that is already reversed plays forwards again.",
  inputs: { grains: port.grains('The grains to reverse.') },
  outputs: { grains: port.grains('Every grain, at the same time as before.'), pattern: patternOutput },
  params: grainSignParams,
  create: (context) => {
    const signOf = followGrainSign(context);
    const turn = (grain: Grain): Grain =>
      signOf(grain) > 0 ? grain : { ...grain, reversed: !grain.reversed };
    return { grains: context.inputs.grains.pipe(map(turn)), pattern: followPattern(context) };
  },
});
