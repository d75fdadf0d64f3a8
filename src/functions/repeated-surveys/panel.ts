import { Cohorts } from '../../disability/intensities/cohorts.ts';
import { AGE_OFFSET, OBJECTIVE_OPTIONS, RULE_OPTIONS } from '../../disability/intensities/options.ts';
import { panelProjectionGrid, projectPanel } from '../../disability/intensities/project.ts';
import { inStates, modelledGrid, slackGrid } from '../../disability/intensities/results.ts';
import { rulesOf } from '../../disability/intensities/rules.ts';
import { sensitivityGrid } from '../../disability/intensities/sensitivity.ts';
import { curvesGrid, PANEL_OPTIONS, preparePanel } from '../../disability/surveys/prepare.ts';
import type { Source } from '../../tables/cells.ts';
import { readConstraints } from '../../tables/constraints.ts';
import { InputError } from '../../tables/errors.ts';
import { LIMITS } from '../../tables/limits.ts';
import type { IntensityModel } from '../../tables/moves.ts';
import { readNumber, readOptions } from '../../tables/options.ts';
import { panelGrid, readPanel } from '../../tables/panel.ts';
import type { Panel } from '../../tables/panel.ts';
import type { Argument, WorksheetFunction } from '../definition.ts';
import { optionsArgument } from '../valuation/lives.ts';
import { BY_AGE, COEFFICIENTS, readCoefficients, readSurveyTables, SURVEY_ARGUMENTS } from './arguments.ts';
import { EXAMPLE_COEFFICIENTS, EXAMPLE_PANEL, EXAMPLE_SURVEYS } from './examples.ts';

const PANEL: Argument = {
  name: 'panel',
  help: 'People and prevalence in every year and at every age, as SURVEYPANEL gives them.',
};

function modelAndPanel(coefficients: Source, source: Source): [IntensityModel, Panel] {
  const panel = readPanel(source);
  return [inStates(readCoefficients(coefficients), panel.states, coefficients.label), panel];
}

function withCohorts(coefficients: Source, source: Source, given?: Source): [IntensityModel, Panel, Cohorts] {
  const [model, panel] = modelAndPanel(coefficients, source);
  const options = readOptions(given, OBJECTIVE_OPTIONS);
  return [model, panel, new Cohorts(panel, model.moves, options.objective, options['age offset'])];
}

const PREPARATION = [...SURVEY_ARGUMENTS, optionsArgument(PANEL_OPTIONS)];

const prepared = (
  prevalence: Source,
  population?: Source,
  mortality?: Source,
  options?: Source,
): ReturnType<typeof preparePanel> =>
  preparePanel(readSurveyTables(prevalence, population, mortality), readOptions(options, PANEL_OPTIONS));

export const SURVEYBANDS: WorksheetFunction = {
  name: 'SURVEYBANDS',
  help: 'Interpolates repeated surveys to every year, and finds each band’s population-weighted mean age.',
  args: PREPARATION,
  result: 'Rows of sex, year, band and mean age, then the share in each state.',
  example: [EXAMPLE_SURVEYS],
  run: (prevalence: Source, ...rest) => curvesGrid(prepared(prevalence, ...rest)),
};

export const SURVEYPANEL: WorksheetFunction = {
  name: 'SURVEYPANEL',
  help: 'Interpolates repeated surveys to every year and single age, with each cohort’s migration rate.',
  args: PREPARATION,
  result: 'Rows of sex, year, age, population, qx and migration, then the share in each state.',
  example: [EXAMPLE_SURVEYS],
  run: (prevalence: Source, ...rest) => panelGrid(prepared(prevalence, ...rest)),
};

export const MODELPANEL: WorksheetFunction = {
  name: 'MODELPANEL',
  help: 'Carries a panel’s first year forward under log-linear intensities, and measures the error.',
  args: [COEFFICIENTS, PANEL, optionsArgument(OBJECTIVE_OPTIONS)],
  result:
    'Rows of sex, year, age, modelled population and shares, then the deviation, which sums to the objective.',
  example: [EXAMPLE_COEFFICIENTS, EXAMPLE_PANEL],
  run: (coefficients: Source, panel: Source, options?: Source) =>
    modelledGrid(...withCohorts(coefficients, panel, options)),
};

/** Cells times moves squared. The paper's problem takes two thirds of it. */
const MOST_SENSITIVITY_WORK = 360_000;

export const SENSITIVITY: WorksheetFunction = {
  name: 'SENSITIVITY',
  help: 'The objective as each log-linear coefficient moves alone, from -50% to +50% of its size.',
  args: [COEFFICIENTS, PANEL, optionsArgument(OBJECTIVE_OPTIONS)],
  result: 'One row a change, in steps of 5%, and one column for each coefficient that is not zero.',
  example: [EXAMPLE_COEFFICIENTS, EXAMPLE_PANEL],
  run(coefficients: Source, panel: Source, options?: Source) {
    const [model, , cohorts] = withCohorts(coefficients, panel, options);
    if (cohorts.covariates.length * model.moves.length ** 2 <= MOST_SENSITIVITY_WORK)
      return sensitivityGrid(model, cohorts);
    throw new InputError(
      'This is too much work for one formula. Use fewer years or ages, or fit from the pane, which writes this table.',
    );
  },
};

const SLACK_OPTIONS = { ...RULE_OPTIONS, 'age offset': AGE_OFFSET };

export const SLACKS: WorksheetFunction = {
  name: 'SLACKS',
  help: 'Tests log-linear intensities against a table of constraints, at every sex, age and year of a panel.',
  args: [
    COEFFICIENTS,
    PANEL,
    {
      name: 'constraints',
      help: 'One row a constraint: constraint, state, to, than state, than to, times, form, sex, age, than age, year, low, high.',
    },
    optionsArgument(SLACK_OPTIONS),
  ],
  result:
    'For each constraint, where it comes nearest to failing, the two probabilities compared, the slack and its status.',
  example: [
    EXAMPLE_COEFFICIENTS,
    EXAMPLE_PANEL,
    [
      ['constraint', 'state', 'than state'],
      ['dies faster', 'disabled', 'able'],
    ],
  ],
  run(coefficients: Source, source: Source, constraints: Source, given?: Source) {
    const [model, panel] = modelAndPanel(coefficients, source);
    const options = readOptions(given, SLACK_OPTIONS);
    const rules = rulesOf(
      readConstraints(constraints, panel.states),
      panel,
      options.form,
      options['mortality margin'],
    );
    return slackGrid(model, panel, rules, options['age offset']);
  },
};

const PROJECTION_OPTIONS = { 'by age': BY_AGE, 'age offset': AGE_OFFSET };

export const PROJECTPANEL: WorksheetFunction = {
  name: 'PROJECTPANEL',
  help: 'Projects a panel’s last year by Park and Sherris’s rules for migration and the youngest age.',
  args: [
    COEFFICIENTS,
    PANEL,
    { name: 'years', help: 'How many years to project.' },
    optionsArgument(PROJECTION_OPTIONS),
  ],
  result: 'People by year, sex and state, with their total; by age on request.',
  example: [EXAMPLE_COEFFICIENTS, EXAMPLE_PANEL, 3],
  run(coefficients: Source, source: Source, years: Source, given?: Source) {
    const [model, panel] = modelAndPanel(coefficients, source);
    const options = readOptions(given, PROJECTION_OPTIONS);
    const path = projectPanel(
      model,
      panel,
      readNumber(years, { min: 0, max: LIMITS.years, integer: true }),
      options['age offset'],
    );
    return panelProjectionGrid(panel.states, path, options['by age']);
  },
};
