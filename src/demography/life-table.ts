import { fromTo } from '../numerics/sequences.ts';
import { InputError } from '../tables/errors.ts';
import type { MortalityMeasure, MortalitySeries } from '../tables/types.ts';
import { infantShare, probabilityToRate } from './anchors.ts';
import { singleAgeMortality } from './single-ages.ts';
import type { SingleAgeOptions } from './single-ages.ts';

export interface LifeTableRow {
  age: number;
  mx: number;
  qx: number;
  lx: number;
  Lx: number;
  ex: number;
}

export interface LifeTableOptions extends SingleAgeOptions {
  /** Survivors at the first age; 100,000 when left out. */
  radix?: number;
  /** The age of the last row, which is open. */
  to?: number;
}

export const RADIX = 100_000;

/** The ages of a result's rows: those asked for, or else the table's own. */
export function agesAsked(
  { firstAge, lastAge }: { firstAge: number; lastAge: number },
  { from = firstAge, to = lastAge }: LifeTableOptions,
): number[] {
  if (to < from) throw new InputError(`options: the top age is ${to}, but the first age is ${from}.`);
  return fromTo(from, to);
}

/**
 * A period life table. Deaths fall at mid-year, except in infancy. The last row is open: its qx is 1 and its Lx
 * holds every later year, so that ending the table sooner changes no life expectancy.
 */
export function lifeTable(
  series: MortalitySeries,
  measure: MortalityMeasure,
  options: LifeTableOptions = {},
): LifeTableRow[] {
  const { firstAge, lastAge, q } = singleAgeMortality(series, measure, options);
  const ages = agesAsked({ firstAge, lastAge }, options);
  const [from, to, radix] = [ages[0], ages[ages.length - 1], options.radix ?? RADIX];
  const shareAt = (age: number): number => {
    if (age > 0) return 0.5;
    const { value, to: bandEnd } = series.rows[0];
    if (measure === 'mx' && bandEnd === 0 && value !== null)
      return options.a0 ?? infantShare(series.sex, 'mx', value);
    return options.a0 ?? infantShare(series.sex, 'qx', q(0));
  };
  // Backwards, so that an age which nobody reaches still has a life expectancy.
  const end = Math.max(to, lastAge);
  if (q(end) === 0)
    throw new InputError(
      `${options.label ?? 'mortality'}: nobody dies at the oldest ages, so life expectancy has no end.`,
    );
  const ex = new Array<number>(end + 1).fill(1 / probabilityToRate(q(end)));
  for (let age = end - 1; age >= from; age--)
    ex[age] = q(age) * shareAt(age) + (1 - q(age)) * (1 + ex[age + 1]);

  const rows: LifeTableRow[] = [];
  let lx = radix;
  for (let age = from; age < to; age++) {
    const [qx, share] = [q(age), shareAt(age)];
    rows.push({
      age,
      mx: probabilityToRate(qx, share),
      qx,
      lx,
      Lx: lx * (1 - (1 - share) * qx),
      ex: ex[age],
    });
    lx *= 1 - qx;
  }
  return [...rows, { age: to, mx: 1 / ex[to], qx: 1, lx, Lx: lx * ex[to], ex: ex[to] }];
}
