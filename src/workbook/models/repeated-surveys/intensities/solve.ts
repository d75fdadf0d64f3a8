import { Cohorts } from '../../../../disability/intensities/cohorts.ts';
import { fitIntensities } from '../../../../disability/intensities/fit.ts';
import { hasTrend, intensityTransitions } from '../../../../disability/intensities/model.ts';
import { modelledGrid, slackGrid } from '../../../../disability/intensities/results.ts';
import { rulesOf } from '../../../../disability/intensities/rules.ts';
import {
  coefficientLabel,
  DETERMINED_LEEWAY,
  isFlat,
  leeways,
  sensitivityGrid,
} from '../../../../disability/intensities/sensitivity.ts';
import { startingModel } from '../../../../disability/intensities/start.ts';
import { flatCoefficients } from '../../../../disability/intensities/variables.ts';
import type { BoundedModel } from '../../../../disability/intensities/variables.ts';
import { preparePanel } from '../../../../disability/surveys/prepare.ts';
import type { Prepared } from '../../../../disability/surveys/prepare.ts';
import type { Progress } from '../../../../numerics/progress.ts';
import { fromTo } from '../../../../numerics/sequences.ts';
import type { Cell, Grid } from '../../../../tables/cells.ts';
import { constraintsGrid } from '../../../../tables/constraints.ts';
import { InputError } from '../../../../tables/errors.ts';
import { DEAD, graphGrid, movesGrid, TERMS } from '../../../../tables/moves.ts';
import type { IntensityModel } from '../../../../tables/moves.ts';
import { optionsGrid, readOptions } from '../../../../tables/options.ts';
import type { Panel } from '../../../../tables/panel.ts';
import type { TransitionTable } from '../../../../tables/types.ts';
import { MISSING } from '../../../../tables/write.ts';
import { records } from '../../../../tables/records.ts';
import type { Report, ReportChart, Solution, SolveRequest } from '../../../model.ts';
import { notesOf, surveyBlocks, surveyTables } from '../data.ts';
import { onsetChart } from '../results.ts';
import { prevalenceChart } from './chart.ts';
import { INTENSITY_SETTINGS } from './settings.ts';
import type { IntensitySettings } from './settings.ts';
import { specify } from './specification.ts';

/** Cells times moves squared: a few minutes' work. */
const MOST_WORK = 1e7;
const ON_BOUND = 1e-6;
const POOR_FIT = 0.02;
const FAR_PAST = 15;

export function transitionYears({ years }: Panel, settings: IntensitySettings): number[] {
  const last = years[years.length - 1];
  return fromTo(last, last + (settings.form === 'trend' ? settings['trend years'] : 0));
}

export function transitionsOf(
  model: IntensityModel,
  panel: Panel,
  settings: IntensitySettings,
): TransitionTable {
  const ages = fromTo(panel.ages[0], Math.max(panel.ages[panel.ages.length - 1], settings['top age']));
  return intensityTransitions(
    model,
    panel.sexes,
    transitionYears(panel, settings),
    ages.map((age) => age + settings['age offset']),
  );
}

/** One row a coefficient: where it started, its bounds, and whether the data determines it. */
function estimatesGrid(start: BoundedModel, model: BoundedModel, cohorts: Cohorts, sensitivity: Grid): Grid {
  const free = leeways(model, cohorts);
  const rows = model.moves.flatMap(({ from, to, coefficients, low, high }, m) =>
    TERMS.map((term, k) => {
      const leeway = free[m][k];
      const near = (bound: number): boolean =>
        Math.abs(coefficients[k] - bound) <= ON_BOUND * (high[k] - low[k]);
      const flat = isFlat(sensitivity, coefficientLabel(model, m * TERMS.length + k));
      const verdict =
        leeway === undefined
          ? 'fixed'
          : leeway <= DETERMINED_LEEWAY && !flat
            ? 'determined'
            : 'not determined';
      const bound = leeway === undefined ? 'both' : near(low[k]) ? 'low' : near(high[k]) ? 'high' : 'no';
      return [
        model.states[from],
        model.states[to] ?? DEAD,
        term,
        start.moves[m].coefficients[k],
        low[k],
        high[k],
        bound,
        leeway ?? MISSING,
        verdict,
      ];
    }),
  );
  return [['from', 'to', 'term', 'start', 'low', 'high', 'on a bound', 'leeway', 'by the data'], ...rows];
}

/** Modelled shares by cell, and their population-weighted mean distance from the actual ones. */
function compare(panel: Panel, modelled: Grid): { shares: number[][]; error: number } {
  const shares = modelled.slice(1).map((row) => row.slice(4, -1).map(Number));
  let [total, people] = [0, 0];
  panel.cells.flat(2).forEach((cell, row) => {
    // The first year and age are taken from the data, so they would only flatter the figure.
    if (cell.year === panel.years[0] || cell.age === panel.ages[0]) return;
    cell.shares.forEach((share, state) => (total += cell.people * Math.abs(share - shares[row][state])));
    people += cell.people * cell.shares.length;
  });
  return { shares, error: total / people };
}

function fitCharts({ cells, ages, states, years }: Panel, shares: number[][]): ReportChart[] {
  const last = cells[cells.length - 1];
  return last.map((byAge, s) => {
    const own = shares.slice((s - last.length) * ages.length).slice(0, ages.length);
    return prevalenceChart({ states, years, ages }, byAge[0].sex, {
      x: ages,
      data: (state) => byAge.map((cell) => cell.shares[state]),
      model: (state) => own.map((cell) => cell[state]),
    });
  });
}

