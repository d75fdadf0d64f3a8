import { offsetOf, sumOf } from '../../demography/cohort-component.ts';
import type { AgeTable, TransitionTable } from '../../tables/types.ts';
import type { Assumptions } from './assumptions.ts';
import type { ProjectionTables } from './plan.ts';
import { project } from './project.ts';
import type { Projection } from './project.ts';
import { startOf } from './start.ts';

/**
 * Repeats a projection with other transitions, such as a draw from a fit. The same people start, but where a survey
 * or the table gave their states, each share moves as the draw moves that of the table's own cohort: the survey's
 * error is in the starting prevalence too.
 */
export function reprojector(
  tables: ProjectionTables,
  central: Projection,
  values: Assumptions,
): (transitions: TransitionTable) => Projection {
  const { sexes, ages, states, years } = central;
  const frame = { ...values, 'base year': years[0], 'first age': ages[0], 'top age': ages[ages.length - 1] };
  const cohortMix = (transitions: TransitionTable): Float64Array =>
    startOf({ population: tables.population, transitions }, central, values).mix;
  const fitted = cohortMix(tables.transitions);
  const populationFor = (drawn: Float64Array): AgeTable => ({
    states,
    notes: [],
    series: sexes.map((name, sex) => ({
      sex: name,
      rows: ages.map((from, age) => {
        const offset = offsetOf(central, sex, age);
        const value = sumOf(central.people[0], offset, states.length);
        const moved = states.map(
          (_, state) =>
            central.people[0][offset + state] *
            (fitted[offset + state] > 0 ? drawn[offset + state] / fitted[offset + state] : 1),
        );
        const total = sumOf(moved);
        return {
          from,
          to: from,
          open: false,
          value,
          byState: moved.map((count, state) =>
            total > 0 ? (count * value) / total : central.people[0][offset + state],
          ),
        };
      }),
    })),
  });
  return (transitions) => {
    const population = tables.population.states ? tables.population : populationFor(cohortMix(transitions));
    return project({ ...tables, population, transitions }, years[years.length - 1] - years[0], {
      ...frame,
      'excess emigration': 'cap',
    });
  };
}
