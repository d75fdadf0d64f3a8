import { fitRates } from '../../demography/forecast/fit.ts';
import type { RateModel } from '../../demography/forecast/fit.ts';
import { forecastRates, horizonOf } from '../../demography/forecast/forecast.ts';
import type { RateForecast } from '../../demography/forecast/forecast.ts';
import {
  ageComponentsGrid,
  indexModelsGrid,
  keyColumns,
  populationColumns,
  valueHeader,
  yearComponentsGrid,
} from '../../demography/forecast/grids.ts';
import { historyOf } from '../../demography/forecast/history.ts';
import { QUANTITY_OPTION, readObservations } from '../../demography/forecast/read.ts';
import { fromScale, scaleOf } from '../../demography/forecast/scale.ts';
import {
  FORECAST_OPTIONS,
  FROM_OPTION,
  HISTORY_OPTIONS,
  METHOD_OPTIONS,
} from '../../demography/forecast/settings.ts';
import type { ForecastSettings, Quantity } from '../../demography/forecast/settings.ts';
import { smoothSurface } from '../../demography/forecast/smooth.ts';
import { summarise, summaryName } from '../../demography/forecast/summary.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { readNumber, readOptions } from '../../tables/options.ts';
import type { OptionSpecs } from '../../tables/options.ts';
import { BAND_HEADERS } from '../../tables/write.ts';
import type { Argument, WorksheetFunction } from '../definition.ts';
import { checkWork, historyWork } from './budget.ts';
import { RATES } from './examples.ts';

export const RATES_ARGUMENT: Argument = {
  name: 'rates',
  help: 'Death rates, birth rates or net migrants by age, for three years or more.',
};
export const REFERENCE_ARGUMENT: Argument = {
  name: 'reference',
  optional: true,
  help: 'The same for a reference country, which guides the coherent models.',
};

export const optionsOf = (options: OptionSpecs): Argument => ({
  name: 'options',
  optional: true,
  help: 'Labels and values.',
  options,
});

export const notesGrid = (notes: string[]): Grid => [
  ['note'],
  ...(notes.length > 0 ? notes : ['Nothing was assumed or left out.']).map((note) => [note]),
];

function fitSources(
  name: string,
  rates: Source,
  settings: ForecastSettings & { quantity?: Quantity },
  reference?: Source,
): RateModel {
  const data = readObservations(rates, settings.quantity);
  const history = historyOf(data, settings, reference && readObservations(reference, data.quantity));
  checkWork(
    name,
    historyWork(settings.model, history),
    'Fit fewer years or groups',
    `${data.quantity}-forecast`,
  );
  const model = fitRates(history, settings);
  return { ...model, notes: [...data.notes, ...model.notes] };
}

function ratesGrid({ history, years, surfaces }: Omit<RateForecast, 'warnings'>, intervals: boolean): Grid {
  const { headers, cells } = keyColumns(surfaces);
  const rows = surfaces.flatMap((surface) =>
    years.flatMap((year, t) =>
      history.bands.map(({ from, to, open }, x) => [
        ...cells(surface, year),
        from,
        to,
        open,
        surface.central[t][x],
        ...(intervals ? [surface.lower[t][x], surface.upper[t][x]] : []),
      ]),
    ),
  );
  return [
    [...headers, ...BAND_HEADERS, valueHeader(history.quantity), ...(intervals ? ['lower', 'upper'] : [])],
    ...rows,
  ];
}

function summaryGrid({ history, years, surfaces }: RateForecast): Grid {
  const { headers, cells } = populationColumns(surfaces);
  return [
    [...headers, 'year', summaryName(history)],
    ...surfaces.flatMap((one) =>
      years.map((year, t) => [...cells(one), year, summarise(one.central[t], history)]),
    ),
  ];
}

const FORECAST = {
  ...FORECAST_OPTIONS,
  quantity: QUANTITY_OPTION,
  from: FROM_OPTION,
  show: {
    type: 'choice',
    choices: ['rates', 'intervals', 'summary', 'notes'],
    default: 'rates',
    help: 'The rates; the rates with their intervals; life expectancy or the total by year; or what was assumed.',
  },
} as const satisfies OptionSpecs;

