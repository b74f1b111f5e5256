export * from './cloud';
export { readFinishedRun, readFromPages, readPlaces } from './slices';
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
