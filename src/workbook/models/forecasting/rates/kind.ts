import { fitRates } from '../../../../demography/forecast/fit.ts';
import type { RateModel } from '../../../../demography/forecast/fit.ts';
import { forecastRates, horizonOf, lastYearOf } from '../../../../demography/forecast/forecast.ts';
import type { RateForecast } from '../../../../demography/forecast/forecast.ts';
import { historyOf } from '../../../../demography/forecast/history.ts';
import { populationName } from '../../../../demography/forecast/observations.ts';
import { readObservations } from '../../../../demography/forecast/read.ts';
import {
  coverageOf,
  FORECAST_OPTIONS,
  FROM_OPTION,
  MODEL_CAPTIONS,
} from '../../../../demography/forecast/settings.ts';
import type { Quantity } from '../../../../demography/forecast/settings.ts';
import { summarise, summaryName } from '../../../../demography/forecast/summary.ts';
import { PATH_OPTIONS } from '../../../../disability/simulation/settings.ts';
import type { Grid, Source } from '../../../../tables/cells.ts';
import { InputError } from '../../../../tables/errors.ts';
import { optionsGrid, readOptions } from '../../../../tables/options.ts';
import type { OptionSpecs, OptionValues } from '../../../../tables/options.ts';
import { capitalised } from '../../../../tables/wording.ts';
import type { Book } from '../../../layout/book.ts';
import type { ModelExample, ModelKind, Report, TableSlot } from '../../../model.ts';
import { required } from '../../pieces/slots.ts';
import { percent } from '../../pieces/words.ts';
import { placeInputs, reportSeries, rowsOf, shown, SUMMARY_FORMATS, tidyCopies } from '../common.ts';
import { readPast } from '../observed/index.ts';
import type { Past } from '../observed/index.ts';
import { fits } from '../room.ts';
import { forecastBlocks } from './blocks.ts';
import { layoutForecast, summaryChart } from './sheets.ts';

export const YEARS_OPTION = {
  type: 'number',
  integer: true,
  min: 1,
  max: 9999,
  default: 30,
  help: 'The number of years ahead, or the final calendar year.',
} as const;

const SETTINGS = {
  years: YEARS_OPTION,
  ...FORECAST_OPTIONS,
  from: FROM_OPTION,
  paths: {
    ...PATH_OPTIONS.paths,
    max: 10_000,
    expert: true,
    help: 'The paths simulated for the interval of each year’s total or life expectancy.',
  },
  seed: PATH_OPTIONS.seed,
} as const satisfies OptionSpecs;

type Values = OptionValues<typeof SETTINGS>;

const MORTALITY_SETTINGS = ['adjust', 'factors', 'criterion', 'increasing from'];

/** Each quantity shows only the settings that bear on it. */
function settingsFor(quantity: Quantity): OptionSpecs {
  const hidden = [
    ...(quantity === 'mortality' ? [] : MORTALITY_SETTINGS),
    ...(quantity === 'fertility' ? [] : ['box-cox']),
  ];
  const choices = SETTINGS.model.choices.filter(
    (model) => quantity === 'mortality' || (model !== 'poisson-lee-carter' && model !== 'common-factor'),
  );
  return Object.fromEntries(
    Object.entries({ ...SETTINGS, model: { ...SETTINGS.model, choices } }).filter(
      ([label]) => !hidden.includes(label),
    ),
  );
}

