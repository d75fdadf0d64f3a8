import { seriesModelsGrid } from '../../demography/forecast/grids.ts';
import { LEVEL_OPTION, coverageOf } from '../../demography/forecast/settings.ts';
import { normalQuantile } from '../../numerics/distributions.ts';
import { FEWEST_FOR_ARFIMA, autoArfima } from '../../numerics/time-series/arfima.ts';
import { fitArima } from '../../numerics/time-series/arima.ts';
import { MOST_GAPS, autoArima } from '../../numerics/time-series/auto-arima.ts';
import { MAX_ORDER } from '../../numerics/time-series/innovations.ts';
import { forecastSeries, knownPositions } from '../../numerics/time-series/model.ts';
import type { SeriesModel } from '../../numerics/time-series/model.ts';
import { fitRandomWalk } from '../../numerics/time-series/random-walk.ts';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { readTimeSeries } from '../../tables/forecasting.ts';
import { LIMITS } from '../../tables/limits.ts';
import { readNumber, readOptions } from '../../tables/options.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import type { Argument, WorksheetFunction } from '../definition.ts';
import { optionsOf } from './rates.ts';

const ORDER = { type: 'number', integer: true, min: 0, max: MAX_ORDER } as const;

const MODEL_OPTIONS = {
  model: {
    type: 'choice',
    choices: ['arima', 'arma', 'arfima', 'random-walk'],
    default: 'arima',
    help: 'arma and arfima are stationary; random-walk has a drift.',
  },
  search: {
    type: 'choice',
    choices: ['stepwise', 'exhaustive'],
    default: 'stepwise',
    help: 'How orders are compared by AICc.',
  },
  p: {
    ...ORDER,
    help: 'Fixes the autoregressive order, and with it the whole order: d and q are 0 unless given.',
  },
  d: { ...ORDER, max: 2, help: 'Fixes the number of differences. Blank: chosen by the KPSS test.' },
  q: { ...ORDER, help: 'Fixes the moving-average order, as p does.' },
  constant: {
    type: 'flag',
    default: true,
    help: 'With a fixed order: whether there is a mean (d = 0) or a drift (d = 1).',
  },
} as const satisfies OptionSpecs;

function fitSeries(values: number[], options: OptionValues<typeof MODEL_OPTIONS>): SeriesModel {
  const { model, search, p, q } = options;
  const known = knownPositions(values).length;
  const fixed = p !== undefined || q !== undefined;
  if (model !== 'arima' && ((fixed && model !== 'arma') || options.d))
    throw new InputError(`options: ${model} sets its own order; p, d and q go with arima.`);
  if (model === 'random-walk') return fitRandomWalk(values);
  if (values.length - known > MOST_GAPS) {
    throw new InputError(
      `series: found ${values.length - known} gaps; ${model} allows ${MOST_GAPS}. Set "model" to random-walk, which allows any number.`,
    );
  }
  if (model === 'arfima') {
    if (known < FEWEST_FOR_ARFIMA)
      throw new InputError(
        `series: found ${known} values; arfima needs ${FEWEST_FOR_ARFIMA}. Set "model" to arma.`,
      );
    return autoArfima(values);
  }
  const d = model === 'arma' ? 0 : options.d;
  const order = { p: p ?? 0, d: d ?? 0, q: q ?? 0, constant: options.constant && (d ?? 0) < 2 };
  const needed = order.p + order.d + order.q + Number(order.constant) + 1;
  if (known < needed) throw new InputError(`series: found ${known} values; this order needs ${needed}.`);
  return fixed ? fitArima(values, order) : autoArima(values, { search, d });
}

const SERIES: Argument = {
  name: 'series',
  help: 'Three values or more, alone or beside their years. A year left out, or n/a, is a gap.',
};
const EXAMPLE = [[10], [9.1], [8.5], [7.2], [6.6], [5.4], [4.9], [3.7], [3.1], [1.8], [1.2], [0.3]];

export const ARIMA: WorksheetFunction = {
  name: 'ARIMA',
  help: 'Chooses and fits an ARIMA, ARMA or ARFIMA model of a time series.',
  args: [SERIES, optionsOf(MODEL_OPTIONS)],
  result:
    'Rows of term and value: the order, the coefficients, sigma2, the log likelihood and AICc. Moving-average terms enter with a plus sign.',
  example: [EXAMPLE],
  run(series: Source, options?: Source) {
    const [terms, values] = seriesModelsGrid([
      fitSeries(readTimeSeries(series).values, readOptions(options, MODEL_OPTIONS)),
    ]);
    return [['term', 'value'], ...terms.map((term, i) => [term, values[i]])];
  },
};

const FORECAST = {
  ...MODEL_OPTIONS,
  level: LEVEL_OPTION,
  'drift uncertainty': {
    type: 'flag',
    default: false,
    help: 'Widens the interval by the error in the drift, as RATEFORECAST does.',
  },
} as const satisfies OptionSpecs;

export const ARIMAFORECAST: WorksheetFunction = {
  name: 'ARIMAFORECAST',
  help: 'Forecasts a time series with the model that ARIMA gives.',
  args: [SERIES, { name: 'steps', help: 'How many points ahead.' }, optionsOf(FORECAST)],
  result: 'Rows of time, forecast, lower and upper.',
  example: [EXAMPLE, 3],
  run(series: Source, steps: Source, options?: Source) {
    const settings = readOptions(options, FORECAST);
    const { values, end, step } = readTimeSeries(series);
    const count = readNumber(steps, { integer: true, min: 1, max: LIMITS.years });
    const z = normalQuantile((1 + coverageOf(settings.level)) / 2);
    const model = fitSeries(values, settings);
    const { mean, variance } = forecastSeries(model, count);
    const driftError = settings['drift uncertainty'] ? model.driftError : 0;
    const rows = mean.map((value, h) => {
      const margin = z * Math.sqrt(variance[h] + ((h + 1) * driftError) ** 2);
      return [end + (h + 1) * step, value, value - margin, value + margin];
    });
    return [['time', 'forecast', 'lower', 'upper'], ...rows];
  },
};
