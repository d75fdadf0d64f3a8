import { COHORT_HEADERS } from '../../../../demography/forecast/growth-balance.ts';
import type { BalanceYear } from '../../../../demography/forecast/growth-balance.ts';
import type { AgeBand, AgeSeries, AgeTable } from '../../../../tables/types.ts';
import { PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows, keyFields, listTable, seriesRows } from '../../pieces/placed.ts';
import type { Field } from '../../pieces/placed.ts';
import type { Births } from './births.ts';
import { cohortAges } from './cohorts.ts';
import type { Balance } from './working.ts';

const [OPENING, DEATHS, CLOSING] = COHORT_HEADERS;

/** The sum of some of a series' bands, which follow one another, straight from a table of counts. */
function bandTotals(
  table: Table,
  { series: all, states = [] }: AgeTable,
): (series: AgeSeries, bands: AgeBand[]) => string | undefined {
  const sourceRow = seriesRows(all);
  const total = table.indexOf('open') + 1;
  return (series, bands) => {
    if (bands.length === 0) return undefined;
    const first = sourceRow(series) + series.rows.findIndex(({ from }) => from === bands[0].from);
    // Where there are states, the total is read as their sum.
    return `SUM(${table.range(total + Math.min(1, states.length), total + states.length, first, first + bands.length - 1)})`;
  };
}

/** The bands that the cohorts hold whole when the year opens (`younger` is 1) or closes (0). */
function wholeBands(year: BalanceYear, { rows }: AgeSeries, younger: number): AgeBand[] {
  const [low, high] = cohortAges(year).map((age) => age - younger);
  const bands = rows.filter(({ from, to }) => from >= Math.max(low, year.first) && (year.open || to <= high));
  return bands.length > 0 && bands[0].from <= high ? bands : [];
}

/** Compares the cohorts with sums taken straight from the tables given, which pass through none of the working. */
export function reconcile(
  book: Book,
  { inputs, tables, years }: Balance,
  cohorts: Table,
  born?: Births,
): void {
  const sheet = book.sheet('Reconcile', {
    title: 'The cohorts against the tables given',
    notes: [
      'People are compared over the bands that the cohorts hold whole. A youngest or oldest cohort with no estimate',
      'takes some deaths with it, so that counted deaths give a least and a most; otherwise the two are equal.',
    ],
  });
  const firstRow = firstRows(years, (year) => cohortAges(year)[1] - cohortAges(year)[0] + 1);
  const ofCohorts = (key: string, year: BalanceYear, from: number, to: number): string => {
    const [low, high] = cohortAges(year);
    return `SUM(${cohorts.column(key, firstRow(year) + from - low, firstRow(year) + Math.min(to, high) - low)})`;
  };
  const field = (
    header: string,
    formula: (year: BalanceYear) => string | undefined,
  ): Field<{ year: BalanceYear }> => ({
    header,
    format: PEOPLE,
    value: () => 0,
    formula: ({ year }) => formula(year),
  });
  const people = bandTotals(inputs.table('population'), tables.population);
  const ends = [
    { name: 'opening', key: OPENING, end: 'before', younger: 1 },
    { name: 'closing', key: CLOSING, end: 'after', younger: 0 },
  ] as const;
  const fields = ends.flatMap(({ name, key, end, younger }) => [
    field(`${name}: cohorts`, (year) => {
      const bands = wholeBands(year, year[end], younger);
      const last = bands.at(-1);
      return last && ofCohorts(key, year, bands[0].from + younger, year.open ? Infinity : last.to + younger);
    }),
    field(`${name}: table`, (year) => people(year[end], wholeBands(year, year[end], younger))),
  ]);
  const at = (key: string, row: number): string => table.cell(key, row);
  const agree = (name: string, label: string): void =>
    book.check(label, () => {
      const [ours, given] = [table.column(`${name}: cohorts`), table.column(`${name}: table`)];
      return `SQRT(SUMXMY2(${ours},${given}))/MAX(1,SUM(${given}))`;
    });
  for (const { name } of ends) agree(name, `The cohorts’ ${name} counts add up to the population table’s`);
  if (born && Array.isArray(tables.births)) {
    fields.push(
      field('births: cohorts', (year) => year.births && cohorts.cell(OPENING, firstRow(year))),
      field('births: table', born),
    );
    agree('births', 'The youngest cohorts open with the births table’s counts');
  }
  if (!('measure' in tables.deaths)) {
    const deaths = bandTotals(inputs.table('deaths'), tables.deaths);
    const within = (holds: (band: AgeBand, year: BalanceYear) => boolean) => (year: BalanceYear) =>
      deaths(
        year.deaths as AgeSeries,
        year.deaths.rows.filter((band) => holds(band, year)),
      );
    fields.push(
      field('deaths: cohorts', (year) => ofCohorts(DEATHS, year, ...cohortAges(year))),
      field(
        'deaths: at least',
        within(({ from, to }, year) => from >= cohortAges(year)[0] && (year.open || to < year.top - 1)),
      ),
      field(
        'deaths: at most',
        within(({ from, to }, year) => to >= year.first && (year.open || from < year.top)),
      ),
      {
        header: 'deaths: outside these',
        format: PEOPLE,
        formula(_, row) {
          const own = at('deaths: cohorts', row);
          return `MAX(0,${at('deaths: at least', row)}-${own},${own}-${at('deaths: at most', row)})`;
        },
      },
    );
    book.check(
      'The cohorts’ deaths add up to the deaths table’s',
      () => `SUM(${table.column('deaths: outside these')})/MAX(1,SUM(${table.column('deaths: at most')}))`,
    );
  }
  const table: Table = listTable(
    sheet,
    { heading: 'Totals by year' },
    years.map((year) => ({ year, series: year.before })),
    [...keyFields(years.map(({ before }) => before)), ...fields],
  );
}