function reportOf(
  model: RateModel,
  forecast: RateForecast,
  values: Values,
  blocks: Record<string, Grid>,
): Omit<Report, 'warnings'> {
  const { history } = model;
  const { years, bands, quantity } = history;
  const [name, coverage, last] = [summaryName(history), coverageOf(values.level), lastYearOf(history)];
  const end = forecast.years[forecast.years.length - 1];
  const spreads = rowsOf(blocks.spreads).filter(({ year }) => year === end);
  const results = forecast.surfaces.map((surface, s) => {
    const inYear = (year: number): number =>
      summarise(surface.central[Math.max(0, forecast.years.indexOf(year))], history);
    const who = populationName(surface) === 'all' ? '' : ` (${populationName(surface)})`;
    return {
      label: capitalised(name) + who,
      start: inYear(last),
      central: inYear(end),
      lower: Number(spreads[s].lower),
      upper: Number(spreads[s].upper),
    };
  });
  const chart = summaryChart(name, coverage, blocks.spreads, blocks.observed);
  const format = SUMMARY_FORMATS[quantity];
  const top = bands[bands.length - 1];
  return {
    verdict: [
      `${MODEL_CAPTIONS[values.model]}, fitted to ${years[0]}-${last} at ages ${bands[0].from} to ${top.open ? top.from : top.to}${top.open ? '+' : ''}.`,
      ...results
        .slice(0, 4)
        .map(
          ({ label, start, central, lower, upper }) =>
            `${label} goes from ${shown(start)} in ${Math.max(last, forecast.years[0])} to ${shown(central)} in ${end} (${percent(coverage)} interval: ${shown(lower)} to ${shown(upper)}).`,
        ),
      'The intervals assume that the future is as variable as the years fitted. A back-test shows how often they have held.',
    ],
    figures: results.flatMap(({ label, central, lower, upper }) => [
      { label: `${label}, ${end}`, value: central, format },
      { label: `${label}, ${end}: lower`, value: lower, format },
      { label: `${label}, ${end}: upper`, value: upper, format },
    ]),
    charts: [{ ...chart.look, series: reportSeries([...chart.observed, ...chart.simulated]) }],
    seed: values.seed,
  };
}

const HELP: Record<Quantity, string> = {
  mortality:
    'Death rates by age for three years or more, by sex and group if you have them. The Poisson models need exposures or deaths too.',
  fertility: 'Birth rates by age of mother, for three years or more.',
  migration: 'Net migrants by age and sex, for three years or more. A growth balance estimates them.',
};

export function forecastKind(quantity: Quantity, examples: ModelExample[]): ModelKind {
  const specs = settingsFor(quantity);
  const valuesOf = (source: Source): Values => ({
    ...readOptions(undefined, SETTINGS),
    ...readOptions(source, specs),
  });
  const slots: TableSlot[] = [
    {
      key: 'rates',
      label: `Past ${quantity}`,
      kind: quantity,
      help: HELP[quantity],
      ...(quantity === 'migration' && { linksTo: 'pastMigration' }),
    },
    {
      key: 'referenceRates',
      label: 'Reference country',
      kind: quantity,
      optional: true,
      expert: true,
      help: 'The same for a country that yours is expected to follow. Set "lag" if yours is some years behind it.',
    },
  ];
  return {
    kind: `${quantity}-forecast`,
    step: 'forecast',
    title: `${capitalised(quantity)} forecast`,
    summary: `Forecasts ${quantity} by age from its history, with prediction intervals, ready to drive a projection.`,
    stem: capitalised(quantity),
    tables: slots,
    settings: specs,
    examples,
    solve({ tables, settings }, progress) {
      const values = valuesOf(settings);
      const [rates, reference] = [required(tables, 'rates'), tables.referenceRates];
      const data = readObservations(rates, quantity);
      const history = historyOf(data, values, reference && readObservations(reference, quantity));
      const span = horizonOf(history, values.years, values.from);
      if (span.from > lastYearOf(history))
        throw new InputError(
          `from: found ${span.from}; expected ${lastYearOf(history)}, the last year fitted, or an earlier one.`,
        );
      const model = fitRates(history, values, (done, activity) => progress(0.7 * done, activity));
      const forecast = forecastRates(model, { ...span, level: values.level });
      progress(0.7, 'Simulating paths');
      const blocks = {
        settings: optionsGrid(readOptions(settings, specs)),
        ...tidyCopies(tables, slots),
        ...forecastBlocks(model, forecast, { ...values, coverage: coverageOf(values.level) }),
      };
      return {
        blocks,
        report: {
          ...reportOf(model, forecast, values, blocks),
          warnings: [...data.notes, ...model.notes, ...forecast.warnings],
        },
      };
    },
    layout(book, blocks) {
      const values = valuesOf(required(blocks, 'settings'));
      const past = readPast(required(blocks, 'rates'), quantity);
      const place = (on: Book, live?: Past): void =>
        layoutForecast(on, blocks, quantity, values, () => placeInputs(on, blocks, slots, specs), live);
      place(book, fits(book.plain, blocks, (trial) => place(trial, past)) ? past : undefined);
    },
  };
}
