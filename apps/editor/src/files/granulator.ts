import type { GraphDocument } from '@grainloom/core';

/** The type that a dropped sound goes to. */
export const SAMPLE_TYPE = 'grain.sample';

/** Adds a stereo granulator that plays the recording as it is, until a control is moved. */
export function withGranulator(document: GraphDocument, file: string): GraphDocument {
  return {
    ...document,
    nodes: {
      sample: { type: SAMPLE_TYPE, params: { file, channels: 'stereo' } },
      scan: { type: 'grain.scan', params: { position: 0, speed: 1, spray: 0 } },
      vary: { type: 'grain.vary', params: { transpose: 0 } },
      synth: { type: 'grain.synth' },
      output: { type: 'signal.output' },
    },
    links: [
      'sample.bank -> scan.bank',
      'scan.grains -> vary.grains',
      'vary.grains -> synth.grains',
      'synth.out -> output.in',
    ],
  };
}
