import { cholesky, solveCholesky } from '../../numerics/cholesky.ts';
import { gramMatrix } from '../../numerics/constrained-least-squares.ts';
import type { Progress } from '../../numerics/progress.ts';
import type { Grid } from '../../tables/cells.ts';
import { moveLabel, TERMS } from '../../tables/moves.ts';
import type { IntensityModel } from '../../tables/moves.ts';
import type { Cohorts } from './cohorts.ts';
import { flatCoefficients, Variables } from './variables.ts';
import type { BoundedModel } from './variables.ts';

/** From -50% to +50% of a coefficient's size, in steps of 5%. */
const CHANGES = Array.from({ length: 21 }, (_, step) => (step - 10) / 20);

export function coefficientLabel({ states, moves }: IntensityModel, index: number): string {
  return `${moveLabel(states, moves[Math.floor(index / TERMS.length)])}: ${TERMS[index % TERMS.length]}`;
}

/** The objective as each coefficient moves alone (Park and Sherris, section 3.4). A zero has no column. */
export function sensitivityGrid(model: IntensityModel, cohorts: Cohorts, progress?: Progress): Grid {
  const flat = flatCoefficients(model);
  const indexes = [...flat.keys()].filter((index) => flat[index] !== 0);
  const fitted = cohorts.objective(flat);
  const rows = CHANGES.map((change, row) => {
    progress?.(row / CHANGES.length, 'Testing each coefficient');
    const moved = (index: number): Float64Array =>
      flat.with(index, flat[index] + change * Math.abs(flat[index]));
    return [change, ...indexes.map((index) => (change === 0 ? fitted : cohorts.objective(moved(index))))];
  });
  return [['change', ...indexes.map((index) => coefficientLabel(model, index))], ...rows];
}

/** A fit counts as no worse while its objective is within this share of the best... */
const TOLERATED_RISE = 0.1;
/** ...or while the rise is less than that of an error of this part in every share. */
const NEGLIGIBLE_ERROR = 0.001;
const LARGEST_LEEWAY = 9.99;
/** In log intensity: about 28%. */
export const DETERMINED_LEEWAY = 0.25;

/** Whether the fit is no worse at either end of a coefficient's column in the sensitivity table. */
export function isFlat([headers, ...rows]: Grid, label: string): boolean {
  const column = headers.indexOf(label);
  const at = (row: number): number => Number(rows[row][column]);
  return column > 0 && Math.min(at(0), at(rows.length - 1)) < (1 + TOLERATED_RISE) * at(CHANGES.indexOf(0));
}

/**
 * How far each coefficient could shift its log intensity, with the others refitted, for a fit that is no worse: the
 * diagonal of the inverse of J'J, ignoring bounds and constraints. A slope is measured one standard deviation from its
 * covariate's mean, and an intercept at the means. One list a move; a fixed coefficient has none.
 */
export function leeways(model: BoundedModel, cohorts: Cohorts): (number | undefined)[][] {
  const variables = new Variables(model, cohorts.covariates);
  const gram = gramMatrix(cohorts.asFunction(variables).jacobian(variables.origin), variables.list.length);
  const rise = Math.max(
    TOLERATED_RISE * cohorts.objective(flatCoefficients(model)),
    cohorts.objectiveAtError(NEGLIGIBLE_ERROR),
  );
  // The ridge keeps a variable that has no effect at all from making the matrix singular.
  const factor = cholesky(gram.map((row, i) => row.with(i, row[i] * (1 + 1e-12) + rise * 1e-4)));
  const found = model.moves.map(() => TERMS.map((): number | undefined => undefined));
  variables.list.forEach(({ move, term }, v) => {
    const variance = factor ? solveCholesky(factor, variables.origin.with(v, 1))[v] : Infinity;
    found[move][term] = Math.min(LARGEST_LEEWAY, Math.sqrt(rise * variance));
  });
  return found;
}
