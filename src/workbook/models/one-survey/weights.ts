import { pickSeries } from '../../../demography/series.ts';
import { lastAgeOf } from '../../../disability/rickayzen-walsh/cohort.ts';
import { fromTo } from '../../../numerics/sequences.ts';
import type { AgeBand, AgeTable, Sex } from '../../../tables/types.ts';
import type { Table } from '../../layout/table.ts';
import type { Working } from './working-sheet.ts';

/** The range that weights the single ages `from` to `to`. */
type Weights = (from: number, to: number) => string;

export function survivorWeights({ table, rowOf }: Working): Weights {
  return (from, to) => table.column('survivors', rowOf(from), rowOf(to));
}

/** Shares each band of a population between its ages, in proportion to the life table's survivors. */
export function populationWeights(
  { sheet }: Working,
  population: { table: Table; data: AgeTable },
  sex: Sex,
  bands: AgeBand[],
  lifeTableQ: (age: number) => string,
): Weights {
  const series = pickSeries(population.data.series, { sex }, 'population', 'prevalence');
  const offset = population.data.series.flatMap(({ rows }) => rows).indexOf(series.rows[0]);
  const bandAt = (age: number): number =>
    series.rows.findIndex((row) => age >= row.from && age <= lastAgeOf(row));
  const [youngest, oldest] = [bands[0].from, lastAgeOf(bands[bands.length - 1])];
  const last = series.rows.at(bandAt(oldest)) ?? series.rows[0];
  const ages = fromTo(series.rows[bandAt(youngest)].from, Math.max(oldest, lastAgeOf(last)));
  const table: Table = sheet.table({
    heading: 'People by single age',
    rows: ages.length,
    columns: [
      { header: 'age', value: (row) => ages[row] },
      {
        header: 'survivors in band',
        format: '0.00000',
        value: () => 1,
        formula: (row) =>
          bandAt(ages[row]) < 0 || series.rows[bandAt(ages[row])].from === ages[row]
            ? undefined
            : `${table.cell(1, row - 1)}*(1-${lifeTableQ(ages[row] - 1)})`,
      },
      {
        header: 'people',
        value: () => 0,
        formula: (row) => {
          const band = bandAt(ages[row]);
          if (band < 0) return undefined;
          const span = table.column(
            1,
            series.rows[band].from - ages[0],
            lastAgeOf(series.rows[band]) - ages[0],
          );
          return `${population.table.fixed('population', offset + band)}*${table.cell(1, row)}/SUM(${span})`;
        },
      },
    ],
  });
  return (from, to) => table.column('people', from - ages[0], to - ages[0]);
}
