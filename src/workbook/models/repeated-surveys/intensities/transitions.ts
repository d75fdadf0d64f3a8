import type { Panel } from '../../../../tables/panel.ts';
import type { TransitionTable } from '../../../../tables/types.ts';
import { transitionsGrid } from '../../../../tables/write.ts';
import { FINE_CHANCE } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { listTable } from '../../pieces/placed.ts';
import { chartTransitions, checkTransitions, placeResult } from '../results.ts';
import type { Context } from './context.ts';
import type { Matrices } from './exponential.ts';
import type { Need } from './matrices.ts';
import type { IntensitySettings } from './settings.ts';
import { transitionYears } from './solve.ts';

export function transitionsNeed(
  panel: Panel,
  values: IntensitySettings,
  { series, states }: TransitionTable,
): Need {
  const [first] = transitionYears(panel, values);
  const profiles = series.flatMap(({ sex, year = first, ages }) => ages.map((age) => ({ sex, year, age })));
  return { profiles, cells: profiles.length * states.length * (states.length + 5) };
}

/** The sexes, years and ages that INTENSITIES is asked for. */
function placeAsked(sheet: Sheet, { panel, values, settings }: Context, ages: number[]): string {
  const list = (header: string, items: (string | number)[]): string =>
    listTable(sheet, { heading: `Each ${header}` }, items, [{ header, value: (item) => item }]).list(0);
  const [sexes, years] = [list('sex', panel.sexes), list('year', transitionYears(panel, values))];
  const table: Table = listTable(sheet, { heading: 'Each age' }, ages, [
    { header: 'age', value: (age) => age },
    {
      header: 'age term',
      format: '0.0',
      formula: (_, row) => `${table.cell(0, row)}+${settings.name('age offset')}`,
    },
  ]);
  return `${sexes},${years},${table.list(1)}`;
}

export function placeTransitions(
  context: Context,
  transitions: TransitionTable,
  argumentSheet?: Sheet,
  matrices?: Matrices,
): void {
  const { book, values, panel, fitted } = context;
  const years = transitionYears(panel, values);
  const live = panel.states.length;
  const { profiles } = transitionsNeed(panel, values, transitions);
  const asked = argumentSheet && placeAsked(argumentSheet, context, transitions.series[0].ages);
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
    formula: (row, column) =>
      matrices?.chance(profiles[Math.floor(row / live)], row % live, column - keys) ?? '0',
  });
  checkTransitions(book, table, live);
  chartTransitions(sheet, table, transitions);
}
