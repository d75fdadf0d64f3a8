import { cohortYears } from '../../disability/rickayzen-walsh/cohort.ts';
import type { ParameterSet } from '../../disability/rickayzen-walsh/parameters.ts';
import {
  deathProbabilities,
  reachingBack,
  setsServed,
} from '../../disability/rickayzen-walsh/transitions.ts';
import type { Mortality } from '../../disability/rickayzen-walsh/transitions.ts';
import { setMoves } from '../../disability/rickayzen-walsh/year.ts';
import type { Year } from '../../disability/rickayzen-walsh/year.ts';
import { fromTo } from '../../numerics/sequences.ts';
import type { Source } from '../../tables/cells.ts';
import { LIMITS } from '../../tables/limits.ts';
import { readNumber } from '../../tables/options.ts';
import type { MortalityTable } from '../../tables/types.ts';
import { mortalityIn, onlySet, parameterSets } from './arguments.ts';

/** What earlier calls worked out for a parameter set, so that a column of formulas carries its cohort once. */
interface Worked {
  byTable: WeakMap<
    MortalityTable,
    Map<number | undefined, { firstAge: number; oldest: number; years: Year[] }>
  >;
  /** Every age's curves, ready for any death probability. */
  spare?: Year[];
}

const worked = new WeakMap<ParameterSet, Worked>();
/** The death probability so many years earlier, as a share of the one given. */
const EARLIER = fromTo(0, LIMITS.age).map((gap) => reachingBack(gap, () => 1)(0));

function fromTable(
  { byTable }: Worked,
  set: ParameterSet,
  table: MortalityTable,
  age: number,
  year?: number,
): Year {
  let byYear = byTable.get(table);
  if (!byYear) byTable.set(table, (byYear = new Map()));
  let cohort = byYear.get(year);
  if (!cohort || age < cohort.firstAge || age > cohort.oldest) {
    const { firstAge, qx } = deathProbabilities(
      set,
      table,
      { sex: set.sex, year },
      { from: age, oldest: age },
    );
    // The table is checked again for each older age, but the cohort is carried once.
    const years = cohort?.years ?? cohortYears(set, qx, firstAge, LIMITS.age);
    byYear.set(year, (cohort = { firstAge, oldest: age, years }));
  }
  return cohort.years[age - cohort.firstAge];
}

function fromNumber(known: Worked, set: ParameterSet, q: number, age: number): Year {
  known.spare ??= cohortYears(set, () => 0, 0, LIMITS.age);
  const first = set.lifeTable === 'healthy' ? age : Math.min(age, set.values['entry age']);
  const years = known.spare.slice(first, age + 1);
  for (const year of years) year.lifeTableQ = q * EARLIER[age - year.age];
  setMoves(years, set);
  return known.spare[age];
}

/** The year's working, which the next call may overwrite. */
function yearAt(set: ParameterSet, mortality: Mortality, age: number, year?: number): Year {
  let known = worked.get(set);
  if (!known) worked.set(set, (known = { byTable: new WeakMap() }));
  return typeof mortality === 'number'
    ? fromNumber(known, set, mortality, age)
    : fromTable(known, set, mortality, age, year);
}

/** Reads the arguments that TRANSMATRIX and EXPLAIN share, and works out that year of age. */
export function askedYear(
  age: Source,
  parameters: Source,
  mortality: Source,
  year?: Source,
): { set: ParameterSet; worked: Year } {
  const at = readNumber(age, { min: 0, max: LIMITS.age, integer: true });
  const rates = mortalityIn(mortality);
  const sets = parameterSets.all(parameters);
  const set = onlySet(sets.length === 1 ? sets : setsServed(sets, rates));
  return {
    set,
    worked: yearAt(set, rates, at, (year && readNumber(year, { min: 0, integer: true })) || undefined),
  };
}
