// What only the hosts need. No plugin imports it, so it may change.

export { Interleaver, type ChannelTotals, type Levels } from './meters/interleaver.ts';
export { LoudnessMeter } from './meters/loudness.ts';
