export const GRAIN_LIMITS = { grainsInBank: 4096, grainsPerSecond: 48_000, grainsSounding: 65_536 } as const;
