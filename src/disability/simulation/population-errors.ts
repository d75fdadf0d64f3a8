import { offsetOf, sumOf } from '../../demography/cohort-component.ts';
import type { Backtest, BacktestSettings, Trial } from '../../demography/forecast/backtest.ts';
import { centralTable } from '../../demography/forecast/grids.ts';
import { meanOf } from '../../demography/forecast/scores.ts';
import type { Miss } from '../../demography/forecast/scores.ts';
import { distinct } from '../../demography/series.ts';
import { remembering } from '../../numerics/remembering.ts';
import { InputError } from '../../tables/errors.ts';
import type { AgeSeries } from '../../tables/types.ts';
import { lifeTransitions } from '../projection/matrices.ts';
import { project } from '../projection/project.ts';
import type { Projection } from '../projection/project.ts';
import { cohortsFrom, flowComponents, onlyGroup } from './components.ts';
import type { FlowSettings, Histories } from './components.ts';

/** `youngest` leaves out the ages that only births could have filled. */
function compare(
  projection: Projection,
  observed: AgeSeries,
  elapsed: number,
  youngest: number,
): Miss['population'] {
  const { ages, sexes, people } = projection;
  const sex = sexes.indexOf(observed.sex);
  const top = ages[ages.length - 1];
  const rows = observed.rows.filter(
    ({ from, to, open }) => from >= youngest && (open ? from <= top : to < top),
  );
  const projected = rows.map(({ from, to, open }) => ({
    from,
    to,
    open,
    value: sumOf(people[elapsed], offsetOf(projection, sex, from - ages[0]), (open ? top : to) - from + 1),
  }));
  const errors = rows.map(({ value }, x) => value - projected[x].value);
  const [byAge, total] = [meanOf(errors.map(Math.abs)), sumOf(rows.map(({ value }) => value))];
  return sex >= 0 && byAge !== undefined && total > 0
    ? { byAge, share: Math.abs(sumOf(errors)) / total, projected }
    : undefined;
}

/**
 * Projects the population from each origin with each model's death rates, and adds its errors to the back-test.
 * Fertility and migration are forecast from the same origin, alike for every model.
 */
export function withPopulationErrors(
  result: Backtest,
  histories: Histories,
  settings: BacktestSettings & FlowSettings,
): Backtest {
  const notes = [...result.notes];
  const lastYear = Math.max(
    ...result.trials.map(({ forecast }) => forecast.years[forecast.years.length - 1]),
  );
  const firstAge = Math.max(
    result.trials[0].forecast.history.bands[0].from,
    ...histories.population.series.map(({ rows }) => rows[0].from),
  );
  const groups = distinct(histories.population.series.map(({ group }) => group));
  const flowsOf = remembering((group: string | undefined) =>
    remembering((origin: number) => {
      const population = cohortsFrom(histories.population, firstAge, group);
      if (!population.series.some(({ year }) => year === origin))
        throw new InputError(`population: found no count for ${origin}, where a projection starts.`);
      const { fertility, migration } = flowComponents(
        { ...histories, population },
        { ...settings, 'last year': origin },
        [origin, lastYear],
        notes,
      );
      return {
        population,
        fertility: fertility && onlyGroup(fertility.central, group, 'fertility'),
        migration: migration && onlyGroup(migration.central, group, 'migration'),
      };
    }),
  );
  const scored = ({ origin, forecast, misses }: Trial): Miss[] => {
    const projected = remembering((group: string | undefined) => {
      const transitions = lifeTransitions(onlyGroup(centralTable(forecast), group, 'mortality'));
      const years = Math.max(...misses.map(({ horizon }) => horizon));
      const topAge = Math.min(...transitions.series.map(({ ages }) => ages[ages.length - 1]));
      return project({ ...flowsOf(group)(origin), transitions }, years, {
        'base year': origin,
        'first age': firstAge,
        'top age': topAge,
        'age basis': 'last birthday',
        'excess emigration': 'cap',
        'sex ratio': settings['sex ratio'],
      });
    });
    const forecastGroups = distinct(misses.map(({ group }) => group));
    return misses.map((miss) => {
      const matched = groups.length <= 1 && forecastGroups.length <= 1;
      const observed = histories.population.series.find(
        ({ sex, group, year }) =>
          sex === miss.sex && year === origin + miss.horizon && (matched || group === miss.group),
      );
      const youngest = firstAge + (histories.fertility ? 0 : miss.horizon);
      return {
        ...miss,
        population: observed && compare(projected(miss.group), observed, miss.horizon, youngest),
      };
    });
  };
  const trials = result.trials.map((trial) => ({ ...trial, misses: scored(trial) }));
  if (!trials.some(({ misses }) => misses.some(({ population }) => population))) {
    throw new InputError(
      'population: found no count with the sex, group and year of a forecast, so there is nothing to compare.',
    );
  }
  if (!histories.fertility)
    notes.push('Without fertility, population errors cover only the cohorts counted at the origin.');
  return { ...result, trials, notes: distinct(notes) };
}
