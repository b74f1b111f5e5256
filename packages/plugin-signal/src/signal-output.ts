import { defineNode, port } from '@grainloom/core';

export const signalOutput = defineNode({
  type: 'signal.output',
  summary: 'What is rendered or played, with the channels of its input.',
  keywords: ['dac', 'speakers', 'master', 'audio out'],
  details: 'A graph has one. Several links into it are added.',
  inputs: { in: port.signal('The sound.') },
  renders: 'in',
  create: () => ({}),
});
