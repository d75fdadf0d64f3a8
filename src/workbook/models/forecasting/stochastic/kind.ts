import { indexModelsGrid } from '../../../../demography/forecast/grids.ts';
import { coverageOf } from '../../../../demography/forecast/settings.ts';
import { drawnTransitions, drawsGrid, readDraws } from '../../../../disability/rickayzen-walsh/draws.ts';
import { readParameters } from '../../../../disability/rickayzen-walsh/read.ts';
import { transitionsOf } from '../../../../disability/rickayzen-walsh/transitions.ts';
import { parametersGrid } from '../../../../disability/rickayzen-walsh/write.ts';
import { measuresGrid, pyramidsGrid } from '../../../../disability/simulation/grids.ts';
import { prepareSimulation } from '../../../../disability/simulation/prepare.ts';
import type { Prepared } from '../../../../disability/simulation/prepare.ts';
import { readSimulationTables } from '../../../../disability/simulation/read.ts';
import { SIMULATION_OPTIONS } from '../../../../disability/simulation/settings.ts';
import { simulate } from '../../../../disability/simulation/simulate.ts';
import type { Simulation } from '../../../../disability/simulation/simulate.ts';
import { COST_BASIS, costBasisOf } from '../../../../functions/valuation/cost.ts';
import type { Grid } from '../../../../tables/cells.ts';
import { InputError } from '../../../../tables/errors.ts';
import { optionsGrid, readOptions } from '../../../../tables/options.ts';
import type { OptionSpecs } from '../../../../tables/options.ts';
import { readMortality } from '../../../../tables/read.ts';
import type { TransitionTable } from '../../../../tables/types.ts';
import { readServices, servicesGrid } from '../../../../tables/valuation/services.ts';
import { capitalised } from '../../../../tables/wording.ts';
import { careMeasures } from '../../../../valuation/care-measures.ts';
import type { ModelKind, Report, TableSlot, Tables } from '../../../model.ts';
import { unlessUnfit } from '../../pieces/ranges.ts';
import { required } from '../../pieces/slots.ts';
import { BAND_SLOTS, checkSameFit } from '../../projection/bands.ts';
import { MADE_UP_TRANSITIONS } from '../../valuation/lives/example.ts';
import { percent } from '../../pieces/words.ts';
import { placeInputs, reportSeries, shown, solvedFrom, tidyCopies } from '../common.ts';
import {
  madeUpExample,
  madeUpFertility,
  madeUpMigration,
  madeUpMortality,
  madeUpPopulation,
} from '../examples.ts';
import { YEARS_OPTION } from '../rates/kind.ts';
import { fanCharts, formatOf, isHeadline, layoutSimulation, pyramidLines, pyramidLook } from './sheets.ts';

const SLOTS: TableSlot[] = [
  {
    key: 'population',
    label: 'Population',
    kind: 'population',
    help: 'People by age and sex in the base year. With earlier years too, it gives past migration.',
  },
  {
    key: 'mortality',
    label: 'Past mortality',
    kind: 'mortality',
    help: 'Death rates by age, for three years or more. It may hold a reference country as a group.',
  },
  {
    key: 'fertility',
    label: 'Past fertility',
    kind: 'fertility',
    optional: true,
    help: 'Birth rates by age and year.',
  },
  {
    key: 'migration',
    label: 'Past migration',
    kind: 'migration',
    optional: true,
    linksTo: 'pastMigration',
    help: 'Net migrants by age, sex and year.',
  },
  {
    key: 'transitions',
    label: 'Transitions',
    kind: 'transitions',
    optional: true,
    linksTo: 'transitions',
    help: 'Carries people by state along the same paths.',
  },
  {
    key: 'services',
    label: 'Care services',
    optional: true,
    help: 'Columns states and unit cost, and if needed service, sex, from age and coverage.',
  },
  {
    key: 'prevalence',
    label: 'Prevalence',
    kind: 'prevalence',
    optional: true,
    expert: true,
    linksTo: 'prevalence',
    help: 'Splits the starting population by state.',
  },
  {
    key: 'entrantCounts',
    label: 'Entrants',
    kind: 'population',
    optional: true,
    expert: true,
    help: 'People at the first age by year, where there are no births.',
  },
  ...BAND_SLOTS,
];

const SETTINGS = {
  years: YEARS_OPTION,
  ...SIMULATION_OPTIONS,
  inflation: { ...COST_BASIS.inflation, expert: true },
  'discount rate': { ...COST_BASIS['discount rate'], expert: true },
  'price year': COST_BASIS['price year'],
  GDP: { ...COST_BASIS.GDP, expert: true },
  'GDP growth': { ...COST_BASIS['GDP growth'], expert: true },
} as const satisfies OptionSpecs;

/** Draws that do not belong to the transitions are passed over, as they may have been linked unasked. */
function drawsOf(
  { draws, parameters, fitMortality }: Tables,
  transitions: TransitionTable | undefined,
  warnings: string[],
): TransitionTable[] | undefined {
  if (!draws || !transitions) return undefined;
  return unlessUnfit('The draws', warnings, () => {
    if (!parameters || !fitMortality)
      throw new InputError('They need the parameters and mortality of the same fit.');
    const [sets, mortality, { ages }] = [
      readParameters(parameters),
      readMortality(fitMortality),
      transitions.series[0],
    ];
    checkSameFit(transitions, transitionsOf(sets, mortality, ages));
    return drawnTransitions(readDraws(draws), sets, mortality, 'combined', ages);
  });
}

