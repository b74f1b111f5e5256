export * from './cloud';
export { createRecording, freeRecording } from './slices';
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
