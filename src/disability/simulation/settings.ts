import {
  HISTORY_OPTIONS,
  METHOD_OPTIONS,
  FORECAST_OPTIONS,
  showingOnly,
} from '../../demography/forecast/settings.ts';
import { AGE } from '../../demography/options.ts';
import { LIMITS } from '../../tables/limits.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import { FLOW_OPTIONS, FRAME_OPTIONS, IMPROVEMENT_OPTIONS } from '../projection/assumptions.ts';

export const PATH_OPTIONS = {
  paths: {
    type: 'number',
    integer: true,
    min: 20,
    max: LIMITS.paths,
    default: 1000,
    help: 'How many futures are simulated.',
  },
  seed: {
    type: 'number',
    integer: true,
    min: 0,
    max: 1e8,
    default: 1,
    expert: true,
    help: 'The same seed gives the same paths.',
  },
} as const satisfies OptionSpecs;

const FLOW_MODEL = {
  type: 'choice',
  choices: ['product-ratio', 'functional', 'lee-carter', 'ensemble'],
  default: 'product-ratio',
  expert: true,
} as const;
const FLOW_INDEX = METHOD_OPTIONS['index model'];

/** How fertility and migration are forecast beside mortality. */
export const FLOW_MODEL_OPTIONS = {
  'fertility model': {
    ...FLOW_MODEL,
    help: 'The model of birth rates.',
  },
  'fertility index model': {
    ...FLOW_INDEX,
    help: '"index model" for fertility. arma returns to the mean of the years fitted.',
  },
  'migration model': { ...FLOW_MODEL, help: 'The model of net migration.' },
  'migration index model': {
    ...FLOW_INDEX,
    help: '"index model" for migration. arma returns to the mean of the years fitted.',
  },
  'growth balance': {
    type: 'flag',
    default: true,
    expert: true,
    help: 'Without a migration table, estimate its history from a population of four or more consecutive years.',
  },
  'sex ratio': FLOW_OPTIONS['sex ratio'],
} as const satisfies OptionSpecs;

type DisabilityLabel = Exclude<keyof typeof IMPROVEMENT_OPTIONS, `${string}mortality ${string}`>;

/** The forecast takes the place of every assumed trend in mortality. */
const DISABILITY_OPTIONS = Object.fromEntries(
  Object.entries(IMPROVEMENT_OPTIONS).filter(([label]) => !label.includes('mortality ')),
) as Pick<typeof IMPROVEMENT_OPTIONS, DisabilityLabel>;

const ALL_OPTIONS = {
  ...PATH_OPTIONS,
  model: { ...FORECAST_OPTIONS.model, help: 'The model of death rates.' },
  'base year': {
    ...FRAME_OPTIONS['base year'],
    help: "The year of the starting population. Blank: the table's last.",
  },
  group: {
    type: 'text',
    expert: true,
    help: 'The group to simulate, from tables of several. The others keep its forecasts coherent.',
  },
  'count unit': {
    type: 'number',
    min: 1e-3,
    max: 1e9,
    default: 1,
    help: 'The people that a count of 1 stands for: 1000 for a population in thousands. Sets the size of the chance in births and deaths.',
  },
  'old age': { ...AGE, default: 60, help: 'The age from which people count as older.' },
  'working from': { ...AGE, default: 15, expert: true, help: 'Dependency ratios: the first working age.' },
  'retired from': { ...AGE, default: 65, expert: true, help: 'Dependency ratios: the first age past work.' },
  ...HISTORY_OPTIONS,
  'last year': {
    ...HISTORY_OPTIONS['last year'],
    expert: true,
    help: 'The last year fitted. Blank: the base year.',
  },
  'first age': {
    ...FRAME_OPTIONS['first age'],
    expert: true,
    help: 'The youngest age simulated. Blank: the youngest with both people and death rates.',
  },
  'top age': {
    ...FRAME_OPTIONS['top age'],
    help: "The open age group. Blank: the transition table's last age, or 110.",
  },
  'age basis': { ...FRAME_OPTIONS['age basis'], default: 'last birthday' },
  entrants: { ...FLOW_OPTIONS.entrants, expert: true },
  'entrant growth': FLOW_OPTIONS['entrant growth'],
  ...METHOD_OPTIONS,
  ...FLOW_MODEL_OPTIONS,
  'mortality forecast': {
    ...IMPROVEMENT_OPTIONS['mortality forecast'],
    choices: ['whole-population', 'able', 'trend'],
  },
  ...DISABILITY_OPTIONS,
} as const satisfies OptionSpecs;

export const SIMULATION_OPTIONS = showingOnly(ALL_OPTIONS, ['paths', 'model', 'count unit']);

export type SimulationSettings = OptionValues<typeof SIMULATION_OPTIONS>;
