/** The functions of kernels/resample.ts, slices.ts and slice-mix.ts. */
export interface RecordingFunctions {
  createFloats(count: number): number;
  freeFloats(address: number): void;
  resampleBlock(
    filters: number,
    taps: number,
    phases: number,
    input: number,
    start: number,
    step: number,
    output: number,
  ): void;
  createSliceMix(channelCount: number): number;
  freeSliceMix(mix: number): void;
  aimSlice(mix: number, ...fields: number[]): void;
  mixPage(page: number, position: number, step: number, frames: number): void;
  mixFinishedRun(run: number, frames: number): void;
  addSliceBlock(mix: number, channel: number, target: number): void;
  advanceSliceMix(mix: number): void;
  readPlaces(page: number, places: number, rate: number, origin: number, run: number): void;
}
