import { valueHeader } from '../../../../demography/forecast/grids.ts';
import { coverageOf } from '../../../../demography/forecast/settings.ts';
import type { ForecastSettings, Quantity } from '../../../../demography/forecast/settings.ts';
import { summaryName } from '../../../../demography/forecast/summary.ts';
import { normalQuantile } from '../../../../numerics/distributions.ts';
import { groupedBy } from '../../../../numerics/grouping.ts';
import type { Grid } from '../../../../tables/cells.ts';
import { capitalised } from '../../../../tables/wording.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Column, Table } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import type { ChartLook } from '../../../spec.ts';
import { required } from '../../pieces/slots.ts';
import { percent } from '../../pieces/words.ts';
import {
  inputsLast,
  nameOf,
  rowsOf,
  sheetSeries,
  solvedFrom,
  SUMMARY_FORMATS,
  yearRange,
} from '../common.ts';
import type { Inputs, Line } from '../common.ts';
import type { Past } from '../observed/index.ts';
import { tooLarge } from '../room.ts';
import { placeComponents } from './components.ts';
import type { Components } from './components.ts';
import { placePast } from './past.ts';
import { cellsOf, placeWorking } from './working.ts';
import type { Cells } from './working.ts';

const SCALES: Record<Quantity, string> = {
  mortality: 'Log death rate',
  fertility: 'Box-Cox birth rate',
  migration: 'Net migrants',
};
const MOST_FANS = 3;

interface SummaryChart {
  look: ChartLook;
  observed: Line[];
  simulated: Line[];
}

/** The observed years as markers, then the paths' median and interval. */
export function summaryChart(
  name: string,
  coverage: number,
  spreads: Grid,
  observed: Grid = [[]],
): SummaryChart {
  const [future, past] = [rowsOf(spreads), rowsOf(observed)];
  const populations = groupedBy(future, nameOf).slice(0, MOST_FANS);
  return {
    look: {
      type: 'scatter',
      title: `${capitalised(name)}, with its ${percent(coverage)} interval`,
      xTitle: 'Year',
      yTitle: capitalised(name),
      yFormat: 'General',
      xRange: yearRange([...past, ...future]),
    },
    observed: populations.map(([first], colour) => ({
      name: `${nameOf(first)} observed`,
      colour,
      look: 'markers',
      rows: past.filter((row) => nameOf(row) === nameOf(first)),
      x: 'year',
      y: 'observed',
    })),
    simulated: populations.flatMap((rows, colour) =>
      ['median', 'lower', 'upper'].map((y): Line => ({
        name: `${nameOf(rows[0])} ${y}`,
        colour,
        look: y === 'median' ? 'line' : 'dashed',
        rows,
        x: 'year',
        y,
      })),
    ),
  };
}

interface Placed {
  components: Components;
  cells: Cells;
  forecast: Table;
  working: Table;
  /** The past as read and on its sheet, unless there is no room for its formulas. */
  live?: { past: Past; given: Table };
}

function placeSummary(
  book: Book,
  sheet: Sheet,
  blocks: Tables,
  quantity: Quantity,
  coverage: number,
  { components, cells, forecast, working, live }: Placed,
): void {
  const [populations] = components.ageRows;
  const { years } = components;
  const bands = populations[0].map((row) => ({
    from: Number(row['age from']),
    to: Number(row['age to']),
    open: Boolean(row.open),
  }));
  const name = summaryName({ quantity, bands });
  const format = SUMMARY_FORMATS[quantity];
  const central = sheet.table({
    heading: 'Central forecast',
    rows: populations.length * years.length,
    columns: [
      ...cells.keys
        .slice(0, -3)
        .map(({ header, value }) => ({ header, value: (row: number) => value?.(row * cells.bands) ?? null })),
      {
        header: name,
        format,
        formula(row) {
          const [first, last] = [row * cells.bands, (row + 1) * cells.bands - 1];
          if (quantity === 'mortality') return working.cell('years to live', first);
          return quantity === 'fertility'
            ? `SUM(${working.column('births in the band', first, last)})`
            : `SUM(${forecast.column(valueHeader(quantity), first, last)})`;
        },
      },
    ],
  });
  const keys = cells.keys.length - 3;
  const spreads = sheet.block('spreads', { heading: 'Simulated paths', style: solvedFrom(keys), format });
  const past = blocks.observed?.cells;
  const observed =
    past &&
    (live
      ? placePast(book, sheet, past, bands, live)
      : sheet.block('observed', { heading: 'Observed', style: solvedFrom(keys), format }));
  const chart = summaryChart(name, coverage, required(blocks, 'spreads').cells, past);
  sheet.chart({
    ...chart.look,
    series: [
      ...(observed ? sheetSeries(observed, chart.observed) : []),
      ...sheetSeries(spreads, chart.simulated),
    ],
  });
  populations.forEach(([first], p) => {
    const own = central.cell(name, (p + 1) * years.length - 1);
    const end = (key: string): string => spreads.cell(key, ((p + 1) * spreads.rows) / populations.length - 1);
    book.check(
      `The last year’s ${name} (${nameOf(first)}) lies within the simulated 95% interval`,
      () => `MAX(0,${end('lower 95%')}-${own},${own}-${end('upper 95%')})`,
      1e-6,
    );
  });
}

