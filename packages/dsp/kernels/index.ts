export * from './cloud';
export { readPlaces } from './slices';
export * from './slice-mix';
export {
  createStairLevels,
  createStairs,
  freeStairLevels,
  freeStairs,
  prerollStairs,
  renderRawStairs,
  renderSmoothStairs,
  stairsFrequencies,
  stairsResiduals,
  stairsSound,
  tuneStairs,
} from './staircase';
export * from './steady-tone';
export * from './voter';
export * from './bank';
export * from './resample';
export * from './true-peak';
export {
  drawCubic,
  drawDecay,
  drawRamp,
  fillControl,
  freeMemory,
  measureSignal,
  mixSignal,
  raiseToMagnitudes,
  reserveMemory,
  scaleControl,
  scaleSignal,
  widenSignal,
} from './slots';
export { busChannels, createBus, foldBus, scaleBus } from './bus';
export * from './oscillator';
export * from './filter';
export * from './reverb';
export * from './delay';
export * from './limiter';
export * from './loudness';
export * from './interleave';
