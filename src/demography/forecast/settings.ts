import { InputError } from '../../tables/errors.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import { AGE, YEAR } from '../options.ts';

export const QUANTITIES = ['mortality', 'fertility', 'migration'] as const;
export type Quantity = (typeof QUANTITIES)[number];

export const SINGLE_MODELS = [
  'lee-carter',
  'poisson-lee-carter',
  'common-factor',
  'functional',
  'product-ratio',
] as const;
export type SingleModel = (typeof SINGLE_MODELS)[number];

export const MODELS = [...SINGLE_MODELS, 'ensemble'] as const;
export type ModelName = (typeof MODELS)[number];

export const MODEL_CAPTIONS: Record<ModelName, string> = {
  'lee-carter': 'Lee-Carter',
  'poisson-lee-carter': 'Poisson Lee-Carter',
  'common-factor': 'Poisson common factor',
  functional: 'Weighted functional',
  'product-ratio': 'Product-ratio (coherent)',
  ensemble: 'Ensemble (equal weights)',
};

/** Which part of a table is fitted, and which of its series are forecast together. */
export const HISTORY_OPTIONS = {
  'first year': { ...YEAR, help: 'The first year fitted. Blank: the first in the table.' },
  'last year': { ...YEAR, help: 'The last year fitted. Blank: the last in the table.' },
  'first age': { ...AGE, help: 'Younger ages are left out.', expert: true },
  'last age': { ...AGE, help: 'Older ages are left out.', expert: true },
  'open age': {
    ...AGE,
    help: 'This age and older are pooled. Blank: 100, for death rates that run past it.',
    expert: true,
  },
  reference: {
    type: 'text',
    help: 'The group that only guides the others, such as a reference country.',
    expert: true,
  },
  lag: {
    type: 'number',
    integer: true,
    min: 0,
    max: 100,
    default: 0,
    help: 'Each year is paired with the reference this many years earlier.',
    expert: true,
  },
} as const satisfies OptionSpecs;

export const LEVEL_OPTION = {
  type: 'number',
  min: 0.5,
  max: 99.9,
  default: 0.8,
  expert: true,
  help: 'The coverage of the prediction intervals: 0.8, 80% and 80 all mean the same.',
} as const;

/** Blank settings take each model's own default. */
export const METHOD_OPTIONS = {
  level: LEVEL_OPTION,
  'jump-off': {
    type: 'choice',
    choices: ['fitted', 'observed'],
    help: 'The last rates that the forecast starts from. Blank: observed for the Poisson models, otherwise fitted.',
    expert: true,
  },
  coherence: {
    type: 'choice',
    choices: ['all', 'sexes', 'groups'],
    captions: { all: 'All series', sexes: 'The sexes of each group', groups: 'The groups of each sex' },
    default: 'all',
    help: 'Which series the coherent models keep together. With a reference country, the thesis uses groups.',
    expert: true,
  },
  adjust: {
    type: 'choice',
    choices: ['deaths', 'none'],
    help: "Lee-Carter: refit kt to each year's total deaths. Blank: deaths, where there are exposures.",
    expert: true,
  },
  factors: {
    type: 'number',
    integer: true,
    min: 0,
    max: 6,
    help: 'Common factor: extra factors for each series. Blank: chosen by the criterion.',
    expert: true,
  },
  criterion: {
    type: 'choice',
    choices: ['bic', 'aic'],
    default: 'bic',
    help: 'Common factor: what chooses the number of extra factors.',
    expert: true,
  },
  components: {
    type: 'number',
    integer: true,
    min: 1,
    max: 6,
    default: 6,
    help: 'Functional models: the most principal components kept.',
    expert: true,
  },
  weight: {
    type: 'number',
    min: 0,
    max: 0.5,
    help: 'Functional models: each earlier year weighs this much less. Blank: 0.1, or 0.05 for product-ratio.',
    expert: true,
  },
  smooth: {
    type: 'flag',
    default: true,
    help: 'Functional models: smooth each year over age first.',
    expert: true,
  },
  'increasing from': {
    ...AGE,
    default: 65,
    help: 'Smoothed death rates never fall past this age.',
    expert: true,
  },
  'index model': {
    type: 'choice',
    choices: ['random-walk', 'arima', 'arma'],
    help: 'The model of the trending indexes. Blank: a random walk with drift, or ARIMA for functional models.',
    expert: true,
  },
  'ratio model': {
    type: 'choice',
    choices: ['arfima', 'arma'],
    default: 'arfima',
    help: 'Product-ratio: the stationary model of the ratios.',
    expert: true,
  },
  ratios: {
    type: 'choice',
    choices: ['joint', 'separate'],
    default: 'joint',
    help: 'Product-ratio: one decomposition of all ratios, which keeps their product at 1, or one for each.',
    expert: true,
  },
  'box-cox': {
    type: 'number',
    min: 0,
    max: 1,
    default: 0.4,
    help: 'Fertility: the power of the transformation, 0 being the logarithm.',
    expert: true,
  },
  uncertainty: {
    type: 'choice',
    choices: ['full', 'index'],
    default: 'full',
    help: 'Intervals cover the indexes and the residuals (full), or the indexes alone.',
    expert: true,
  },
} as const satisfies OptionSpecs;

export const FROM_OPTION = {
  ...YEAR,
  expert: true,
  help: 'The first year shown. Blank: the last year fitted. Earlier years show the fitted values.',
} as const;

export const FORECAST_OPTIONS = {
  model: {
    type: 'choice',
    choices: MODELS,
    captions: MODEL_CAPTIONS,
    default: 'product-ratio',
    help: 'The forecasting model.',
  },
  ...HISTORY_OPTIONS,
  ...METHOD_OPTIONS,
} as const satisfies OptionSpecs;

export type HistorySettings = OptionValues<typeof HISTORY_OPTIONS>;
export type ForecastSettings = OptionValues<typeof FORECAST_OPTIONS>;

/** The same options, with all but a few folded away in the pane. */
export function showingOnly<Specs extends OptionSpecs>(specs: Specs, shown: (keyof Specs)[]): Specs {
  const folded = Object.entries(specs).map(([label, spec]) => [
    label,
    { ...spec, expert: !shown.includes(label) },
  ]);
  return Object.fromEntries(folded) as Specs;
}

/** An interval's coverage as a proportion, whether it was typed as one or as a percentage. */
export function coverageOf(level: number): number {
  if (level >= 1 && level < 50) {
    throw new InputError(`level: found ${level}; expected a coverage from 50% to 99.9%, such as 0.8 or 80.`);
  }
  return level < 1 ? Math.min(level, 0.999) : level / 100;
}
