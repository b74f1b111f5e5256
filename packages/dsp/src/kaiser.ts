import { sin } from '@grainloom/maths';

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}

/** Kaiser's window from -1 to 1. It is not normalised: its ends are 1. */
export function kaiserWindow(beta: number, across: number): number {
  return besselI0(beta * Math.sqrt(1 - across * across));
}

/** A sinc in Kaiser's window, `taps` frames wide, as a function of the frames from its middle. `cutoff` is in turns a frame. */
export function kaiserLowPass(cutoff: number, taps: number, beta: number): (time: number) => number {
  const peak = kaiserWindow(beta, 0);
  return (time) => {
    const across = (2 * time) / taps;
    if (Math.abs(across) >= 1) return 0;
    const sinc = time === 0 ? 2 * cutoff : sin(2 * Math.PI * cutoff * time) / (Math.PI * time);
    return (sinc * kaiserWindow(beta, across)) / peak;
  };
}
