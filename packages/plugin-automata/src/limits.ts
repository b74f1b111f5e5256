export const AUTOMATA_LIMITS = { automatonSide: 2048, colours: 4096 } as const;
