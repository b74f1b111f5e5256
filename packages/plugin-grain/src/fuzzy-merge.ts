import { defineNode, param, port } from '@grainloom/core';
import { map } from 'rxjs';
import { CoreMerger, POOL_LIMIT } from './maths/core-merger.ts';

export const fuzzyMerge = defineNode({
  type: 'fuzzy.merge',
  summary: 'Narrows a stream of grains towards its mean frequency.',
  keywords: ['converge', 'focus', 'cluster', 'average'],
  details: `Each grain keeps its number of partials, but takes those of the recent grains that lie nearest their mean frequency. With a window of 0 it remembers up to ${POOL_LIMIT} distinct partials, and forgets those furthest from the mean. A slice of a recording comes out as partials. Editing the window clears what it remembers.`,
  inputs: { grains: port.grains('The grains to merge.') },
  outputs: { grains: port.grains('The merged grains, at the same times.') },
  params: {
    window: param.number({
      help: 'How many of the latest grains are merged, or 0 for all so far. A short window keeps the sound moving.',
      default: 0,
      min: 0,
      max: 4096,
      unit: 'grains',
      integer: true,
      slider: [0, 32],
      fixed: true,
    }),
  },
  create: ({ inputs, params }) => {
    const merger = new CoreMerger(params.window);
    return {
      grains: inputs.grains.pipe(
        map((grain) => ({ ...grain, partials: merger.merge(grain.partials), slice: undefined })),
      ),
    };
  },
});
