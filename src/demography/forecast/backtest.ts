import type { Progress } from '../../numerics/progress.ts';
import { InputError } from '../../tables/errors.ts';
import { LIMITS } from '../../tables/limits.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import { YEAR } from '../options.ts';
import { distinct } from '../series.ts';
import { fitRates } from './fit.ts';
import type { RateModel } from './fit.ts';
import { forecastRates, lastYearOf } from './forecast.ts';
import type { RateForecast } from './forecast.ts';
import { FEWEST_YEARS, historyOf } from './history.ts';
import type { History } from './history.ts';
import type { Observations } from './observations.ts';
import { scoreForecast } from './scores.ts';
import type { Miss } from './scores.ts';
import { HISTORY_OPTIONS, METHOD_OPTIONS, MODEL_CAPTIONS, MODELS } from './settings.ts';
import type { ModelName } from './settings.ts';
import { summaryName } from './summary.ts';

export const BACKTEST_OPTIONS = {
  model: {
    type: 'choice',
    choices: ['all', ...MODELS],
    captions: { all: 'All, side by side', ...MODEL_CAPTIONS },
    default: 'all',
    help: 'The model to test.',
  },
  ...HISTORY_OPTIONS,
  'last year': {
    ...YEAR,
    help: 'The last year fitted at the first origin. Blank: two thirds of the way through the table.',
  },
  to: { ...YEAR, help: 'The last year compared. Blank: the last in the table.' },
  origins: {
    type: 'number',
    integer: true,
    min: 1,
    max: 50,
    default: 1,
    help: 'How many times the fit is repeated with later years added: 1 is a fixed origin.',
  },
  'origin step': {
    type: 'number',
    integer: true,
    min: 1,
    max: 50,
    expert: true,
    help: "Years from one origin to the next. Blank: the table's own spacing.",
  },
  horizon: {
    type: 'number',
    integer: true,
    min: 1,
    max: LIMITS.years,
    help: 'The most years ahead that are compared. Blank: all.',
  },
  window: {
    type: 'choice',
    choices: ['expanding', 'sliding'],
    default: 'expanding',
    expert: true,
    help: 'Whether the first year fitted stays, or moves on with the origin.',
  },
  ...METHOD_OPTIONS,
} as const satisfies OptionSpecs;

export type BacktestSettings = OptionValues<typeof BACKTEST_OPTIONS>;

/** One model's forecast from one origin, and how it missed. */
export interface Trial {
  model: ModelName;
  origin: number;
  forecast: RateForecast;
  misses: Miss[];
}

export interface Backtest {
  trials: Trial[];
  /** What the summary errors are of, such as `life expectancy at 0`. */
  summary: string;
  notes: string[];
}

/** The years fitted at each origin, with the last year that it is judged on. Nothing later enters a history. */
export function backtestWindows(
  data: Observations,
  settings: BacktestSettings,
  reference?: Observations,
): { history: History; to: number }[] {
  const { 'first year': first = -Infinity, to = Infinity, origins, horizon = Infinity } = settings;
  const years = distinct(data.series.map(({ year }) => year))
    .filter((year) => year >= first && year <= to)
    .sort((a, b) => a - b);
  if (years.length <= FEWEST_YEARS) {
    throw new InputError(
      `${data.label}: found ${years.length} years in the span asked for; a back-test needs ${FEWEST_YEARS} to fit and a later one to compare.`,
    );
  }
  const end = years[years.length - 1];
  const firstOrigin =
    settings['last year'] ?? years[Math.max(FEWEST_YEARS, Math.ceil((2 * years.length) / 3)) - 1];
  const earliest = historyOf(data, { ...settings, 'last year': firstOrigin }, reference);
  const gap = settings['origin step'] ?? earliest.step;
  if (gap % earliest.step !== 0)
    throw new InputError(
      `origin step: found ${gap}; expected a multiple of ${earliest.step}, the spacing of the years in ${data.label}.`,
    );
  return Array.from({ length: origins }, (_, i) => {
    const origin = firstOrigin + i * gap;
    const start = earliest.years[0] + (settings.window === 'sliding' ? i * gap : 0);
    const history =
      i === 0
        ? earliest
        : historyOf(data, { ...settings, 'first year': start, 'last year': origin }, reference);
    const last = Math.min(end, lastYearOf(history) + horizon);
    if (!years.some((year) => year > origin && year <= last)) {
      throw new InputError(
        `${data.label}: found no year to compare with a fit up to ${origin}; the years run to ${end}. Fit to an earlier year, use fewer origins, or look further ahead.`,
      );
    }
    return { history, to: last };
  }).filter(({ history }, i, all) => i === 0 || lastYearOf(history) > lastYearOf(all[i - 1].history));
}

function contenders(fitted: RateModel, wanted: BacktestSettings['model']): [ModelName, RateModel][] {
  if (wanted !== 'all') return [[wanted, fitted]];
  const singles = fitted.members.map((member): [ModelName, RateModel] => [
    member.model,
    { ...fitted, members: [member] },
  ]);
  return [...singles, ['ensemble', fitted]];
}

/** Fits up to each origin, forecasts, and compares with the years held back. */
export function backtest(
  data: Observations,
  settings: BacktestSettings,
  reference?: Observations,
  progress?: Progress,
): Backtest {
  const windows = backtestWindows(data, settings, reference);
  const notes = [...data.notes];
  const trials = windows.flatMap(({ history, to }, i) => {
    const origin = lastYearOf(history);
    const model = settings.model === 'all' ? 'ensemble' : settings.model;
    const fitted = fitRates(history, { ...settings, model }, (done, activity) =>
      progress?.((i + done) / windows.length, `${activity} up to ${origin}`),
    );
    notes.push(...fitted.notes);
    return contenders(fitted, settings.model).map(([name, one]) => {
      const forecast = forecastRates(one, { to, from: origin, level: settings.level });
      return { model: name, origin, forecast, misses: scoreForecast(forecast, data, to) };
    });
  });
  if (trials.every(({ misses }) => misses.length === 0))
    throw new InputError(`${data.label}: the years held back have no value to compare with the forecast.`);
  const last = Math.max(...windows.map(({ to }) => to));
  if (settings.horizon === undefined && (settings.to ?? last) > last)
    notes.push(`The years compared end in ${last}: the table has no more of those asked for.`);
  return { trials, summary: summaryName(windows[0].history), notes: distinct(notes) };
}
