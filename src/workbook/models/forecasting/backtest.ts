import { scoreRows, scoresGrid } from '../../../demography/forecast/backtest-grid.ts';
import type { Backtest } from '../../../demography/forecast/backtest.ts';
import { quantityOf } from '../../../demography/forecast/read.ts';
import { coverageOf } from '../../../demography/forecast/settings.ts';
import { distinct } from '../../../demography/series.ts';
import { backtestSources, FULL_BACKTEST_OPTIONS } from '../../../disability/simulation/read.ts';
import { groupedBy } from '../../../numerics/grouping.ts';
import type { Grid } from '../../../tables/cells.ts';
import { optionsGrid, readOptions } from '../../../tables/options.ts';
import type { Book } from '../../layout/book.ts';
import type { Column, Table } from '../../layout/table.ts';
import type { ModelKind, Report, TableSlot, Tables } from '../../model.ts';
import type { ChartLook } from '../../spec.ts';
import { percent } from '../pieces/words.ts';
import { required } from '../pieces/slots.ts';
import { placeInputs, reportSeries, rowsOf, sheetSeries, shown, solvedFrom, tidyCopies } from './common.ts';
import type { Line } from './common.ts';
import { madeUpExample, madeUpMortality } from './examples.ts';

const SLOTS: TableSlot[] = [
  {
    key: 'rates',
    label: 'Past rates',
    help: 'Death rates, birth rates or net migrants by age, for four years or more.',
  },
  {
    key: 'referenceRates',
    label: 'Reference country',
    optional: true,
    expert: true,
    help: 'The same for a country that guides the coherent models.',
  },
  {
    key: 'population',
    label: 'Population',
    kind: 'population',
    optional: true,
    help: 'People by age and year, to test projections of the population too.',
  },
  {
    key: 'fertility',
    label: 'Past fertility',
    kind: 'fertility',
    optional: true,
    expert: true,
    help: 'Birth rates by age and year, for those projections.',
  },
  {
    key: 'migration',
    label: 'Past migration',
    kind: 'migration',
    optional: true,
    expert: true,
    help: 'Net migrants by age and year. Left out, they are estimated from the population.',
  },
];

const CHARTS = [
  {
    y: 'mafe',
    title: 'Mean absolute error by years ahead',
    yTitle: 'Mean absolute error',
    yFormat: 'General',
  },
  { y: 'coverage', title: 'Observations within the interval', yTitle: 'Coverage', yFormat: '0%' },
];

function horizonCharts(horizons: Grid): { look: ChartLook; lines: Line[] }[] {
  const byModel = groupedBy(rowsOf(horizons), ({ model }) => model);
  return CHARTS.map(({ y, ...look }) => ({
    look: { ...look, type: 'scatter', xTitle: 'Years ahead' },
    lines: byModel.map((rows, colour) => ({
      name: String(rows[0].model),
      colour,
      look: rows.length > 1 ? 'line' : 'markers',
      rows,
      x: 'horizon',
      y,
    })),
  }));
}

function reportOf(result: Backtest, level: number, logged: boolean, horizons: Grid): Report {
  const overall = scoreRows(result, ['model']).map(({ model, mafe = 0, coverage = 0 }) => ({
    model,
    mafe,
    coverage,
  }));
  const best = overall.reduce((leader, next) => (next.mafe < leader.mafe ? next : leader));
  const origins = distinct(result.trials.map(({ origin }) => origin));
  const verdict = [
    `Fitted up to ${origins.length > 1 ? `each of ${origins.length} origins from ${origins[0]} to ${origins.at(-1)}` : origins[0]}, and compared with later years.`,
    `The ${best.model} model has ${overall.length > 1 ? 'the lowest' : 'a'} mean absolute error${logged ? ' in log rates' : ''}${overall.length > 1 ? ',' : ' of'} ${shown(best.mafe)}. Its ${percent(coverageOf(level))} interval held ${percent(best.coverage)} of the observations.`,
  ];
  if (origins.length === 1 && overall.length > 1)
    verdict.push('One origin is one draw of history: try several before choosing a model.');
  return {
    verdict,
    figures: scoreRows(result, ['model', 'sex']).flatMap(
      ({ model, sex, mafe = 0, mfe = 0, coverage = 0 }) => {
        const name = sex === 'both' ? model : `${model}, ${sex}`;
        const format = logged ? '0.0000' : '#,##0.0';
        return [
          { label: `${name}: mean absolute error`, value: mafe, format },
          ...(overall.length === 1 ? [{ label: `${name}: mean error`, value: mfe, format }] : []),
          { label: `${name}: within the interval`, value: coverage, format: '0.0%' },
        ];
      },
    ),
    warnings: result.notes,
    charts: horizonCharts(horizons).map(({ look, lines }) => ({ ...look, series: reportSeries(lines) })),
  };
}

