import { sumOf } from '../../../demography/cohort-component.ts';
import type { Assumptions } from '../../../disability/projection/assumptions.ts';
import type { Plan, ProjectionTables } from '../../../disability/projection/plan.ts';
import { describeShortfall, usesForecast } from '../../../disability/projection/project.ts';
import type { Projection } from '../../../disability/projection/project.ts';

/** From about this age, a cohort that starts with nobody disabled is too healthy for many years. */
const DISABILITY_COMMON = 30;

export function shortfallWarnings(shortfalls: Projection['shortfalls'], whose = ''): string[] {
  if (shortfalls.length === 0) return [];
  const unmet = sumOf(shortfalls.map(({ emigrants, present }) => emigrants - present));
  return [
    `${whose}Emigration exceeds the people present ${shortfalls.length === 1 ? 'once' : `${shortfalls.length} times`}, by ${Number(unmet.toPrecision(4))} in all. First, ${describeShortfall(shortfalls[0])}. Those ages were emptied.`,
  ];
}

/** What a reader of the results should know about how the tables were stretched to fit. */
export function planWarnings(
  tables: ProjectionTables,
  { ages, years, step, tableAges }: Plan,
  values: Assumptions,
  youngestCounted: number,
): string[] {
  const warnings: string[] = [];
  const [first, span] = [ages[0], years[years.length - 1] - years[0]];
  if (!tables.fertility && !tables.entrants && values.entrants === 'none' && youngestCounted < first + span) {
    warnings.push(
      `Nobody joins, so ages under ${first + span} empty as the years pass and the totals leave them out. Add fertility or entrants, or count from a later age.`,
    );
  }
  if (first < tableAges[0]) {
    const forecast = usesForecast(tables, values) && values['mortality forecast'] !== 'trend';
    warnings.push(
      `The transitions start at age ${tableAges[0]}. Younger people keep their state${forecast ? '' : `, and die at the rate of the able aged ${tableAges[0]} unless a mortality table is given`}.`,
    );
  }
  const { prevalence, population, transitions } = tables;
  const lastBand = prevalence?.series[0].bands.at(-1);
  if (lastBand && !population.states && !lastBand.open && lastBand.to < ages[ages.length - 1])
    warnings.push(
      `The prevalence ends at age ${lastBand.to}. Anybody older starts with the states of its last band.`,
    );
  if (
    !prevalence &&
    !population.states &&
    transitions.states.length > 1 &&
    tableAges[0] >= DISABILITY_COMMON
  ) {
    warnings.push(
      `The starting states come from the transitions alone, as if everybody were ${transitions.states[0]} at age ${tableAges[0]}. Give a prevalence table to start from the survey.`,
    );
  }
  for (const key of ['transitions', 'mortality', 'fertility', 'migration', 'entrants'] as const) {
    const known = tables[key]?.series.flatMap(({ year }) => year ?? []) ?? [];
    const last = Math.max(...known);
    if (last > Math.min(...known) && last < years[years.length - 1] - step)
      warnings.push(`${key} ends in ${last}, and that year's figures serve every later one.`);
  }
  const own = tables.population.series[0].year;
  if (own !== undefined && tables.population.series.every(({ year }) => year === own) && own !== years[0])
    warnings.push(`The population is of ${own}, but it is projected as if it were of ${years[0]}.`);
  return warnings;
}
