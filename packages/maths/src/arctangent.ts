/** The angle, from −π/2 to π/2, whose tangent is x. */
export function atan(x: number): number {
  if (Math.abs(x) > 1) return (Math.sign(x) * Math.PI) / 2 - atan(1 / x);
  // Halving the angle twice brings its tangent below 0.2, where twelve terms of the series are enough.
  const half = x / (1 + Math.sqrt(1 + x * x));
  const quarter = half / (1 + Math.sqrt(1 + half * half));
  let sum = 0;
  for (let odd = 23; odd > 0; odd -= 2) sum = 1 / odd - quarter * quarter * sum;
  return 4 * quarter * sum;
}

/** The angle, from −π to π, of the point (x, y). That of the origin is 0. */
export function atan2(y: number, x: number): number {
  if (x === 0) return (Math.sign(y) * Math.PI) / 2;
  return atan(y / x) + (x > 0 ? 0 : y < 0 ? -Math.PI : Math.PI);
}
