import { scoreRows, scoresGrid } from '../../../demography/forecast/backtest-grid.ts';
import type { Backtest } from '../../../demography/forecast/backtest.ts';
import { valueHeader } from '../../../demography/forecast/grids.ts';
import { quantityOf } from '../../../demography/forecast/read.ts';
import { coverageOf, QUANTITIES } from '../../../demography/forecast/settings.ts';
import { distinct } from '../../../demography/series.ts';
import { backtestSources, FULL_BACKTEST_OPTIONS } from '../../../disability/simulation/read.ts';
import { groupedBy } from '../../../numerics/grouping.ts';
import type { Grid } from '../../../tables/cells.ts';
import { optionsGrid, readOptions } from '../../../tables/options.ts';
import { readAgeTable } from '../../../tables/read.ts';
import type { Book } from '../../layout/book.ts';
import type { ModelKind, Report, TableSlot, Tables } from '../../model.ts';
import { required } from '../pieces/slots.ts';
import { percent } from '../pieces/words.ts';
import { placeInputs, reportSeries, shown, tidyCopies } from './common.ts';
import { madeUpExample, madeUpMortality } from './examples.ts';
import { readPast } from './observed/index.ts';
import { fits, tooLarge } from './room.ts';
import { forecastBlocks, forecastsKey } from './backtest/blocks.ts';
import type { Evidence } from './backtest/errors.ts';
import { horizonCharts, layoutBacktest } from './backtest/sheets.ts';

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

/** The tidy copy's header tells what it holds. */
function evidenceOf(blocks: Tables): Evidence {
  const rates = required(blocks, 'rates');
  const quantity = QUANTITIES.find((one) => rates.cells[0].includes(valueHeader(one))) ?? 'mortality';
  return {
    past: readPast(rates, quantity),
    population: blocks.population && readAgeTable(blocks.population, 'population'),
  };
}

function layout(book: Book, blocks: Tables): void {
  layoutBacktest(
    book,
    blocks,
    (follows) => placeInputs(book, blocks, SLOTS, FULL_BACKTEST_OPTIONS, follows),
    blocks[forecastsKey(0)] && evidenceOf(blocks),
  );
}

function hasRoom(grids: Record<string, Grid>): boolean {
  const blocks = Object.fromEntries(Object.entries(grids).map(([label, cells]) => [label, { label, cells }]));
  return fits(true, blocks, (trial) => layout(trial, blocks));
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
    const scores = {
      settings: optionsGrid(given),
      ...tidyCopies(
        tables,
        SLOTS.map((slot) => ({ kind: quantity, ...slot })),
      ),
      origins: byModel(scoresGrid(result, ['model', 'origin', 'sex', 'group'])),
      horizons,
    };
    const traced = { ...scores, ...forecastBlocks(result) };
    const report = reportOf(result, given.level, quantity !== 'migration', horizons);
    const room = hasRoom(traced);
    return {
      blocks: room ? traced : scores,
      report: room
        ? report
        : {
            ...report,
            warnings: [
              ...report.warnings,
              `${tooLarge('The errors in the workbook')} To trace them, test fewer models, origins or years.`,
            ],
          },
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
