import { sum } from 'simple-statistics';
import { lifeTable } from '../../demography/life-table.ts';
import { describeSexes, distinct, pickSeries } from '../../demography/series.ts';
import { EXTENSIONS, INTERPOLATIONS } from '../../demography/single-ages.ts';
import { sullivan } from '../../disability/expectancy/sullivan.ts';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { readOptions } from '../../tables/options.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import { readMortality, readPrevalence, readSurvival } from '../../tables/read.ts';
import type { PrevalenceSeries, PrevalenceTable, SurvivalRow } from '../../tables/types.ts';
import type { WorksheetFunction } from '../definition.ts';
import { AGE, LIFE_OPTIONS, optionsArgument, readAges, stackResults } from './lives.ts';

const SULLIVAN_OPTIONS = {
  sex: LIFE_OPTIONS.sex,
  year: { type: 'number', integer: true, help: 'The one survey year to show; all when left out.' },
  interpolation: {
    type: 'choice',
    choices: INTERPOLATIONS,
    help: 'Between the ages of mortality, as in LIFETABLE.',
  },
  extension: {
    type: 'choice',
    choices: EXTENSIONS,
    help: 'Past the last age of mortality, as in LIFETABLE.',
  },
  a0: {
    type: 'number',
    min: 0,
    max: 1,
    help: 'The part of a year lived by infants who die, as in LIFETABLE.',
  },
  'standard error': {
    type: 'flag',
    default: false,
    help: 'Adds a column with the survey’s sampling error. Prevalence must have sample sizes.',
  },
} as const satisfies OptionSpecs;

type Options = Partial<OptionValues<typeof SULLIVAN_OPTIONS>>;

export function chosenSeries({ series }: PrevalenceTable, { sex, year }: Options): PrevalenceSeries[] {
  const ofSex = series.filter(
    (one) => sex === undefined || one.sex === sex || series.every((all) => all.sex === 'both'),
  );
  if (sex && ofSex.length === 0)
    throw new InputError(
      `sex: found ${sex}, but prevalence has ${describeSexes(distinct(series.map((one) => one.sex)))}.`,
    );
  const chosen = ofSex.filter((one) => year === undefined || (one.year ?? year) === year);
  if (chosen.length > 0)
    return chosen.map((one) => ({ ...one, sex: sex ?? one.sex, year: one.year ?? year }));
  throw new InputError(
    `year: found ${year}, but prevalence has ${distinct(ofSex.map((one) => one.year)).join(', ')}.`,
  );
}

/** Finds the life table for a prevalence series: as given if it has lx and Lx, otherwise built from its rates. */
function survivalReader(
  mortality: Source,
  options: Options,
): (prevalence: PrevalenceSeries, from: number) => SurvivalRow[] {
  const finished = readSurvival(mortality);
  if (finished) return (prevalence) => pickSeries(finished, prevalence, mortality.label, 'prevalence').rows;
  const { series, measure } = readMortality(mortality);
  return (prevalence, from) =>
    lifeTable(pickSeries(series, prevalence, mortality.label, 'prevalence'), measure, {
      ...options,
      from,
      reach: prevalence.bands[prevalence.bands.length - 1].from,
      wantedBy: 'prevalence',
    });
}

export const SULLIVAN: WorksheetFunction = {
  name: 'SULLIVAN',
  help: 'Years in each state by Sullivan’s method: a life table’s years, shared out by observed prevalence.',
  args: [
    { name: 'prevalence', help: 'A prevalence table.' },
    {
      name: 'mortality',
      help: 'Death rates, or a life table with columns age, lx and Lx, which is used as it stands.',
    },
    AGE,
    optionsArgument(SULLIVAN_OPTIONS),
  ],
  result:
    'Rows of state and years, then the total; with group, sex, year and age first where there are several.',
  example: [
    [
      ['age', 'able', 'disabled'],
      ['70-79', 0.8, 0.2],
      ['80+', 0.6, 0.4],
    ],
    [
      ['age', 'lx', 'Lx'],
      [70, 1000, 8500],
      [80, 700, 6300],
    ],
    70,
  ],
  run(prevalence: Source, mortality: Source, age: Source, given?: Source) {
    const table = readPrevalence(prevalence);
    const options = readOptions(given, SULLIVAN_OPTIONS);
    const ages = readAges(age, true);
    const survivalOf = survivalReader(mortality, options);
    const names = [...table.states, 'total'];
    const parts = chosenSeries(table, options).flatMap((series) => {
      const survival = survivalOf(series, Math.min(...ages));
      return ages.map((one) => {
        const { years, standardErrors } = sullivan(series, survival, one);
        const result = [
          ['state', 'years'],
          ...[...years, sum(years)].map((value, row) => [names[row], value]),
        ];
        if (options['standard error']) {
          if (!standardErrors)
            throw new InputError('prevalence: a standard error needs a sample size for every band.');
          ['standard error', ...standardErrors, 0].forEach((cell, row) => result[row].push(cell));
        }
        return { keys: { group: series.group, sex: series.sex, year: series.year, age: one }, result };
      });
    });
    return stackResults(parts);
  },
};
