// The language leaves the last bits of `**` and of most of `Math` to the engine. These functions use only
// operations that IEEE 754 rounds exactly, so they give the same bits everywhere. Any change to them, even
// of the order of a sum, changes the bytes of renders.

export { atan, atan2 } from './arctangent.ts';
export { exp, exp2, tanh } from './exponential.ts';
export { log, log10, log2 } from './logarithm.ts';
export { pow } from './power.ts';
export { cos, sin, tan } from './trigonometry.ts';
