import { fitIntensities } from '../../src/disability/intensities/fit.ts';
import { PRESETS, severityMoves } from '../../src/disability/intensities/presets.ts';
import { rulesOf, usualConstraints } from '../../src/disability/intensities/rules.ts';
import { startingModel } from '../../src/disability/intensities/start.ts';
import { generatedDemography, generatedSurveys, worldOf } from '../../src/disability/surveys/generate.ts';
import { PANEL_OPTIONS, preparePanel } from '../../src/disability/surveys/prepare.ts';
import { readSurveyTables } from '../../src/functions/repeated-surveys/arguments.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { completeModel } from '../../src/tables/moves.ts';
import { optionsGrid, readOptions } from '../../src/tables/options.ts';
import { csvRecords, sharedPath, source } from './files.ts';

export const span = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

export function panelOf({ prevalence, population, mortality }, options = {}) {
  const tables = readSurveyTables(
    source(prevalence),
    population && source(population),
    mortality && source(mortality),
  );
  return preparePanel(tables, readOptions(source(optionsGrid(options)), PANEL_OPTIONS));
}

/** The paper's kind of problem: its bounds and constraints, on `graph` or else on states in order of severity. */
export function problemOf(panel, { graph, form = 'trend', objective = 'chi-square' } = {}) {
  graph ??= { states: panel.states, moves: severityMoves(panel.states.length) };
  const start = startingModel(graph, panel, { form, width: 0.3, recovery: 0.2 });
  return { panel, start, rules: rulesOf(usualConstraints(graph), panel, form, 0.1), objective, ageOffset: 0 };
}

export const fitOf = (panel, options) => fitIntensities(problemOf(panel, options));

/** The printed trend coefficients. */
export const TRUTH = completeModel(PRESETS['australia-trend'], 'preset');

/** Cross-sections that `truth` generates at ages 60 to 99, by single age unless a `width` and `top` are given. */
export function generatedTables(years, { truth = TRUTH, surveys = years, width = 1, top, digits = 6 } = {}) {
  const world = worldOf(truth, [0.53, 0.01, 0.44, 0.02], 60, 99);
  return {
    prevalence: generatedSurveys(world, surveys, width, top, digits),
    ...generatedDemography(world, years, digits),
  };
}

/** Every coefficient moved by a random share of itself, up to 20% either way. */
export function displaced({ states, moves }, seed) {
  const random = seededRandom(seed);
  const moved = moves.map((move) => ({
    ...move,
    coefficients: move.coefficients.map((value) => value * (0.8 + 0.4 * random())),
  }));
  return { states, moves: moved };
}

const data = (name) => csvRecords(sharedPath(`data/${name}.csv`));

function bySex(name, header, prefix, first, last, top) {
  const rows = data(name).filter(({ year, age }) => year >= first && year <= last && age >= 55);
  const cells = ['male', 'female'].flatMap((sex) =>
    rows
      .filter((row) => row[`${prefix}_${sex}`] !== null)
      .map((row) => [sex, row.year, row.age === top ? `${top}+` : row.age, row[`${prefix}_${sex}`]]),
  );
  return [['sex', 'year', 'age', header], ...cells];
}

function surveysOf(name, states, shares) {
  const rows = data(name).filter(({ sex, age_start }) => sex !== 'both' && age_start >= 45);
  return [
    ['sex', 'year', 'age', ...states],
    ...rows.map((row) => [row.sex, row.year, row.age_group, ...shares(row)]),
  ];
}

/** Real repeated surveys, for validation and benchmarks only. */
export const REAL_SURVEYS = {
  Australia: () => ({
    prevalence: surveysOf('australia_disability_sdac_2003_2018', ['able', 'other', 'severe'], (row) =>
      [
        100 - row.all_disability_pct,
        row.all_disability_pct - row.severe_profound_pct,
        row.severe_profound_pct,
      ].map((percent) => percent / 100),
    ),
    population: bySex('australia_population_hmd', 'population', 'population', 2003, 2018, 110),
    mortality: bySex('australia_mortality_hmd', 'mx', 'mx', 2003, 2018).filter(([, , age]) => !(age > 99)),
  }),
  France: () => ({
    prevalence: surveysOf('france_gali_prevalence', ['able', 'limited', 'severe'], (row) => [
      1 - row.limited_not_severely - row.severely_limited,
      row.limited_not_severely,
      row.severely_limited,
    ]),
    population: bySex('france_population', 'population', 'population', 2005, 2024, 99),
    mortality: bySex('france_life_table_qx', 'qx', 'qx', 2005, 2024),
  }),
};
