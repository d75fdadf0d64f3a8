import { dot } from './cholesky.ts';

interface Minimum {
  at: number[];
  value: number;
}

type Objective = (point: number[]) => number;

const DIFFERENCE_STEP = 1e-7;

function forwardGradient(objective: Objective, { at, value }: Minimum): number[] {
  return at.map((held, i) => {
    at[i] = held + DIFFERENCE_STEP;
    const slope = (objective(at) - value) / DIFFERENCE_STEP;
    at[i] = held;
    return slope;
  });
}

/** Backtracks until Armijo's condition holds. No coordinate moves by more than 1. */
function descend(
  objective: Objective,
  from: Minimum,
  direction: number[],
  slope: number,
): Minimum | undefined {
  const longest = Math.min(1, 1 / Math.max(...direction.map(Math.abs)));
  for (let length = longest; length > 1e-9 * longest; length *= 0.3) {
    const at = from.at.map((x, i) => x + length * direction[i]);
    const value = objective(at);
    if (value <= from.value + 1e-4 * length * slope) return { at, value };
  }
  return undefined;
}

function updateInverse(inverse: number[][], step: number[], change: number[]): void {
  const curvature = dot(step, change);
  if (!(curvature > 0)) return;
  const mapped = inverse.map((row) => dot(row, change));
  const scale = 1 + dot(change, mapped) / curvature;
  for (let i = 0; i < step.length; i++) {
    for (let j = 0; j < step.length; j++) {
      inverse[i][j] += (scale * step[i] * step[j] - step[i] * mapped[j] - mapped[i] * step[j]) / curvature;
    }
  }
}

/**
 * A local minimum by BFGS with forward differences (Nocedal and Wright, Numerical Optimization, chapter 6).
 * For a few unbounded parameters, with parameters and objective both of order 1.
 */
export function minimise(objective: Objective, start: number[], tolerance = 1e-10): Minimum {
  let best = { at: [...start], value: objective(start) };
  if (start.length === 0 || !Number.isFinite(best.value)) return best;
  const inverse = start.map((_, i) => start.map((__, j) => Number(i === j)));
  let gradient = forwardGradient(objective, best);
  for (let iteration = 0; iteration < 100; iteration++) {
    const direction = inverse.map((row) => -dot(row, gradient));
    const slope = dot(direction, gradient);
    const next = slope < -tolerance ? descend(objective, best, direction, slope) : undefined;
    if (!next) break;
    const nextGradient = forwardGradient(objective, next);
    updateInverse(
      inverse,
      next.at.map((x, i) => x - best.at[i]),
      nextGradient.map((x, i) => x - gradient[i]),
    );
    best = next;
    gradient = nextGradient;
  }
  return best;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Where a function of one variable is least between `low` and `high`, by golden-section search (Kiefer, 1953). */
export function minimiseBetween(
  objective: (x: number) => number,
  low: number,
  high: number,
  tolerance: number,
): number {
  let [near, far] = [low, high];
  let best = near + GOLDEN * (far - near);
  let least = objective(best);
  while (Math.abs(far - near) > tolerance) {
    const trial = best + GOLDEN * (far - best);
    const value = objective(trial);
    if (value < least) [near, best, least] = [best, trial, value];
    else [near, far] = [trial, near];
  }
  return best;
}
