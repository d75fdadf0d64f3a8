import { sum } from 'simple-statistics';
import { describeSexes } from '../../demography/series.ts';
import { fromTo } from '../../numerics/sequences.ts';
import type { Grid } from '../../tables/cells.ts';
import type { Entrants } from '../../tables/entrants.ts';
import { InputError } from '../../tables/errors.ts';
import { labelKey } from '../../tables/options.ts';
import { bandLabel } from '../../tables/series.ts';
import type { AgeSeries, AgeTable, Sex, TransitionSeries, TransitionTable } from '../../tables/types.ts';
import { headcountIn, peopleAged } from '../surveys/headcount.ts';
import { projectedGrid } from '../surveys/projected.ts';
import { between, blend } from '../surveys/surveys.ts';

interface CycleProjection {
  /** People by state, in the bands of the transitions. */
  population: AgeTable;
  transitions: TransitionTable;
  baseYear: number;
  years: number;
  /** The youngest band's people by year, or a population that holds them. They stay as in the base when left out. */
  entrants?: Entrants[] | AgeTable;
  group?: string;
}

/** The people aged `from` to `to` in a year, interpolated between the years given. */
export function entrantsIn(
  entrants: Entrants[] | AgeTable,
  sex: Sex,
  year: number,
  from: number,
  to: number,
  group?: string,
): number {
  if (!Array.isArray(entrants)) {
    const headcount = headcountIn(entrants, { sex, group }, year, 'entrants');
    if (headcount.first <= from && to <= headcount.last - (headcount.open ? 1 : 0))
      return peopleAged(headcount, from, to);
    throw new InputError(
      `entrants: found ages ${headcount.first} to ${headcount.last}, but ${from} to ${to} are needed.`,
    );
  }
  const own = entrants.filter((row) => row.sex === sex);
  if (own.length === 0) throw new InputError(`entrants: found no rows for ${describeSexes([sex])}.`);
  const years = own.map((row) => row.year);
  if (year < years[0] || year > years[years.length - 1])
    throw new InputError(
      `entrants: found the years ${years[0]} to ${years.at(-1)}, but a cycle ends in ${year}. Add it, or project fewer years.`,
    );
  const { earlier, later, weight } = between(years, year);
  return blend([own[earlier].people], [own[later].people], weight)[0];
}

function seriesFor(base: AgeSeries, { series, step }: TransitionTable): TransitionSeries {
  const found = series.filter(({ sex }) => sex === base.sex || series.every((one) => one.sex === 'both'));
  if (found.length !== 1)
    throw new InputError(
      `transitions: found ${found.length} tables for ${describeSexes([base.sex])}; expected one, without years.`,
    );
  const fits = base.rows.every(
    ({ from, to, open }) => found[0].ages.includes(from) && (open || to - from + 1 === step),
  );
  if (
    fits &&
    base.rows.length > 1 &&
    base.rows.every(({ from }, band) => from === base.rows[0].from + band * step)
  )
    return found[0];
  throw new InputError(
    `population: found the bands ${base.rows.map(bandLabel).join(', ')}; expected two or more bands of ${step} years that start at the ages of transitions (${found[0].ages.join(', ')}).`,
  );
}

/** People by cycle, band and state. */
function cyclesOf(base: AgeSeries, order: number[], projection: CycleProjection): number[][][] {
  const { transitions, baseYear, years, entrants, group } = projection;
  const { ages, matrices } = seriesFor(base, transitions);
  const path = [base.rows.map(({ byState = [] }) => order.map((state) => byState[state]))];
  const [[youngest], { from, to }] = [path[0], base.rows[0]];
  if (entrants && sum(youngest) === 0)
    throw new InputError('population: the youngest band is empty, so it gives the entrants no prevalence.');
  for (let cycle = 1; cycle <= Math.ceil(years / transitions.step); cycle++) {
    const moved = path[cycle - 1].map((counts, band) => {
      const matrix = matrices[ages.indexOf(base.rows[band].from)];
      return counts.map((_, end) => sum(counts.map((count, start) => count * matrix[start][end])));
    });
    const scale = entrants
      ? entrantsIn(entrants, base.sex, baseYear + cycle * transitions.step, from, to, group) / sum(youngest)
      : 1;
    const next = [youngest.map((count) => count * scale), ...moved];
    path.push(
      base.rows.map(({ open }, band) =>
        next[band].map((count, state) => count + (open ? next[band + 1][state] : 0)),
      ),
    );
  }
  return path;
}

/**
 * Projects a step at a time: entrants join with the youngest band's base prevalence, the survivors of the two top groups
 * merge if the last is open, and the years between cycles are interpolated.
 */
export function projectCycles(projection: CycleProjection, byAge = false): Grid {
  const { population, transitions, baseYear, years } = projection;
  const order = transitions.states.map((state) =>
    (population.states ?? []).map(labelKey).indexOf(labelKey(state)),
  );
  if (order.includes(-1) || population.states?.length !== order.length)
    throw new InputError(
      `population: expected one column of people for each state in transitions (${transitions.states.join(', ')}).`,
    );
  if (new Set(population.series.map(({ sex }) => sex)).size < population.series.length)
    throw new InputError('population: found several years or groups; expected the base year alone.');
  const paths = population.series.map((base) => cyclesOf(base, order, projection));
  const groups = fromTo(0, years).flatMap((elapsed) =>
    population.series.map(({ sex, rows }, s) => {
      const { earlier, later, weight } = between([...paths[s].keys()], elapsed / transitions.step);
      return rows.map(({ from }, band) => ({
        year: baseYear + elapsed,
        sex,
        age: from,
        counts: blend(paths[s][earlier][band], paths[s][later][band], weight),
      }));
    }),
  );
  return projectedGrid(transitions.states, groups, byAge);
}
