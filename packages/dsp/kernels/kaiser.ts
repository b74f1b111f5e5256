function besselI0(x: f64): f64 {
  let sum: f64 = 1;
  for (let k: f64 = 1, term: f64 = 1; term > 1e-17 * sum; k++) sum += term *= (x * x) / (4 * k * k);
  return sum;
}

/** Kaiser's window from -1 to 1. It is not normalised: its ends are 1. */
export function kaiserWindow(beta: f64, across: f64): f64 {
  return besselI0(beta * sqrt(1 - across * across));
}
