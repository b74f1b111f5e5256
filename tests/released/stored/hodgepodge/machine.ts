export interface Rule {
  readonly width: number;
  readonly height: number;
  /** The state of an ill cell. A healthy cell has 0, and those between are infected. */
  readonly ill: number;
  /** k1: the infected neighbours that raise a healthy cell by one state. */
  readonly infectedResistance: number;
  /** k2: the same for ill neighbours. */
  readonly illResistance: number;
  /** g: how much an infection worsens in a generation. */
  readonly speed: number;
}

function nextState(cells: Uint16Array, x: number, y: number, rule: Rule): number {
  const { width, height, ill } = rule;
  const own = cells[y * width + x];
  if (own === ill) return 0;
  let infectedCount = 0;
  let illCount = 0;
  let sum = 0;
  for (let row = y - 1; row <= y + 1; row++) {
    for (let column = x - 1; column <= x + 1; column++) {
      const state = cells[((row + height) % height) * width + ((column + width) % width)];
      if (state === ill) illCount++;
      else if (state > 0) infectedCount++;
      sum += state;
    }
  }
  const next =
    own === 0
      ? Math.floor(infectedCount / rule.infectedResistance) + Math.floor(illCount / rule.illResistance)
      : Math.floor(sum / (infectedCount + illCount)) + rule.speed;
  return Math.min(next, ill);
}

/**
 * One generation of Gerhardt and Schuster's hodgepodge machine, on a torus with eight neighbours.
 * In this variant an infected cell takes the mean of all the unhealthy cells around it, itself included.
 */
export function nextGeneration(cells: Uint16Array, rule: Rule): Uint16Array {
  return cells.map((_, index) => nextState(cells, index % rule.width, Math.floor(index / rule.width), rule));
}

/** Sorts the states from 0 to `ill` into `bins` stages of equal width. */
export function stagesOf(cells: Uint16Array, ill: number, bins: number): Uint16Array {
  return cells.map((state) => Math.floor((state * bins) / (ill + 1)));
}

/** The share of the cells at each stage. */
export function histogramOf(stages: Uint16Array, bins: number): number[] {
  const counts = new Array<number>(bins).fill(0);
  for (const stage of stages) counts[stage]++;
  return counts.map((count) => count / stages.length);
}
