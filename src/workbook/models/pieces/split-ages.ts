import { KARUP_KING, karupKingPanel } from '../../../demography/split-ages.ts';
import type { SplitMethod } from '../../../demography/split-ages.ts';
import { fromTo } from '../../../numerics/sequences.ts';
import { bandWidth } from '../../../tables/series.ts';
import type { AgeRow, AgeSeries, AgeTable } from '../../../tables/types.ts';
import { BAND_HEADERS } from '../../../tables/write.ts';
import { FACTOR, PEOPLE } from '../../formats.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import { firstRows, keyFields, listTable, seriesRows } from './placed.ts';
import type { Placed } from './placed.ts';

/** Where a series' counts stand by single age: `table`'s rows from `first` on, one for each of `ages`. */
interface SingleCounts {
  table: Table;
  first: number;
  ages: number[];
  /** The column of a state's counts, or of the total. */
  column(state?: number): number;
}

/** The sum of the ages `from` to `to`, or `undefined` if there is none. */
export function sumOfAges(
  { table, first, ages, column }: SingleCounts,
  from: number,
  to: number,
  state?: number,
): string | undefined {
  const [low, high] = [ages.findIndex((age) => age >= from), ages.findLastIndex((age) => age <= to)];
  if (low < 0 || high < low) return undefined;
  return low === high
    ? table.cell(column(state), first + low)
    : `SUM(${table.column(column(state), first + low, first + high)})`;
}

const PANELS = ['first', 'middle', 'last'];

/** The sheet's one table of multipliers: five rows a panel, one column a band. */
function multipliers(sheet: Sheet): Table {
  const heading = 'Karup-King multipliers';
  const rows = KARUP_KING.flatMap((panel, index) =>
    panel.map((weights, year) => ({ panel: PANELS[index], year, weights })),
  );
  return (
    sheet.tables.find(({ spec }) => spec.heading === heading) ??
    listTable(sheet, { heading }, rows, [
      { header: 'band being split', value: ({ panel }) => panel },
      { header: 'year of band', value: ({ year }) => year + 1 },
      ...PANELS.map((name, band) => ({
        key: name,
        header: `${name} band`,
        format: '0.000',
        value: ({ weights }: (typeof rows)[number]) => weights[band],
      })),
    ])
  );
}

interface BandItem {
  series: AgeSeries;
  band: AgeRow;
  index: number;
}

/** Each band's count, and the slopes of the running total at its ends as multiples of its own. */
function placeBands(
  book: Book,
  sheet: Sheet,
  label: string,
  items: BandItem[],
  total: (item: BandItem) => string,
  method: SplitMethod,
): Table {
  const at = (key: string, row: number): string => table.cell(key, row);
  const two = (): string =>
    book.constant('two', 2, 'In the harmonic mean and the cubic of monotone age splitting.');
  const towards = ({ series, index }: BandItem, row: number, side: 1 | -1): string | undefined => {
    const other = series.rows[index + side] as AgeRow | undefined;
    if (!other || other.open) return undefined;
    const [own, next] = [at('density', row), at('density', row + side)];
    return `IF(${own}+${next}=0,0,${two()}*${own}*${next}/(${own}+${next}))`;
  };
  const mirrored = (row: number, key: string): string => `${two()}*${at('density', row)}-${at(key, row)}`;
  const table: Table = listTable(sheet, { heading: `${label}: bands` }, items, [
    ...keyFields(items.map(({ series }) => series)),
    { header: 'age from', value: ({ band }) => band.from },
    { key: 'width', header: 'years in band', value: ({ band }) => bandWidth(band) },
    { header: 'count', format: PEOPLE, formula: total },
    {
      key: 'density',
      header: 'count a year of age',
      format: PEOPLE,
      formula: (_, row) => `${at('count', row)}/${at('width', row)}`,
    },
    method !== 'even' && {
      key: 'start',
      header: 'slope at its start',
      format: PEOPLE,
      formula: (item, row) =>
        towards(item, row, -1) ?? (towards(item, row, 1) ? mirrored(row, 'end') : at('density', row)),
    },
    method !== 'even' && {
      key: 'end',
      header: 'slope at its end',
      format: PEOPLE,
      formula: (item, row) => towards(item, row, 1) ?? mirrored(row, 'start'),
    },
  ]);
  return table;
}