/** From the components to the rates, every step is a formula of Excel's own. Without `past`, the observed years are the stored values. */
export function layoutForecast(
  book: Book,
  blocks: Tables,
  quantity: Quantity,
  values: ForecastSettings & { from?: number },
  place: () => Inputs,
  past?: Past,
): void {
  const coverage = coverageOf(values.level);
  const summarySheet = book.sheet('Results', {
    chartsFirst: true,
    title: `${capitalised(quantity)} forecast by year`,
    notes: [
      `The central forecast is calculated from the rates. Its ${percent(coverage)} interval (lower to upper) comes from simulated paths.`,
      ...(blocks.observed
        ? [
            past
              ? 'The observed years are calculated from the past on the Inputs sheet.'
              : tooLarge('The observed years'),
          ]
        : []),
    ],
  });
  const rateSheet = book.sheet('Rates', {
    title: `${capitalised(quantity)} forecast by age`,
    notes: ['The median forecast, which a projection can link to, and its prediction interval.'],
  });
  const workingSheet = book.sheet('Working', {
    title: 'From components to rates',
    notes: [`The model’s scale is: ${SCALES[quantity].toLowerCase()}.`],
  });
  const components = placeComponents(book, blocks, values.from);
  const inputs = place();
  const cells = cellsOf(components);
  const working = placeWorking(workingSheet, components, cells, quantity, () => forecast);
  const unscaled = (value: string): string => {
    if (quantity === 'migration') return value;
    if (quantity === 'mortality') return `EXP(${value})`;
    const power = inputs.settings.name('box-cox');
    return `IF(${power}=0,EXP(${value}),POWER(MAX(0,1+${power}*(${value})),1/${power}))`;
  };
  const format = quantity === 'migration' ? '#,##0.0' : '0.000000';
  const header = valueHeader(quantity);
  const forecast: Table = rateSheet.table({
    heading: 'Forecast',
    output: quantity,
    rows: cells.rows,
    columns: [...cells.keys, { header, format, formula: (row) => unscaled(working.cell('mean', row)) }],
  });
  const z = book.constant(
    'normal quantile',
    normalQuantile((1 + coverage) / 2),
    `Standard deviations on each side of the ${percent(coverage)} interval`,
  );
  const bound = (name: string, sign: string): Column => ({
    header: name,
    format,
    formula: (row) =>
      unscaled(`${working.cell('mean', row)}${sign}${z}*${working.cell('standard deviation', row)}`),
  });
  rateSheet.table({
    heading: `${percent(coverage)} interval`,
    rows: cells.rows,
    columns: [bound('lower', '-'), bound('upper', '+')],
  });
  book.check(
    'Every forecast value is a number',
    () => `COUNT(${forecast.column('year')})-COUNT(${forecast.column(header)})`,
    0,
  );
  placeSummary(book, summarySheet, blocks, quantity, coverage, {
    components,
    cells,
    forecast,
    working,
    live: past && { past, given: inputs.table('rates') },
  });
  inputsLast(book);

  const { years, ageRows } = components;
  const logged = quantity === 'mortality';
  const series = ageRows[0].slice(0, MOST_FANS).flatMap(([first], p) =>
    [0, years.length - 1].map((t) => {
      const span = [cells.rowOf(p, t), cells.rowOf(p, t, cells.bands - 1)] as const;
      const y = logged ? working.area('mean', ...span) : forecast.area(header, ...span);
      return {
        name: `${nameOf(first)} ${years[t].year}`,
        colour: p,
        look: t === 0 ? ('dashed' as const) : ('line' as const),
        x: forecast.area('age from', ...span),
        y,
      };
    }),
  );
  const yTitle = logged ? SCALES.mortality : capitalised(header);
  rateSheet.chart({
    type: 'scatter',
    title: `${yTitle} by age`,
    xTitle: 'Age',
    yTitle,
    yFormat: 'General',
    series,
  });
}
