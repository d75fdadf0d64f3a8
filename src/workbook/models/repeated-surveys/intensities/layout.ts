import { Cohorts } from '../../../../disability/intensities/cohorts.ts';
import { OBJECTIVE_OPTIONS, RULE_OPTIONS } from '../../../../disability/intensities/options.ts';
import { panelProjectionGrid, projectPanel } from '../../../../disability/intensities/project.ts';
import { inStates, modelledGrid, slackGrid } from '../../../../disability/intensities/results.ts';
import { rulesOf } from '../../../../disability/intensities/rules.ts';
import { PANEL_OPTIONS, preparePanel } from '../../../../disability/surveys/prepare.ts';
import type { Prepared } from '../../../../disability/surveys/prepare.ts';
import { readConstraints } from '../../../../tables/constraints.ts';
import { completeModel, readMoves } from '../../../../tables/moves.ts';
import type { IntensityModel } from '../../../../tables/moves.ts';
import { readOptions } from '../../../../tables/options.ts';
import { PANEL_HEADERS } from '../../../../tables/panel.ts';
import { transitionsGrid } from '../../../../tables/write.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Book, Settings } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import { optionsTable } from '../../pieces/options.ts';
import { listTable } from '../../pieces/placed.ts';
import { required } from '../../pieces/slots.ts';
import { placeSurveys, surveyTables } from '../data.ts';
import { chartProjection, chartTransitions, checkTransitions, placeResult } from '../results.ts';
import { prevalenceChart } from './chart.ts';
import { placeCoefficients, placeMoves } from './coefficients.ts';
import { placeExponential } from './exponential.ts';
import { placePrepared } from './prepared.ts';
import { placeSensitivity } from './sensitivity.ts';
import { INTENSITY_SETTINGS } from './settings.ts';
import type { IntensitySettings } from './settings.ts';
import { transitionsOf, transitionYears } from './solve.ts';

interface Context {
  book: Book;
  blocks: Tables;
  values: IntensitySettings;
  settings: Settings;
  panel: Prepared;
  model: IntensityModel;
  fitted: Table;
  /** The coefficients and the prepared data, as the first arguments of a worksheet function. */
  args: string;
  /** Places some of the settings as the options of a worksheet function. Empty in plain formulas. */
  options(heading: string, labels: string[]): string;
}

const STORED = 'Green cells are stored values: they change when the model is run again.';
const storedNote = (book: Book): string[] => (book.plain ? [STORED] : []);

function placeConstraints({ book, blocks, values, panel, model, args, options }: Context): void {
  const sheet = book.sheet('Constraints', {
    title: 'Constraints',
    notes: [
      'A blank sex, age, year or state means every one. A mortality range left blank comes from the life table.',
      'Insert a row inside the table to add a constraint, then run the model again. Slack is shown where it is least.',
      ...storedNote(book),
    ],
  });
  const table = sheet.block('constraints', { heading: 'Constraints', format: 'General' });
  const rules = rulesOf(
    readConstraints(required(blocks, 'constraints'), panel.states),
    panel,
    values.form,
    values['mortality margin'],
  );
  if (rules.length === 0) return;
  const given = options('For the constraints', [...Object.keys(RULE_OPTIONS), 'age offset']);
  const slacks: Table = placeResult(book, sheet, {
    heading: 'Slack',
    grid: slackGrid(model, panel, rules, values['age offset']),
    spill: () => `LTC.SLACKS(${args},${table.all()},${given})`,
    keys: 5,
    format: () => FINE_CHANCE,
    formula: (row, column) =>
      column === 7 ? `${slacks.cell('larger', row)}-${slacks.cell('smaller', row)}` : undefined,
  });
  book.check(
    `Every constraint is met${book.plain ? ' by the coefficients of the last run' : ''}`,
    () => `MIN(0,${slacks.column('slack')})`,
    0,
  );
}

function placeFit({ book, values, panel, model, args, options }: Context, prepared: Table): void {
  const sheet = book.sheet('Fit', {
    chartsFirst: true,
    leads: true,
    title: 'The model against the data',
    notes: [
      'The first year’s people are carried forward, and the youngest age is taken from the data. Deviations add up to the objective.',
      ...storedNote(book),
    ],
  });
  const { states, sexes, ages, years } = panel;
  sheet.figures({ heading: 'Objective' }, [
    {
      label: values.objective,
      format: '0.0000E+00',
      formula: () => `SUM(${table.column(4 + states.length)})`,
    },
  ]);
  const given = options('For the objective', Object.keys(OBJECTIVE_OPTIONS));
  const table: Table = placeResult(book, sheet, {
    heading: 'Modelled people and shares',
    grid: modelledGrid(model, panel, new Cohorts(panel, model.moves, values.objective, values['age offset'])),
    spill: () => `LTC.MODELPANEL(${args},${given})`,
    keys: 3,
    format: (column) => (column === 3 ? PEOPLE : column === 4 + states.length ? '0.00E+00' : FINE_CHANCE),
  });
  sexes.forEach((sex, s) => {
    const first = ((years.length - 1) * sexes.length + s) * ages.length;
    const rows = [first, first + ages.length - 1];
    sheet.chart(
      prevalenceChart({ states, years, ages }, sex, {
        x: table.area(2, ...rows),
        data: (state) => prepared.area(PANEL_HEADERS.length + state, ...rows),
        model: (state) => table.area(4 + state, ...rows),
      }),
    );
  });
}