interface Outcome {
  panel: Prepared;
  model: BoundedModel;
  objective: number;
  converged: boolean;
  modelled: Grid;
  estimates: Record<string, Cell>[];
  slacks: Record<string, Cell>[];
}

function reportOf(
  { panel, model, objective, converged, modelled, estimates, slacks }: Outcome,
  settings: IntensitySettings,
): Report {
  const { years, ages, surveys } = panel;
  const { shares, error } = compare(panel, modelled);
  const free = estimates.filter((row) => row['by the data'] !== 'fixed');
  const determined = free.filter((row) => row['by the data'] === 'determined').length;
  const bounded = free.filter((row) => row['on a bound'] !== 'no').length;
  const [broken, binding] = ['broken', 'binding'].map((status) =>
    slacks.filter((row) => row.status === status),
  );
  const until = transitionYears(panel, settings).at(-1);
  const trend =
    until === years.at(-1)
      ? `The transitions keep the rates of ${until}; set "trend years" to carry the trend on.`
      : `The transitions carry the trend on to ${until}.`;
  const warnings = [
    !converged && 'The solver stopped at its limit of steps: the objective may fall a little further.',
    ...broken.map((row) => `Constraint ${row.row} is broken: ${row.constraint}.`),
    determined < free.length &&
      `The data does not determine ${free.length - determined} of the ${free.length} coefficients: they rest on their starting values, bounds and constraints. The Coefficients sheet marks them.`,
    bounded > 0 && `${bounded} of the coefficients lie on a bound.`,
    settings['top age'] - ages[ages.length - 1] > FAR_PAST &&
      `The data ends at age ${ages.at(-1)}; from there to ${settings['top age']} the transitions are extrapolated, with no constraint.`,
    error > POOR_FIT &&
      `The model misses prevalence by ${(100 * error).toFixed(1)} percentage points on average; see the Fit sheet.`,
    hasTrend(model) &&
      surveys.years.length === 2 &&
      'A trend from only two surveys is mostly their sampling noise. Consider the static form.',
    panel.cells[0][0][0].qx === undefined &&
      'With no mortality table, migration counts as deaths, and no life table holds mortality in range.',
  ];
  return {
    verdict: [
      `${settings.estimate ? 'Fitted' : 'Kept the starting values of'} ${free.length} coefficients of ${model.moves.length} moves, on ${surveys.years.length} surveys from ${years[0]} to ${years.at(-1)} at ages ${ages[0]} to ${ages.at(-1)}.`,
      `${slacks.length - broken.length} of ${slacks.length} constraints are met; ${binding.length} of them hold the fit back.`,
      ...(hasTrend(model) ? [trend] : []),
    ],
    figures: [
      { label: 'objective', value: objective, format: '0.0000E+00' },
      { label: 'mean error in prevalence', value: error, format: '0.00%' },
      { label: 'coefficients that the data determines', value: determined },
    ],
    warnings: warnings.filter((warning) => warning !== false),
    charts: [...fitCharts(panel, shares), onsetChart(transitionsOf(model, panel, settings))],
    basis: settings.preset,
    error: objective.toPrecision(6),
  };
}

export function solveIntensities(request: SolveRequest, progress: Progress): Solution {
  const settings = readOptions(request.settings, INTENSITY_SETTINGS);
  const tables = surveyTables(request.tables);
  const panel = preparePanel(tables, settings);
  const { given, filled, constraints, notes } = specify(request, panel.states, settings);
  if (panel.cells.flat(2).length * given.moves.length ** 2 > MOST_WORK)
    throw new InputError(
      `moves: ${given.moves.length} moves are too many for ${panel.years.length} years and ${panel.ages.length} ages. Use fewer of one of them.`,
    );
  const { form, recovery, 'age offset': ageOffset } = settings;
  const start = startingModel(filled, panel, { form, recovery, width: settings['bound width'] });
  // Starting values that give no transitions are refused before any work is spent on them.
  transitionsOf(start, panel, settings);
  const rules = rulesOf(constraints, panel, form, settings['mortality margin']);
  const problem = { panel, start, rules, objective: settings.objective, ageOffset };
  const { model, iterations, converged } = settings.estimate
    ? fitIntensities(problem, (done, activity) => progress(done / 2, activity))
    : { model: start, iterations: 0, converged: true };
  const cohorts = new Cohorts(panel, model.moves, settings.objective, ageOffset);
  const objective = cohorts.objective(flatCoefficients(model));
  const sensitivity = sensitivityGrid(model, cohorts, (done, activity) => progress((1 + done) / 2, activity));
  const estimates = estimatesGrid(start, model, cohorts, sensitivity);
  const slacks = records(slackGrid(model, panel, rules, ageOffset));
  const modelled = modelledGrid(model, panel, cohorts);
  const report = reportOf(
    { panel, model, objective, converged, modelled, estimates: records(estimates), slacks },
    settings,
  );
  report.warnings.push(...notes, ...notesOf(tables));
  return {
    blocks: {
      ...surveyBlocks(tables, panel.surveys.group),
      settings: optionsGrid(settings),
      moves: graphGrid(given),
      coefficients: movesGrid(given, true),
      constraints: constraintsGrid(constraints, panel.states),
      fitted: movesGrid(model),
      estimates,
      run: [
        ['item', 'value'],
        ['preset', settings.preset],
        ['objective', objective],
        ['solver steps', iterations],
      ],
      sensitivity,
    },
    report,
    json: {
      objective,
      coefficients: records(movesGrid(model)),
      estimates: records(estimates),
      constraints: slacks,
    },
  };
}
