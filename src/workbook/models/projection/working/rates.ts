import { distinct } from '../../../../demography/series.ts';
import { countsFor, fertilityIn } from '../../../../disability/projection/flows.ts';
import { forecastOptions } from '../../../../disability/projection/matrices.ts';
import type { AgeSeries, AgeTable } from '../../../../tables/types.ts';
import { VALUE_HEADERS } from '../../../../tables/write.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Table } from '../../../layout/table.ts';
import { keyFields, listTable, seriesRows } from '../../pieces/placed.ts';
import type { Placed } from '../../pieces/placed.ts';
import { placeQxWorking } from '../../pieces/single-ages.ts';
import { placeSplit, sumOfAges } from '../../pieces/split-ages.ts';
import { seriesByYear, stepYears } from './context.ts';
import type { Cohort, Context } from './context.ts';

/** References to the tables of fertility, migration, entrants and mortality, at the projection's ages. Years are indexes. */
export interface RateCells {
  /** The rates from the second age to the top, or the rate at one of those ages. */
  fertility?: (year: number, age?: number) => string;
  migrants?: (cohort: Cohort) => string | undefined;
  /** Over every age of the table and every sex projected. */
  allMigrants?: (year: number) => string;
  entrants?: (year: number, sex: number) => string;
  /** The death probability in a calendar year. */
  mortality?: (year: number, sex: number, age: number) => string;
}

function placeFertility({ sheet, plan }: Context, { table: source, data }: Placed<AgeTable>): RateCells {
  const byYear = stepYears(plan).map((year) => fertilityIn(data, year));
  const used = distinct(byYear);
  const sourceRow = seriesRows(data.series);
  const ages = plan.ages.slice(1);
  const table = listTable(
    sheet,
    { heading: 'Fertility by single age' },
    used.flatMap((series) => ages.map((age) => ({ series, age }))),
    [
      ...keyFields(used),
      { header: 'age', value: ({ age }) => age },
      {
        header: VALUE_HEADERS.fertility,
        format: FINE_CHANCE,
        value: () => 0,
        formula({ series, age }) {
          const band = series.rows.findIndex(({ from, to }) => from <= age && age <= to);
          return band < 0 ? undefined : source.cell(VALUE_HEADERS.fertility, sourceRow(series) + band);
        },
      },
    ],
  );
  return {
    fertility(year, age) {
      const first = used.indexOf(byYear[year]) * ages.length;
      return age === undefined
        ? table.column(VALUE_HEADERS.fertility, first, first + ages.length - 1)
        : table.cell(VALUE_HEADERS.fertility, first + age - 1);
    },
  };
}

/** By year and sex, the series of counts in force, and a way to take this sex's share of a reference to it. */
function countsInForce(
  { book, plan }: Context,
  data: AgeTable,
  years: number[],
  label: string,
): { series: AgeSeries; own: (counts: string) => string }[][] {
  return years.map((year) =>
    plan.sexes.map((sex) => {
      const { series, share } = countsFor(data, sex, year, label);
      const own = (counts: string): string =>
        share === 1
          ? counts
          : `${counts}*${book.constant('share of each sex', share, 'Of migrants or entrants whose table names no sex.')}`;
      return { series, own };
    }),
  );
}

function placeMigration(context: Context, migration: Placed<AgeTable>): RateCells {
  const {
    book,
    sheet,
    plan: { ages },
  } = context;
  const byYear = countsInForce(context, migration.data, stepYears(context.plan), 'migration');
  const used = distinct(byYear.flat().map(({ series }) => series));
  const singles = new Map(
    used
      .map(placeSplit(book, sheet, 'Migration', migration, used, 'even'))
      .map((counts, index) => [used[index], counts]),
  );
  const between = (
    { series, own }: (typeof byYear)[number][number],
    from: number,
    to: number,
  ): string | undefined => {
    const counts = singles.get(series);
    const sum = counts && sumOfAges(counts, from, to);
    return sum && own(sum);
  };
  return {
    migrants: ({ year, sex, age }) =>
      between(byYear[year][sex], ages[age], age === ages.length - 1 ? Infinity : ages[age]),
    allMigrants: (year) => byYear[year].map((counts) => between(counts, 0, Infinity)).join('+'),
  };
}

function placeEntrants(context: Context, entrants: Placed<AgeTable>): RateCells {
  const { book, sheet, plan, values } = context;
  const byYear = countsInForce(
    context,
    entrants.data,
    stepYears(plan).map((year) => year + plan.step),
    'entrants',
  );
  const used = distinct(byYear.flat().map(({ series }) => series));
  const singles = placeSplit(book, sheet, 'Entrants', entrants, used, values.splitting);
  const items = byYear.flatMap((bySex, year) => bySex.map((counts, sex) => ({ ...counts, year, sex })));
  const table: Table = listTable(sheet, { heading: 'Entrants by year' }, items, [
    { header: 'year of joining', value: ({ year }) => plan.years[year] + plan.step },
    { header: 'sex', value: ({ sex }) => plan.sexes[sex] },
    {
      header: 'entrants',
      format: PEOPLE,
      value: () => 0,
      formula({ series, own }) {
        const sum = sumOfAges(singles(series), plan.ages[0], plan.ages[0] + plan.step - 1);
        return sum && own(sum);
      },
    },
  ]);
  return { entrants: (year, sex) => table.cell('entrants', year * plan.sexes.length + sex) };
}

function placeForecast(
  { book, sheet, tables: { mortality }, plan, values }: Context,
  years: number[],
): RateCells {
  if (!mortality || years.length === 0) return {};
  const bySex = plan.sexes.map((sex) => seriesByYear(mortality.data.series, sex, years, 'mortality'));
  const q = placeQxWorking(
    book,
    sheet,
    mortality,
    distinct(bySex.flat()),
    forecastOptions(values, plan.ages),
  );
  return {
    mortality(year, sex, group) {
      const [series, age] = [bySex[sex][years.indexOf(year)], plan.ages[group]];
      return values['age basis'] === 'last birthday' && age > 0
        ? `AVERAGE(${q(series, age)},${q(series, age + 1)})`
        : q(series, age);
    },
  };
}

/** `forecastYears` are the calendar years in which some run reads the mortality table. */
export function placeRates(context: Context, forecastYears: number[]): RateCells {
  const { fertility, migration, entrants } = context.tables;
  return {
    ...(fertility && placeFertility(context, fertility)),
    ...(migration && placeMigration(context, migration)),
    ...(entrants && placeEntrants(context, entrants)),
    ...placeForecast(context, forecastYears),
  };
}
