import { seriesOfSex } from '../../../demography/series.ts';
import { sexesCounted } from '../../../disability/surveys/headcount.ts';
import type { Headcount } from '../../../disability/surveys/headcount.ts';
import { between } from '../../../disability/surveys/surveys.ts';
import { fromTo } from '../../../numerics/sequences.ts';
import type { AgeSeries, AgeTable, Sex } from '../../../tables/types.ts';
import { PEOPLE } from '../../formats.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import { listTable, seriesRows } from '../pieces/placed.ts';
import type { Placed } from '../pieces/placed.ts';
import { placeSplit, sumOfAges } from '../pieces/split-ages.ts';
import { singleAge } from './data.ts';
import type { PlacedSurveys } from './data.ts';
import { bandFields } from './fields.ts';

/** The people of one sex and year. */
export interface Counted {
  sex: Sex;
  year: number;
  headcount: Headcount;
}

/** People by single age, in the columns `age from` and `population`. The ages of a sex and year follow one another. */
export interface Headcounts {
  table: Table;
  rowOf(sex: Sex, year: number, age: number): number;
}

const agesOf = ({ headcount }: Counted): number[] => fromTo(headcount.first, headcount.last);

/** The population block itself, if it holds every single age that is wanted. */
export function givenHeadcounts({ population }: PlacedSurveys, wanted: Counted[]): Headcounts | undefined {
  if (!population) return undefined;
  const rowOf = (sex: Sex, year: number, age: number): number =>
    population.rowOf(sex, year, singleAge(age)) ?? population.rowOf(sex, year, singleAge(age, true)) ?? NaN;
  const whole = wanted.every((one) => {
    const { sex, year, headcount } = one;
    return agesOf(one).every(
      (age, index) => rowOf(sex, year, age) === rowOf(sex, year, headcount.first) + index,
    );
  });
  return whole ? { table: population.table, rowOf } : undefined;
}

/** The people that the surveys' own bands stand for, as a population. */
function placeSurveyed(sheet: Sheet, { prevalence }: PlacedSurveys, people: AgeTable): Table {
  const items = people.series.flatMap(({ sex, year = NaN, rows }) =>
    rows.map((band) => ({ sex, year, band })),
  );
  return listTable(sheet, { heading: 'People in the surveys' }, items, [
    ...bandFields(),
    {
      header: 'population',
      format: PEOPLE,
      formula: ({ sex, year, band }) =>
        prevalence.table.cell('population', prevalence.rowOf(sex, year, band) ?? NaN),
    },
  ]);
}

/** The plain form of `headcountIn`. `people` is the population block's, or else what the surveys' bands stand for. */
export function placeHeadcounts(
  book: Book,
  sheet: Sheet,
  data: PlacedSurveys,
  people: AgeTable,
  wanted: Counted[],
): Headcounts {
  const source: Placed<AgeTable> = {
    table: data.population?.table ?? placeSurveyed(sheet, data, people),
    data: people,
  };
  /** For each sex that is added up, the year's own series or those either side. */
  const partsOf = ({ sex, year }: Counted): AgeSeries[][] =>
    sexesCounted(people, sex).map((part) => {
      const byYear = seriesOfSex(people.series, { sex: part }, 'population');
      const own = byYear.find((series) => series.year === year);
      const { earlier, later } = between(
        byYear.map((series) => series.year ?? NaN),
        year,
      );
      return own ? [own] : [byYear[earlier], byYear[later]];
    });
  const parts = wanted.map(partsOf);
  const split = placeSplit(book, sheet, 'Population', source, [...new Set(parts.flat(2))], 'karup-king');
  const sourceRow = seriesRows(people.series);
  const items = wanted.flatMap((one, index) =>
    agesOf(one).map((age) => ({ ...one, age, parts: parts[index] })),
  );
  const table: Table = listTable(sheet, { heading: 'People at each age' }, items, [
    { header: 'sex', value: ({ sex }) => sex },
    { header: 'year', value: ({ year }) => year },
    { key: 'age from', header: 'age', value: ({ age }) => age },
    {
      header: 'population',
      format: PEOPLE,
      formula: ({ age, headcount, parts: bySex }, row) => {
        const last = headcount.open && age === headcount.last ? Infinity : age;
        const terms = bySex.map((pair) => {
          const [a, b] = pair.map((series) => sumOfAges(split(series), age, last));
          const [from, to] = pair.map((series) => source.table.fixed('year', sourceRow(series)));
          return pair.length === 1
            ? a
            : `${a}+(${b}-${a})*(${table.cell('year', row)}-${from})/(${to}-${from})`;
        });
        return terms.join('+');
      },
    },
  ]);
  const rows = new Map(items.map(({ sex, year, age }, row) => [`${sex} ${year} ${age}`, row]));
  return { table, rowOf: (sex, year, age) => rows.get(`${sex} ${year} ${age}`) ?? NaN };
}