/** The plain form of `splitAges` for some of a table's series. Single ages need no working, and are used where they stand. */
export function placeSplit(
  book: Book,
  sheet: Sheet,
  label: string,
  counts: Placed<AgeTable>,
  wanted: AgeSeries[],
  method: SplitMethod,
): (series: AgeSeries) => SingleCounts {
  const {
    table: source,
    data: { states = [] },
  } = counts;
  const sourceRow = seriesRows(counts.data.series);
  const valueColumn = source.indexOf(BAND_HEADERS[BAND_HEADERS.length - 1]) + 1;
  const agesOf = ({ rows }: AgeSeries): number[] => rows.flatMap((band) => fromTo(band.from, band.to));
  if (states.length === 0 && wanted.every(({ rows }) => rows.every((band) => bandWidth(band) === 1)))
    return (series) => ({
      table: source,
      first: sourceRow(series),
      ages: agesOf(series),
      column: () => valueColumn,
    });

  const bandItems = wanted.flatMap((series) => series.rows.map((band, index) => ({ series, band, index })));
  const items = bandItems.flatMap((item, bandRow) =>
    Array.from({ length: bandWidth(item.band) }, (_, year) => ({
      ...item,
      bandRow,
      year,
      panel: method === 'karup-king' ? karupKingPanel(item.series.rows, item.index) : undefined,
    })),
  );
  const smooth = method !== 'even' && items.length > bandItems.length;
  const weights = items.some(({ panel }) => panel !== undefined) && multipliers(sheet);
  const total = ({ series, index }: BandItem): string =>
    states.length === 0
      ? source.cell(valueColumn, sourceRow(series) + index)
      : `SUM(${source.row(sourceRow(series) + index, valueColumn + 1, valueColumn + states.length)})`;
  const bands = placeBands(book, sheet, label, bandItems, total, smooth ? method : 'even');
  const at = (key: string, row: number): string => table.cell(key, row);
  const table: Table = listTable(sheet, { heading: `${label}: single ages` }, items, [
    ...keyFields(wanted),
    { header: 'age', value: ({ band, year }) => band.from + year },
    weights && {
      header: 'Karup-King',
      format: PEOPLE,
      formula: ({ bandRow, year, panel }) =>
        panel === undefined
          ? undefined
          : PANELS.map(
              (name, band) =>
                `${weights.fixed(name, panel * KARUP_KING[panel].length + year)}*${bands.fixed('count', bandRow - panel + band)}`,
            ).join('+'),
    },
    smooth && {
      key: 'part',
      header: 'part of band',
      format: FACTOR,
      formula: ({ bandRow }, row) =>
        `(${at('age', row)}+1-${bands.fixed('age from', bandRow)})/${bands.fixed('width', bandRow)}`,
    },
    smooth && {
      key: 'running',
      header: 'monotone running total',
      format: PEOPLE,
      formula({ bandRow }, row) {
        const [width, own, start, end] = ['width', 'density', 'start', 'end'].map((key) =>
          bands.fixed(key, bandRow),
        );
        const u = at('part', row);
        return `${width}*${u}*(${own}+(1-${u})*((1-${u})*(${start}-${own})-${u}*(${end}-${own})))`;
      },
    },
    {
      header: 'count',
      format: PEOPLE,
      formula({ bandRow, year, panel, band }, row) {
        if (!smooth) return bands.fixed('density', bandRow);
        const monotone = `MAX(0,${at('running', row)}${year > 0 ? `-${at('running', row - 1)}` : ''})`;
        return panel === undefined
          ? monotone
          : `IF(MIN(${table.column('Karup-King', row - year, row - year + bandWidth(band) - 1)})>=0,${at('Karup-King', row)},${monotone})`;
      },
    },
    ...states.map((header, state) => ({
      key: `state ${state}`,
      header,
      format: PEOPLE,
      formula({ series, index, bandRow }: (typeof items)[number], row: number) {
        const whole = bands.fixed('count', bandRow);
        return `IF(${whole}=0,0,${at('count', row)}*${source.fixed(valueColumn + 1 + state, sourceRow(series) + index)}/${whole})`;
      },
    })),
  ]);
  const firstRow = firstRows(wanted, (series) => agesOf(series).length);
  return (series) => ({
    table,
    first: firstRow(series),
    ages: agesOf(series),
    column: (state) => table.indexOf(state === undefined ? 'count' : `state ${state}`),
  });
}