/** The sexes, years and ages that INTENSITIES is asked for. */
function placeAsked(sheet: Sheet, { panel, values, settings }: Context, ages: number[]): string {
  const list = (header: string, items: (string | number)[]): string =>
    listTable(sheet, { heading: `Each ${header}` }, items, [{ header, value: (item) => item }]).column(0);
  const [sexes, years] = [list('sex', panel.sexes), list('year', transitionYears(panel, values))];
  const table: Table = listTable(sheet, { heading: 'Each age' }, ages, [
    { header: 'age', value: (age) => age },
    {
      header: 'age term',
      format: '0.0',
      formula: (_, row) => `${table.cell(0, row)}+${settings.name('age offset')}`,
    },
  ]);
  return `${sexes},${years},${table.column(1)}`;
}

function placeTransitions(context: Context, argumentSheet?: Sheet): void {
  const { book, values, settings, panel, model, fitted } = context;
  const transitions = transitionsOf(model, panel, values);
  const years = transitionYears(panel, values);
  const { ages } = transitions.series[0];
  const live = panel.states.length;
  const profiles = transitions.series.flatMap(({ sex, year = years[0] }) =>
    ages.map((age) => ({ sex, year, age })),
  );
  const coefficients = {
    model,
    table: fitted,
    offset: values['age offset'],
    offsetName: settings.name('age offset'),
  };
  const chance = book.plain ? placeExponential(book, coefficients, profiles) : undefined;
  const asked = argumentSheet && placeAsked(argumentSheet, context, ages);
  const sheet = book.sheet('Transitions', {
    chartsFirst: true,
    leads: true,
    title: `One-year transition probabilities${values.form === 'trend' ? `, ${[...new Set([years[0], years.at(-1)])].join(' to ')}` : ''}`,
    notes: [
      `Each matrix is the exponential of the generator. Past age ${panel.ages.at(-1)} the intensities are extrapolated.`,
    ],
  });
  const grid = transitionsGrid(transitions);
  const keys = grid[0].length - live - 1;
  const table = placeResult(book, sheet, {
    heading: 'Transitions',
    output: 'transitions',
    grid,
    spill: () => `LTC.INTENSITIES(${fitted.all()},${asked})`,
    keys,
    format: () => FINE_CHANCE,
    formula: (row, column) => chance?.(Math.floor(row / live), row % live, column - keys) ?? '0',
  });
  checkTransitions(book, table, live);
  chartTransitions(sheet, table, transitions);
}

function placeProjection({ book, values, settings, panel, model, args, options }: Context): void {
  const { ages, states } = panel;
  const sheet = book.sheet('Projection', {
    title: `People aged ${ages[0]} to ${ages.at(-1)}, by the paper’s rules`,
    notes: [
      'Cohorts move by the intensities, any trend included, with their age’s average migration.',
      'The youngest age grows by its average yearly increase, with the next age’s prevalence times their average ratio.',
      ...storedNote(book),
    ],
  });
  const given = options('For the projection', ['age offset']);
  const table: Table = placeResult(book, sheet, {
    heading: 'People',
    grid: panelProjectionGrid(
      states,
      projectPanel(model, panel, values['projection years'], values['age offset']),
    ),
    spill: () => `LTC.PROJECTPANEL(${args},${settings.name('projection years')},${given})`,
    keys: 2,
    format: () => '#,##0',
    formula: (row, column) =>
      column === 2 + states.length ? `SUM(${table.row(row, 2, column - 1)})` : undefined,
  });
  chartProjection(sheet, table, states, panel.sexes);
}

export function layOutIntensities(book: Book, blocks: Tables): void {
  const values = readOptions(blocks.settings, INTENSITY_SETTINGS);
  const panel = preparePanel(surveyTables(blocks), values);
  const model = inStates(
    completeModel(readMoves(required(blocks, 'fitted')), 'fitted'),
    panel.states,
    'fitted',
  );
  const settings = book.settings(
    book.sheet('Settings', { title: 'Settings', notes: ['Run the model again after a change.'] }),
    INTENSITY_SETTINGS,
  );
  const argumentSheet = book.plain
    ? undefined
    : book.sheet('Arguments', {
        title: 'Arguments of the add-in’s functions',
        notes: ['These follow the settings.'],
      });
  const options = (heading: string, labels: string[]): string =>
    argumentSheet ? optionsTable(argumentSheet, settings, labels, {}, heading).all() : '';
  const data = placeSurveys(book, blocks, 'prevalence');
  const prepared = placePrepared(
    book,
    data,
    panel,
    values,
    `${data.args},${options('For the data', Object.keys(PANEL_OPTIONS))}`,
  );
  placeMoves(book);
  const fitted = placeCoefficients(book);
  const context = {
    book,
    blocks,
    values,
    settings,
    panel,
    model,
    fitted,
    args: `${fitted.all()},${prepared.all()}`,
    options,
  };
  placeConstraints(context);
  placeFit(context, prepared);
  placeSensitivity(book, blocks, model);
  placeTransitions(context, argumentSheet);
  placeProjection(context);
}
