import { RADIX } from '../../../demography/life-table.ts';
import { planSingleAges } from '../../../demography/single-ages.ts';
import type { MortalitySeries, MortalityTable } from '../../../tables/types.ts';
import { FACTOR, FINE_CHANCE, PEOPLE } from '../../formats.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import { half, infantShareFormula } from './anchors.ts';
import { placeOptions } from './options.ts';
import { keyFields, listTable, seriesRows } from './placed.ts';
import type { Placed } from './placed.ts';
import { a0Of, ageRows, mortalityOptions, placeQxWorking } from './single-ages.ts';
import type { AgeRows, MortalityLayout } from './single-ages.ts';

interface LifeTableLayout extends MortalityLayout {
  /** The cell that holds the radix, where the user may change it. */
  radixCell?: string;
}

type Worked = (key: 'qx' | 'ax' | 'ex', series: MortalitySeries, age: number) => string;

/** Life expectancy from the oldest age down, as `lifeTable` finds it. */
export function placeExpectancies(
  book: Book,
  sheet: Sheet,
  mortality: Placed<MortalityTable>,
  shown: MortalitySeries[],
  options: LifeTableLayout,
): Worked {
  const { measure } = mortality.data;
  const q = placeQxWorking(book, sheet, mortality, shown, options);
  const oldest = Math.max(
    options.to ?? 0,
    ...shown.map((series) => planSingleAges(series, measure, options).lastAge),
  );
  const { items, rowOf } = ageRows({ ...mortality.data, series: shown }, { ...options, to: oldest });
  const sourceRow = seriesRows(mortality.data.series);
  const infant = (series: MortalitySeries, row: number): string =>
    measure === 'mx' && series.rows[0].to === 0 && series.rows[0].value !== null
      ? infantShareFormula(book, series.sex, 'mx', mortality.table.cell('mx', sourceRow(series)))
      : infantShareFormula(book, series.sex, 'qx', table.cell('qx', row));
  const table: Table = listTable(sheet, { heading: 'Life expectancy, from the oldest age down' }, items, [
    ...keyFields(shown),
    { header: 'age', value: ({ age }) => age },
    { header: 'qx', format: FINE_CHANCE, formula: ({ series, age }) => q(series, age) },
    {
      header: 'ax',
      format: FACTOR,
      formula: ({ series, age }, row) =>
        age > 0 ? half(book) : (a0Of(book, options) ?? infant(series, row)),
    },
    {
      header: 'ex',
      format: FACTOR,
      formula({ last }, row) {
        const [qx, ax] = [table.cell('qx', row), table.cell('ax', row)];
        return last ? `(1-(1-${ax})*${qx})/${qx}` : `${qx}*${ax}+(1-${qx})*(1+${table.cell('ex', row + 1)})`;
      },
    },
  ]);
  return (key, series, age) => table.cell(key, rowOf(series, age));
}

/** Places `sex, [year], [group], age, mx, qx, lx, Lx, ex`, live on a placed mortality table. The last age is open. */
export function placeLifeTable(
  book: Book,
  sheet: Sheet,
  mortality: Placed<MortalityTable>,
  options: LifeTableLayout = {},
): AgeRows & { table: Table } {
  const rows = ageRows(mortality.data, options);
  const { working = sheet, radix = RADIX, radixCell } = options;
  const worked: Worked = book.plain
    ? placeExpectancies(book, working, mortality, rows.series, options)
    : () => '';
  const method = book.plain
    ? ''
    : placeOptions(working, 'How the life table is built', {
        ...mortalityOptions(options),
        radix: radixCell ? { formula: radixCell } : radix,
      });
  const at = (key: string, row: number): string => table.cell(key, row);
  const lived = ({ series, age }: AgeRows['items'][number], row: number): string =>
    `(1-(1-${worked('ax', series, age)})*${at('qx', row)})`;
  const table: Table = listTable(
    sheet,
    { heading: 'Life table', spill: () => `LTC.LIFETABLE(${mortality.table.all()},${method})` },
    rows.items,
    [
      ...keyFields(rows.series),
      { header: 'age', value: ({ age }) => age },
      {
        header: 'mx',
        format: FINE_CHANCE,
        formula: (item, row) => (item.last ? `1/${at('ex', row)}` : `${at('qx', row)}/${lived(item, row)}`),
      },
      {
        header: 'qx',
        format: FINE_CHANCE,
        value: () => 1,
        formula: ({ series, age, last }) => (last ? undefined : worked('qx', series, age)),
      },
      {
        header: 'lx',
        format: radix < 1000 ? FINE_CHANCE : PEOPLE,
        formula: ({ first }, row) =>
          first
            ? (radixCell ?? book.constant('radix', radix, 'Survivors at the first age of the life table.'))
            : `${at('lx', row - 1)}*(1-${at('qx', row - 1)})`,
      },
      {
        header: 'Lx',
        format: radix < 1000 ? FINE_CHANCE : PEOPLE,
        formula: (item, row) => `${at('lx', row)}*${item.last ? at('ex', row) : lived(item, row)}`,
      },
      { header: 'ex', format: '0.000', formula: ({ series, age }) => worked('ex', series, age) },
    ],
  );
  return { ...rows, table };
}
