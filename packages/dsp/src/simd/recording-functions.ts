/** The functions of kernels/resample.ts and kernels/slices.ts. */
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
  readFromPages(reading: number, left: number, right: number, position: number, step: number): void;
  readFinishedRun(reading: number, left: number, right: number): void;
  readPlaces(page: number, places: number, rate: number, origin: number, run: number): void;
}
