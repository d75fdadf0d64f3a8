import type { Quantity } from '../../../../demography/forecast/settings.ts';
import { BAND_HEADERS, VALUE_HEADERS } from '../../../../tables/write.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Column, Table } from '../../../layout/table.ts';
import type { Components } from './components.ts';

/** The forecast's tables have a row for each population, year and band, in that order. */
export interface Cells {
  rows: number;
  bands: number;
  keys: Column[];
  at(row: number): { population: number; year: number; band: number };
  rowOf(population: number, year: number, band?: number): number;
}

export function cellsOf({ ageRows: [populations], years }: Components): Cells {
  const bands = populations[0].length;
  const at: Cells['at'] = (row) => ({
    population: Math.floor(row / bands / years.length),
    year: Math.floor(row / bands) % years.length,
    band: row % bands,
  });
  const key = (header: string): Column => ({
    header,
    value: (row) => populations[at(row).population][at(row).band][header],
  });
  return {
    rows: populations.length * years.length * bands,
    bands,
    keys: [
      key('sex'),
      { header: 'year', value: (row) => years[at(row).year].year },
      ...('group' in populations[0][0] ? [key('group')] : []),
      ...BAND_HEADERS.map(key),
    ],
    at,
    rowOf: (population, year, band = 0) => (population * years.length + year) * bands + band,
  };
}

/** Years lived from each band's first age, by one who reaches it, at a constant force of mortality within bands. */
function lifeColumns(working: () => Table, forecast: () => Table, { at, bands }: Cells): Column[] {
  const own = (key: string, row: number): string => working().cell(key, row);
  const rate = (row: number): string => forecast().cell('mx', row);
  return [
    {
      header: 'surviving the band',
      format: '0.00000',
      formula: (row) => `IF(${own('open', row)},0,EXP(-${rate(row)}*${own('width', row)}))`,
    },
    {
      header: 'years to live',
      format: '0.000',
      formula: (row) =>
        `(1-${own('surviving the band', row)})/${rate(row)}${at(row).band < bands - 1 ? `+${own('surviving the band', row)}*${own('years to live', row + 1)}` : ''}`,
    },
  ];
}

/** The mean and standard deviation on the model's scale. An ensemble's are those of an equal mixture of its models. */
export function placeWorking(
  sheet: Sheet,
  components: Components,
  cells: Cells,
  quantity: Quantity,
  forecast: () => Table,
): Table {
  const { ageRows, ages, terms, termRow, termCount } = components;
  const own = (key: string, row: number): string => working.cell(key, row);
  const parts = (
    model: number,
    row: number,
  ): { age: (key: string) => string; bx: string; across: (key: keyof Components['terms']) => string } => {
    const { population, year, band } = cells.at(row);
    const ageRow = ageRows[model][population][band].row;
    return {
      age: (key) => ages.cell(key, ageRow),
      bx: ages.row(ageRow, 'bx1', `bx${termCount}`),
      across: (key) => terms[key].row(termRow(model, population, year), `${key}1`, `${key}${termCount}`),
    };
  };
  const several = ageRows.length > 1;
  const named = (what: string, model: number): string =>
    several ? `${ageRows[model][0][0].model} ${what}` : what;
  const means = ageRows.map((_, model): Column => ({
    header: named('mean', model),
    formula(row) {
      const { age, bx, across } = parts(model, row);
      return `${age('ax')}+IF(${own('steps ahead', row)}<0,0,${age('jump')})+SUMPRODUCT(${bx},${across('kt')})`;
    },
  }));
  const variances = ageRows.map((_, model): Column => ({
    header: named('variance', model),
    formula(row) {
      const { age, bx, across } = parts(model, row);
      return `IF(${own('steps ahead', row)}>0,${age('residual variance')},0)+SUMPRODUCT(${bx},${bx},${across('variance')})`;
    },
  }));
  const all = (what: string, row: number): string =>
    working.row(row, named(what, 0), named(what, ageRows.length - 1));
  const mixture: Column[] = [
    { header: 'mean', formula: (row) => `AVERAGE(${all('mean', row)})` },
    {
      header: 'variance between models',
      formula: (row) =>
        `SUMSQ(${means.map(({ header }) => `${own(String(header), row)}-${own('mean', row)}`).join(',')})/COUNT(${all('mean', row)})`,
    },
    {
      header: 'variance',
      formula: (row) => `AVERAGE(${all('variance', row)})+${own('variance between models', row)}`,
    },
  ];
  const working: Table = sheet.table({
    heading: 'On the model’s scale',
    rows: cells.rows,
    columns: [
      ...cells.keys,
      { header: 'steps ahead', value: (row) => components.years[cells.at(row).year].ahead },
      ...[
        ...means,
        ...variances,
        ...(several ? mixture : []),
        { header: 'standard deviation', formula: (row: number) => `SQRT(${own('variance', row)})` },
      ].map((column) => ({ ...column, format: quantity === 'migration' ? '#,##0.00' : '0.00000' })),
      ...(quantity === 'migration'
        ? []
        : [{ header: 'width', formula: (row: number) => `${own('age to', row)}-${own('age from', row)}+1` }]),
      ...(quantity === 'fertility'
        ? [
            {
              header: 'births in the band',
              format: '0.00000',
              formula: (row: number) =>
                `${forecast().cell(VALUE_HEADERS.fertility, row)}*${own('width', row)}`,
            },
          ]
        : []),
      ...(quantity === 'mortality' ? lifeColumns(() => working, forecast, cells) : []),
    ],
  });
  return working;
}
