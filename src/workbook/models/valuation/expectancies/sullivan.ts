import { lifeTable } from '../../../../demography/life-table.ts';
import type { LifeTableRow } from '../../../../demography/life-table.ts';
import { distinct, pickSeries } from '../../../../demography/series.ts';
import { bandAt, sullivan } from '../../../../disability/expectancy/sullivan.ts';
import { chosenSeries } from '../../../../functions/valuation/sullivan.ts';
import type { Source } from '../../../../tables/cells.ts';
import { InputError } from '../../../../tables/errors.ts';
import { readMortality, readPrevalence } from '../../../../tables/read.ts';
import type {
  MortalitySeries,
  MortalityTable,
  PrevalenceSeries,
  PrevalenceTable,
} from '../../../../tables/types.ts';
import { CHANCE, WHOLE, YEARS } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { placeLifeTable } from '../../pieces/life-table.ts';
import { optionsTable } from '../../pieces/options.ts';
import { listTable } from '../../pieces/placed.ts';
import { resultTable } from '../lives/frame.ts';
import type { Frame } from '../lives/frame.ts';
import { startingAges } from '../lives/settings.ts';
import type { LifeSettings, Subject } from '../lives/settings.ts';

interface Population {
  bands: PrevalenceSeries;
  deaths: MortalitySeries;
  survival: LifeTableRow[];
}

interface SullivanPlan {
  prevalence: PrevalenceTable;
  mortality: MortalityTable;
  /** The year chosen, in each table that has several. */
  surveyYear?: number;
  mortalityYear?: number;
  populations: Population[];
  subjects: (Subject & { population: Population; years: number[] })[];
}

/** Sullivan's years for the model's sexes and ages, from the survey of its year or else the latest. */
export function planSullivan(given: Source, deaths: Source | undefined, values: LifeSettings): SullivanPlan {
  if (!deaths) throw new InputError('prevalence: expected a mortality table beside it.');
  const [prevalence, mortality] = [readPrevalence(given), readMortality(deaths)];
  const surveys = distinct(prevalence.series.map(({ year }) => year));
  const surveyYear =
    surveys.length > 1 ? (surveys.find((year) => year === values.year) ?? Math.max(...surveys)) : undefined;
  const chosen = chosenSeries(prevalence, { sex: values.sex, year: surveyYear });
  const groups = distinct(chosen.map(({ group }) => group));
  if (groups.length > 1)
    throw new InputError(`prevalence: found ${groups.length} groups; expected the rows of one.`);
  const populations = chosen.map((bands): Population => {
    const series = pickSeries(
      mortality.series,
      { ...bands, year: bands.year ?? values.year },
      'mortality',
      'prevalence',
    );
    return { bands, deaths: series, survival: lifeTable(series, mortality.measure) };
  });
  const subjects = populations.flatMap((population) =>
    startingAges(values).map((age, ageIndex) => {
      const { years } = sullivan(population.bands, population.survival, age);
      return { sex: population.bands.sex, age, ageIndex, toAge: values['to age'], population, years };
    }),
  );
  const several = distinct(mortality.series.map(({ year }) => year)).length > 1;
  return {
    prevalence,
    mortality,
    surveyYear,
    mortalityYear: several ? populations[0].deaths.year : undefined,
    populations,
    subjects,
  };
}

type LifeTable = ReturnType<typeof placeLifeTable>;

/** The life table's years, shared out age by age. Gives one population's part of a column. */
function placeShares(
  sheet: Sheet,
  { prevalence, populations }: SullivanPlan,
  survey: Table,
  life: LifeTable,
): (population: Population, key: string) => string {
  const allBands = prevalence.series.flatMap(({ bands }) => bands);
  const items = populations.flatMap((population) =>
    population.survival
      .filter(({ age }) => age >= population.bands.bands[0].from)
      .map(({ age }) => ({ population, age })),
  );
  type Item = (typeof items)[number];
  const fromLifeTable =
    (key: string) =>
    ({ population, age }: Item) =>
      life.table.cell(key, life.rowOf(population.deaths, age));
  const table: Table = listTable(sheet, { heading: 'Years lived in each state' }, items, [
    { header: 'sex', value: ({ population }) => population.bands.sex },
    { header: 'age', value: ({ age }) => age },
    { header: 'lx', format: WHOLE, formula: fromLifeTable('lx') },
    { header: 'Lx', format: WHOLE, formula: fromLifeTable('Lx') },
    ...prevalence.states.map((name, state) => ({
      key: `state ${state}`,
      header: name,
      format: WHOLE,
      formula: ({ population, age }: Item, row: number) =>
        `${table.cell('Lx', row)}*${survey.cell(survey.indexOf('open') + 1 + state, allBands.indexOf(bandAt(population.bands, age)))}`,
    })),
  ]);
  return (population, key) => {
    const owners = items.map((item) => item.population);
    return table.column(key, owners.indexOf(population), owners.lastIndexOf(population));
  };
}

/** Places Sullivan's figures on `results`, and the survey and life table behind them on sheets of their own. */
export function placeSullivan(frame: Frame, plan: SullivanPlan, results: Sheet, setup: Sheet): void {
  const { book, settings } = frame;
  const { states } = plan.prevalence;
  const inputs = book.sheet('Survey', { title: 'Prevalence and mortality, for Sullivan’s method' });
  const survey = inputs.block('prevalence', { heading: 'Prevalence', format: CHANCE });
  const deaths = inputs.block('mortality', { heading: 'Mortality', format: CHANCE });
  const sheet = book.sheet('Life table', { title: 'The period life table' });
  const life = placeLifeTable(
    book,
    sheet,
    { table: deaths, data: plan.mortality },
    { year: plan.mortalityYear },
  );
  const shared = book.plain
    ? placeShares(
        book.sheet('Sullivan', { title: 'Working: the life table’s years, shared out by prevalence' }),
        plan,
        survey,
        life,
      )
    : undefined;
  const fixed = { 'standard error': 'no', ...(plan.surveyYear && { year: plan.surveyYear }) };
  const options = book.plain
    ? undefined
    : optionsTable(setup, settings, ['sex'], fixed, 'Options for Sullivan’s method');
  const table: Table = resultTable(frame, results, plan.subjects, {
    heading: 'Sullivan’s, for everyone of that age',
    items: states.length + 1,
    spill: () => `LTC.SULLIVAN(${survey.all()},${life.table.all()},${frame.ages},${options?.all()})`,
    columns: [
      { header: 'state', style: 'label', value: (item) => states[item] ?? 'total' },
      {
        header: 'years',
        format: YEARS,
        formula: (index, item, row) => {
          if (item === states.length) return `SUM(${table.column('years', row - item, row - 1)})`;
          const subject = plan.subjects[index];
          const [ages, lived, alive] = ['age', `state ${item}`, 'lx'].map((key) =>
            shared?.(subject.population, key),
          );
          return `SUMIF(${ages},">="&${frame.ageOf(subject)},${lived})/SUMIF(${ages},${frame.ageOf(subject)},${alive})`;
        },
      },
    ],
  });
  book.check('Sullivan’s years add up to the life table’s life expectancy', () => {
    const gaps = plan.subjects.map((subject, index) => {
      const rows = [subject.population.survival[0].age, Infinity].map((age) =>
        life.rowOf(subject.population.deaths, age),
      );
      const ex = `SUMIF(${life.table.column('age', ...rows)},${frame.ageOf(subject)},${life.table.column('ex', ...rows)})`;
      return `ABS(${table.fixed('years', (index + 1) * (states.length + 1) - 1)}-${ex})`;
    });
    return `MAX(${gaps.join(',')})`;
  });
}
