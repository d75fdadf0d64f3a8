import { rateToProbability } from '../../../demography/anchors.ts';
import { pickSeries } from '../../../demography/series.ts';
import { singleAgeMortality } from '../../../demography/single-ages.ts';
import type { Profile } from '../../../disability/intensities/model.ts';
import type { MortalitySeries, MortalityTable } from '../../../tables/types.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import { half } from '../pieces/anchors.ts';
import { seriesRows } from '../pieces/placed.ts';
import { placeQxWorking } from '../pieces/single-ages.ts';

/**
 * The plain form of `mortalityFor`. Gives the formula for each wanted probability of death: from the life table's own
 * row for that age, or else through tables of working on the sheet that `working` gives. Without one, those have none.
 */
export function placeDeathRates(
  book: Book,
  table: Table,
  data: MortalityTable,
  wanted: Profile[],
  working?: () => Sheet,
): (string | undefined)[] {
  const from = wanted.reduce((least, { age }) => Math.min(least, age), Infinity);
  const served = wanted.map((cell) => pickSeries(data.series, cell, 'mortality'));
  const rates = new Map(
    [...new Set(served)].map((series) => [series, singleAgeMortality(series, data.measure, { from })]),
  );
  const firstRow = seriesRows(data.series);
  const given = (series: MortalitySeries, age: number): string | undefined => {
    const row = series.rows.findIndex((band) => band.from === age && band.to === age && !band.open);
    const [value, qx] = [series.rows[row]?.value, rates.get(series)?.q(age)];
    if (typeof value !== 'number' || data.measure === 'lx') return undefined;
    const cell = table.cell(data.measure, firstRow(series) + row);
    if (data.measure === 'qx') return value === qx ? cell : undefined;
    return rateToProbability(value) === qx && qx !== 1 ? `${cell}/(1+${half(book)}*${cell})` : undefined;
  };
  const formulas = wanted.map(({ age }, index) => given(served[index], age));
  const unserved = new Set(served.filter((_, index) => formulas[index] === undefined));
  const lacking = data.series.filter((series) => unserved.has(series));
  if (lacking.length === 0 || !working) return formulas;
  const worked = placeQxWorking(book, working(), { table, data }, lacking, { from });
  return formulas.map((formula, index) => formula ?? worked(served[index], wanted[index].age));
}