export const RATEFORECAST: WorksheetFunction = {
  name: 'RATEFORECAST',
  help: 'Forecasts mortality, fertility or net migration by age.',
  args: [
    RATES_ARGUMENT,
    { name: 'years', help: 'The number of years ahead, or the final calendar year.' },
    optionsOf(FORECAST),
    REFERENCE_ARGUMENT,
  ],
  result: 'A tidy table by year, from the last year fitted, that PROJECT takes as it is.',
  example: [
    RATES,
    2022,
    [
      ['model', 'lee-carter'],
      ['show', 'intervals'],
    ],
  ],
  run(rates: Source, years: Source, options?: Source, reference?: Source) {
    const settings = readOptions(options, FORECAST);
    const ahead = readNumber(years, { integer: true, min: 1 });
    const model = fitSources('RATEFORECAST', rates, settings, reference);
    const forecast = forecastRates(model, {
      ...horizonOf(model.history, ahead, settings.from),
      level: settings.level,
    });
    if (settings.show === 'notes') return notesGrid([...model.notes, ...forecast.warnings]);
    return settings.show === 'summary'
      ? summaryGrid(forecast)
      : ratesGrid(forecast, settings.show === 'intervals');
  },
};

const COMPONENT_GRIDS = { ages: ageComponentsGrid, years: yearComponentsGrid, models: indexModelsGrid };

const COMPONENTS = {
  ...FORECAST_OPTIONS,
  quantity: QUANTITY_OPTION,
  show: {
    type: 'choice',
    choices: ['ages', 'years', 'models'],
    default: 'ages',
    help: 'ax and bx by age; kt by year; or the order and coefficients of the time-series model of each kt.',
  },
} as const satisfies OptionSpecs;

export const RATEMODEL: WorksheetFunction = {
  name: 'RATEMODEL',
  help: 'The components of a forecasting model: ax, bx, kt and the time-series models.',
  args: [RATES_ARGUMENT, optionsOf(COMPONENTS), REFERENCE_ARGUMENT],
  result:
    'A table by age, year or index. On the model’s scale, a fitted value is ax + bx1 kt1 + bx2 kt2 + ….',
  example: [RATES, [['model', 'lee-carter']]],
  run(rates: Source, options?: Source, reference?: Source) {
    const settings = readOptions(options, COMPONENTS);
    return COMPONENT_GRIDS[settings.show](fitSources('RATEMODEL', rates, settings, reference));
  },
};

const SMOOTHING = {
  quantity: QUANTITY_OPTION,
  'first year': HISTORY_OPTIONS['first year'],
  'last year': HISTORY_OPTIONS['last year'],
  'first age': HISTORY_OPTIONS['first age'],
  'last age': HISTORY_OPTIONS['last age'],
  'open age': HISTORY_OPTIONS['open age'],
  'increasing from': METHOD_OPTIONS['increasing from'],
} as const satisfies OptionSpecs;

export const SMOOTHRATES: WorksheetFunction = {
  name: 'SMOOTHRATES',
  help: 'Smooths each year’s rates over age: death rates rise at old ages, and log birth rates are concave.',
  args: [
    {
      name: 'rates',
      help: 'Death rates, birth rates or net migrants by age and year. Fewer than six ages are left as they are.',
    },
    optionsOf(SMOOTHING),
  ],
  result: 'A tidy table of the smoothed rates, with missing cells filled.',
  example: [
    [
      ['year', 'age', 'mx'],
      ...[0.02, 0.023, 0.022, 0.027, 0.031, 0.03, 0.036].map((rate, x) => [2020, 70 + x, rate]),
    ],
  ],
  run(rates: Source, options?: Source) {
    const settings = readOptions(options, SMOOTHING);
    const history = historyOf(
      readObservations(rates, settings.quantity),
      { ...settings, reference: undefined, lag: 0 },
      undefined,
      1,
    );
    checkWork(
      'SMOOTHRATES',
      historyWork('poisson-lee-carter', history),
      'Smooth fewer years or groups',
      `${history.quantity}-forecast`,
    );
    const scale = scaleOf(history.quantity, { 'box-cox': 1 });
    const surfaces = history.surfaces.map((surface) => {
      const central = smoothSurface(history, surface, scale, settings['increasing from']).map((row) =>
        row.map((value) => fromScale(value, scale)),
      );
      return { ...surface, central, lower: central, upper: central };
    });
    return ratesGrid({ history, years: history.years, surfaces }, false);
  },
};