function reportOf(
  { plan, settings, draws }: Prepared,
  result: Simulation,
  blocks: Record<string, Grid>,
): Report {
  const coverage = coverageOf(settings.level);
  const end = plan.years[plan.years.length - 1];
  const headline = result.measures
    .filter(({ name }) => isHeadline(name))
    .map(({ name, unit, years }) => ({ name, unit, start: years[0].median, ...years[years.length - 1] }));
  const sentence = ({ name, unit, start, median, lower, upper }: (typeof headline)[number]): string => {
    const [from, to, low, high] = [start, median, lower, upper].map(unit === 'share' ? percent : shown);
    return `${capitalised(name)}: ${from} in ${plan.years[0]}, and ${to} in ${end} (${percent(coverage)} interval: ${low} to ${high}).`;
  };
  const pyramid = pyramidLines(blocks.pyramids, end);
  const mirrored = reportSeries(pyramid).map((series, i) =>
    pyramid[i].rows[0].sex === 'male' ? { ...series, x: series.x.map((count) => -count) } : series,
  );
  const certain = plan.states.length > 1 && draws.length === 1;
  return {
    verdict: [
      ...headline.filter(({ name }) => !/^(aged|total|old-age)/.test(name)).map(sentence),
      ...(certain
        ? [
            'The transition table is taken as certain: these intervals cover only births, deaths and migration. Link a fit’s draws to add its uncertainty.',
          ]
        : []),
    ],
    figures: headline.map(({ name, median }) => ({
      label: `${capitalised(name)}, ${end}: median`,
      value: median,
      format: formatOf(name),
    })),
    warnings: result.notes,
    charts: [
      ...fanCharts(blocks.results, coverage).map(({ look, lines }) => ({
        ...look,
        series: reportSeries(lines),
      })),
      { ...pyramidLook(end, coverage, plan.sexes.includes('male')), series: mirrored },
    ],
    seed: settings.seed,
  };
}

export const stochasticKind: ModelKind = {
  kind: 'stochastic-population',
  step: 'forecast',
  title: 'Stochastic population',
  summary:
    'Simulates the population from past mortality, fertility and migration, with intervals on ageing, care demand and cost.',
  stem: 'Simulation',
  tables: SLOTS,
  settings: SETTINGS,
  examples: [
    madeUpExample(
      'Ageing and the cost of care',
      () => ({
        population: madeUpPopulation(),
        mortality: madeUpMortality(),
        fertility: madeUpFertility(),
        migration: madeUpMigration(),
        transitions: MADE_UP_TRANSITIONS,
        services: [[20_000]],
      }),
      { years: 25, paths: 200 },
    ),
  ],
  solve({ tables: sources, settings }, progress) {
    const values = readOptions(settings, SETTINGS);
    const tables = readSimulationTables(required(sources, 'population'), required(sources, 'mortality'), {
      ...sources,
      entrants: sources.entrantCounts,
    });
    const states = tables.transitions?.states;
    if (sources.services && !states)
      throw new InputError('services: the demand for care needs a transition table too.');
    const lines = sources.services && states && readServices(sources.services, states, 'transitions');
    const warnings: string[] = [];
    const prepared = prepareSimulation(
      { ...tables, draws: drawsOf(sources, tables.transitions, warnings) },
      values.years,
      values,
      (done, activity) => progress(0.1 * done, activity),
    );
    const care = lines ? careMeasures(prepared.plan, lines, costBasisOf(values, prepared.plan.years[0])) : [];
    const result = simulate(prepared, care, (done, activity) => progress(0.1 + 0.9 * done, activity));
    const fits = Object.entries(prepared.models).flatMap(([quantity, model]) =>
      model ? [[`${quantity}Models`, indexModelsGrid(model)]] : [],
    );
    const blocks: Record<string, Grid> = {
      settings: optionsGrid(values),
      ...tidyCopies(sources, SLOTS),
      ...(lines && { services: servicesGrid(lines, states) }),
      ...(sources.draws && { draws: drawsGrid(readDraws(sources.draws)) }),
      ...(sources.parameters && { parameters: parametersGrid(readParameters(sources.parameters)) }),
      ...Object.fromEntries(fits),
      results: measuresGrid(result),
      pyramids: pyramidsGrid(result),
    };
    return {
      blocks,
      report: reportOf(prepared, { ...result, notes: [...warnings, ...result.notes] }, blocks),
      json: { measures: result.measures, pyramids: result.pyramids },
    };
  },
  layout(book, blocks) {
    const values = readOptions(required(blocks, 'settings'), SETTINGS);
    layoutSimulation(book, blocks, { ...values, coverage: coverageOf(values.level) });
    const sheet = book.sheet('Time series', { title: 'The time-series models behind the paths' });
    for (const quantity of ['mortality', 'fertility', 'migration']) {
      if (blocks[`${quantity}Models`])
        sheet.block(`${quantity}Models`, { heading: capitalised(quantity), style: solvedFrom(3) });
    }
    placeInputs(book, blocks, SLOTS, SETTINGS);
  },
};