const formatOf = (header: string): string =>
  /^(coverage|population mape)$/.test(header)
    ? '0.0%'
    : header === 'population mafe'
      ? '#,##0.0'
      : '#,##0.0000';

function layout(book: Book, blocks: Tables): void {
  const notes = [
    'An error is observed less forecast: of log rates, or of counts for migration. mafe is its mean size, and mfe its mean.',
  ];
  const results = book.sheet('Results', {
    title: 'The models side by side',
    notes: [...notes, 'Each figure is a mean of the Origins sheet’s, weighted by the cells compared.'],
  });
  const place = (key: string, name: string, title: string): Table => {
    const headers = required(blocks, key).cells[0].map(String);
    const first = headers.indexOf('cells');
    const format = Object.fromEntries(headers.slice(first + 1).map((header) => [header, formatOf(header)]));
    return book
      .sheet(name, { title, notes })
      .block(key, { heading: 'Errors', style: solvedFrom(first), format });
  };
  const origins = place('origins', 'Origins', 'Errors by origin and population');
  const horizons = place('horizons', 'Horizons', 'Errors by years ahead');
  const grid = required(blocks, 'origins').cells;
  const byModel = groupedBy(rowsOf(grid), ({ model }) => model);
  const own = (key: string, row: number): string =>
    origins.column(key, byModel[row][0].row, byModel[row][byModel[row].length - 1].row);
  const measures = grid[0].slice(grid[0].indexOf('cells') + 1).map(String);
  const summary: Table = results.table({
    heading: 'Over all origins',
    rows: byModel.length,
    columns: [
      { header: 'model', style: 'label', value: (row) => byModel[row][0].model },
      {
        header: 'rank',
        formula: (row) => `IFERROR(RANK(${summary.cell('mafe', row)},${summary.column('mafe')},1),"n/a")`,
      },
      ...measures.map((header): Column => ({
        header,
        format: formatOf(header),
        formula: (row) =>
          `IFERROR(SUMPRODUCT(${own(header, row)},${own('cells', row)})/(SUM(${own('cells', row)})-SUMIF(${own(header, row)},"n/a",${own('cells', row)})),"n/a")`,
      })),
    ],
  });
  for (const { look, lines } of horizonCharts(required(blocks, 'horizons').cells))
    results.chart({ ...look, series: sheetSeries(horizons, lines) });
  const total = (table: Table): string => `SUMPRODUCT(${table.column('mafe')},${table.column('cells')})`;
  book.check(
    'The errors by origin and by years ahead add up to the same',
    () => `(${total(origins)}-${total(horizons)})/MAX(1,${total(origins)})`,
  );
  placeInputs(book, blocks, SLOTS, FULL_BACKTEST_OPTIONS);
}

/** Each model's rows follow one another, so that a formula or a chart can take them as one range. */
function byModel([header, ...rows]: Grid): Grid {
  return [header, ...groupedBy(rows, ([model]) => model).flat()];
}

export const backtestKind: ModelKind = {
  kind: 'backtest',
  step: 'forecast',
  title: 'Back-test',
  summary: 'Fits every forecasting model to early years, and shows how far each missed the years held back.',
  stem: 'Backtest',
  tables: SLOTS,
  settings: FULL_BACKTEST_OPTIONS,
  examples: [
    madeUpExample('Five rolling origins', () => ({ rates: madeUpMortality() }), {
      'last year': 2010,
      origins: 5,
      horizon: 10,
    }),
  ],
  solve({ tables, settings }, progress) {
    const given = readOptions(settings, FULL_BACKTEST_OPTIONS);
    const rates = required(tables, 'rates');
    const quantity = given.quantity ?? quantityOf(rates);
    const result = backtestSources(
      rates,
      { ...tables, reference: tables.referenceRates },
      { ...given, quantity },
      progress,
    );
    const horizons = byModel(scoresGrid(result, ['model', 'horizon']));
    return {
      blocks: {
        settings: optionsGrid(given),
        ...tidyCopies(
          tables,
          SLOTS.map((slot) => ({ kind: quantity, ...slot })),
        ),
        origins: byModel(scoresGrid(result, ['model', 'origin', 'sex', 'group'])),
        horizons,
      },
      report: reportOf(result, given.level, quantity !== 'migration', horizons),
      json: {
        errors: scoreRows(result, ['model', 'sex', 'group']),
        models: scoreRows(result, ['model']),
        origins: scoreRows(result, ['model', 'origin']),
        summary: result.summary,
      },
    };
  },
  layout,
};
