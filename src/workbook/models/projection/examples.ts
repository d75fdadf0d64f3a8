import { readParameters } from '../../../disability/rickayzen-walsh/read.ts';
import { transitionsOf } from '../../../disability/rickayzen-walsh/transitions.ts';
import { fromTo } from '../../../numerics/sequences.ts';
import type { Grid } from '../../../tables/cells.ts';
import { readMortality } from '../../../tables/read.ts';
import { transitionsGrid } from '../../../tables/write.ts';
import { PAPERS, PUBLISHED, publishedRows } from '../../published.ts';
import { lazyExample } from '../pieces/slots.ts';

const BASE_YEAR = 2020;
const SURVEY_YEAR = 2002;
const SEXES = ['male', 'female'];

/** Made-up people in thousands, by five-year band from birth. The last band is 85 and over. */
const THOUSANDS = [
  [1340, 1290, 1240, 1360, 1490, 1530, 1470, 1330, 1060, 900, 820, 710, 570, 430, 310, 170, 90, 60],
  [1270, 1220, 1180, 1290, 1400, 1430, 1370, 1250, 990, 880, 790, 700, 570, 450, 330, 180, 100, 70],
];

export function examplePopulation(firstAge: number): Grid {
  const rows = SEXES.flatMap((sex, index) =>
    THOUSANDS[index].flatMap((thousands, band) =>
      5 * band < firstAge
        ? []
        : [[sex, BASE_YEAR, 5 * band === 85 ? '85+' : `${5 * band}-${5 * band + 4}`, 1000 * thousands]],
    ),
  );
  return [['sex', 'year', 'age', 'population'], ...rows];
}

/** What the printed parameters and mortality of 2002 give. */
function malaysianTransitions(firstAge: number, lastAge: number): Grid {
  const parameters = readParameters({
    label: 'parameters',
    cells: [
      ...PUBLISHED['malaysia-whs-2002-parameters'],
      ['basis', 'malaysia-whs-2002', 'malaysia-whs-2002'],
    ],
  });
  const mortality = readMortality({ label: 'mortality', cells: PUBLISHED['malaysia-2002-mortality'] });
  return transitionsGrid(transitionsOf(parameters, mortality, fromTo(firstAge, lastAge)));
}

/** Made up: the printed rates of 2002, falling by 2.5% a year. */
function madeUpForecast(): Grid {
  const rows = [2020, 2025, 2030, 2035, 2040].flatMap((year) =>
    publishedRows('malaysia-2002-mortality').map(({ sex, age, qx }) => [
      sex,
      year,
      age,
      Number((Number(qx) * 0.975 ** (year - SURVEY_YEAR)).toPrecision(4)),
    ]),
  );
  return [['sex', 'year', 'age', 'qx'], ...rows];
}

const CREDIT = `Transitions from the parameters and mortality in ${PAPERS.malaysia2002}.`;

/** The tables are built when asked for, so that starting up costs nothing. */
function olderPeople(
  topAge: number,
  extra: () => Record<string, Grid> = () => ({}),
): () => Record<string, Grid> {
  return () => ({
    population: examplePopulation(60),
    transitions: malaysianTransitions(60, topAge),
    prevalence: PUBLISHED['malaysia-whs-2002-prevalence'].map(([sex, age, ...states]) => [
      sex,
      String(age) === '80' ? '80+' : age,
      ...states,
    ]),
    ...extra(),
  });
}

const REFILLED = { entrants: 'as base year', 'entrant growth': 0.025, 'care states': 'moderate or worse' };

export const OLDER_PEOPLE = lazyExample(
  {
    title: 'Older people in Malaysia, 2020 to 2040',
    credit: `${CREDIT} Prevalence from the same paper, with age 80 standing for all older ages. The population is made up.`,
    settings: { ...REFILLED, years: 2040, 'mortality improvement': 0.01 },
  },
  olderPeople(100),
);

export const WHOLE_POPULATION = lazyExample(
  {
    title: 'A whole population, with births and migration',
    credit: `${CREDIT} The population, fertility and migration are made up.`,
    settings: {
      years: 10,
      'first age': 0,
      'care states': 'moderate or worse',
      'total fertility': 1.8,
      'net migration': 50_000,
    },
  },
  () => ({
    population: examplePopulation(0),
    transitions: malaysianTransitions(18, 95),
    fertility: [
      ['age', 'births per woman'],
      ...[0.008, 0.045, 0.11, 0.11, 0.065, 0.02, 0.002].map((rate, band) => [
        `${15 + 5 * band}-${19 + 5 * band}`,
        rate,
      ]),
    ],
    migration: [
      ['age', 'net migrants'],
      ['0-19', 6000],
      ['20-29', 30_000],
      ['30-44', 16_000],
      ['45-59', -2000],
    ],
  }),
);

/** Tables 4.9 to 4.14 of the thesis. Each triple of onset is c, h and k: males', then females'. */
const REDUCTION_FACTOR = ['unused', 0.441, 0.428, 0.391];
const FORECAST = ['able', 0, 0, 0];
const LOW = [0.257, 0.076, 0.391, 0.241, 0.07, 0.3, 0.001, 0.01];
const MEDIUM = [0.224, 0.148, 0.391, 0.212, 0.146, 0.3, 0.002, 0.02];
const HIGH = [0.205, 0.223, 0.391, 0.11, 0.197, 0.3, 0.003, 0.03];
const CONSTANT = LOW.map(() => 0);

export const SCENARIOS_A_TO_F: Grid = [
  [
    'scenario',
    'mortality forecast',
    'mortality h',
    'female mortality h',
    'mortality k',
    'onset c',
    'onset h',
    'onset k',
    'female onset c',
    'female onset h',
    'female onset k',
    'severity improvement',
    'deterioration improvement',
  ],
  ['A', ...REDUCTION_FACTOR, ...LOW],
  ['B', ...REDUCTION_FACTOR, ...MEDIUM],
  ['C', ...REDUCTION_FACTOR, ...HIGH],
  ['D', ...FORECAST, ...MEDIUM],
  ['E', ...REDUCTION_FACTOR, ...CONSTANT],
  ['F', ...FORECAST, ...CONSTANT],
];

/** What the thesis's scenarios share. */
export const THESIS_ASSUMPTIONS = {
  'improvement from': SURVEY_YEAR,
  'mortality c': 0.175,
  'female mortality c': 0.176,
  'mortality span': 65,
  'onset span': 65,
  interpolation: 'linear',
  extension: 'flat',
} as const;

export const THESIS_SCENARIOS = lazyExample(
  {
    title: 'Scenarios A to F for Malaysia',
    credit: `Scenarios from ${PAPERS.thesis}. ${CREDIT} The population, and the mortality forecast of D and F, are made up.`,
    settings: { ...REFILLED, ...THESIS_ASSUMPTIONS, years: 2040 },
  },
  olderPeople(85, () => ({ scenarios: SCENARIOS_A_TO_F, mortality: madeUpForecast() })),
);

export const WHAT_MATTERS = lazyExample(
  {
    title: 'What moves the need for care in Malaysia',
    credit: `${CREDIT} The population and the swings are made up.`,
    settings: { ...REFILLED, years: 2030 },
  },
  olderPeople(85, () => ({
    swings: [
      ['assumption', 'low', 'high'],
      ['mortality change', -0.1, 0.1],
      ['onset change', -0.1, 0.1],
      ['recovery change', -0.1, 0.1],
      ['entrant growth', 0.015, 0.035],
    ],
  })),
);
