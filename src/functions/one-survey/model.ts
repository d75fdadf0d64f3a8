import { TOP_AGE } from '../../demography/single-ages.ts';
import { transitionsOf } from '../../disability/rickayzen-walsh/transitions.ts';
import { blankYear, matrixOf, setOnset, setSeverity } from '../../disability/rickayzen-walsh/year.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { LIMITS } from '../../tables/limits.ts';
import { readNumber } from '../../tables/options.ts';
import { hasHeading, readSpan } from '../../tables/spans.ts';
import { transitionsGrid } from '../../tables/write.ts';
import type { WorksheetFunction } from '../definition.ts';
import {
  agesIn,
  EXAMPLE_MORTALITY,
  EXAMPLE_PARAMETERS,
  MORTALITY_ARGUMENT,
  mortalityIn,
  onlySet,
  PARAMETERS_ARGUMENT,
  parameterSets,
  YEAR_ARGUMENT,
} from './arguments.ts';
import { askedYear } from './matrices.ts';

/** A heading on the ages gets headings in its place, so that the result stays in line with them. */
function headedAs(age: Source, headings: string[], result: Grid): Grid {
  if (hasHeading(age)) result[0].splice(0, headings.length, ...headings);
  return result;
}

export const newDis: WorksheetFunction = {
  name: 'NEWDIS',
  help: 'The yearly probability that an able person becomes disabled, in the Rickayzen-Walsh model.',
  args: [{ name: 'age', help: 'An age, or a range of ages.' }, PARAMETERS_ARGUMENT],
  result: 'One probability for each age, in the shape of age. It is before any allowance for death.',
  example: [70, EXAMPLE_PARAMETERS],
  run(age: Source, parameters: Source) {
    const set = onlySet(parameterSets.onset(parameters));
    const rows = agesIn(age).map((ages) => ages.map((one) => ({ age: one, onset: 0 })));
    for (const row of rows) setOnset(row, set);
    return headedAs(
      age,
      ['onset'],
      rows.map((row) => row.map(({ onset }) => onset)),
    );
  },
};

export const severity: WorksheetFunction = {
  name: 'SEVERITY',
  help: 'How the newly disabled divide between the levels of disability.',
  args: [
    { name: 'age', help: 'An age, or a range of ages.' },
    PARAMETERS_ARGUMENT,
    { name: 'level', help: 'From 1, the mildest. Leave it out for every level.', optional: true },
  ],
  result: "That level's share in the shape of age, or a row of all levels' shares for each age.",
  example: [70, EXAMPLE_PARAMETERS],
  run(age: Source, parameters: Source, level?: Source) {
    const set = onlySet(parameterSets.severity(parameters));
    const count = set.states.length;
    // A blank level may arrive as 0.
    const given = level && level.cells[0][0] !== 0;
    const wanted = given ? readNumber(level, { min: 1, max: count - 1, integer: true }) : undefined;
    const year = blankYear(0, 0, count);
    const sharesAt = (one: number): number[] => {
      year.age = one;
      setSeverity([year], set);
      return year.severity;
    };
    const ages = agesIn(age);
    if (wanted === undefined)
      return headedAs(
        age,
        set.states.slice(1),
        ages.flat().map((one) => sharesAt(one).slice(1)),
      );
    return headedAs(
      age,
      [set.states[wanted]],
      ages.map((row) => row.map((one) => sharesAt(one)[wanted])),
    );
  },
};

export const transMatrix: WorksheetFunction = {
  name: 'TRANSMATRIX',
  help: 'The one-year transition matrix at an age, in the Rickayzen-Walsh model.',
  args: [{ name: 'age', help: 'A whole age.' }, PARAMETERS_ARGUMENT, MORTALITY_ARGUMENT, YEAR_ARGUMENT],
  result: 'A square matrix without headers: from each state (rows) to each state (columns), dead last.',
  example: [70, EXAMPLE_PARAMETERS, EXAMPLE_MORTALITY],
  run(age: Source, parameters: Source, mortality: Source, year?: Source) {
    return matrixOf(askedYear(age, parameters, mortality, year).worked);
  },
};

/** A list of ages, or a span such as `60-100`. */
export function ageList(source: Source): number[] {
  return readSpan(source, { min: 0, max: LIMITS.age, integer: true });
}

const AGES_ARGUMENT = {
  name: 'ages',
  help: `A range of whole ages, or a span such as "60-100". Left out: from the entry age to ${TOP_AGE}.`,
  optional: true,
};

export const transitions: WorksheetFunction = {
  name: 'TRANSITIONS',
  help: 'The transition table of the Rickayzen-Walsh model, for each sex in the parameters.',
  args: [PARAMETERS_ARGUMENT, MORTALITY_ARGUMENT, AGES_ARGUMENT],
  result: 'sex, age, from, then one column a state and dead; year too if the mortality has several.',
  example: [EXAMPLE_PARAMETERS, EXAMPLE_MORTALITY, '70-71'],
  run(parameters: Source, mortality: Source, ages?: Source) {
    return transitionsGrid(
      transitionsOf(parameterSets.all(parameters), mortalityIn(mortality), ages && ageList(ages)),
    );
  },
};
