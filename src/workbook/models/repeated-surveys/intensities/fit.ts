import { Cohorts, OBJECTIVE_POWERS, OBJECTIVES } from '../../../../disability/intensities/cohorts.ts';
import { OBJECTIVE_OPTIONS } from '../../../../disability/intensities/options.ts';
import { modelledGrid } from '../../../../disability/intensities/results.ts';
import { PANEL_HEADERS } from '../../../../tables/panel.ts';
import type { PanelCell } from '../../../../tables/panel.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { listTable } from '../../pieces/placed.ts';
import { required } from '../../pieces/slots.ts';
import { placeResult } from '../results.ts';
import { prevalenceChart } from './chart.ts';
import { allStates, PROFILE_FIELDS, stateFields } from '../fields.ts';
import { panelRow, preparedShare, storedNote } from './context.ts';
import type { Context } from './context.ts';
import type { Matrices } from './exponential.ts';
import type { Need } from './matrices.ts';

export const OBJECTIVE_FORMAT = '0.0000E+00';
const SMALL = '0.00E+00';

export function fitNeed({ panel }: Context): Need {
  return {
    profiles: panel.cells.slice(0, -1).flatMap((bySex) => bySex.flatMap((byAge) => byAge.slice(0, -1))),
    cells: panel.cells.flat(2).length * (PROFILE_FIELDS.length + 1 + 4 * panel.states.length),
  };
}

/** Gives the cell of the power that the chosen objective puts on the actual share. */
function placePower(sheet: Sheet, { blocks, values, settings }: Context): string {
  // A lookup cannot forgive a spelling, as the reader of settings does.
  const spelt = required(blocks, 'settings').cells.some(([, value]) => value === values.objective);
  const chosen = spelt ? settings.name('objective') : `"${values.objective}"`;
  const last = OBJECTIVES.length;
  const table: Table = listTable(
    sheet,
    { heading: 'Objectives' },
    [...OBJECTIVES, undefined],
    [
      { header: 'item', value: (objective) => objective ?? 'as chosen' },
      {
        header: 'power',
        value: (objective) => (objective ? OBJECTIVE_POWERS[objective] : null),
        formula: (objective) =>
          objective
            ? undefined
            : `INDEX(${table.column('power', 0, last - 1)},MATCH(${chosen},${table.column('item', 0, last - 1)},0))`,
      },
    ],
  );
  return table.fixed('power', last);
}

/** The plain form of `Cohorts`, with the rows of the panel. */
function placeCohorts(context: Context, matrices: Matrices): Table {
  const { book, panel, prepared } = context;
  const { states, years, ages } = panel;
  const sheet = book.sheet('Cohorts', {
    title: 'Each cohort carried forward, against the data',
    notes: [
      'People come from a year and an age before, with their migration, by the matrix on the Working sheet.',
      'Shares are of the whole year’s people. Gap = modelled share - actual share. Weight = 1 / actual share ^ power.',
    ],
  });
  const power = placePower(sheet, context);
  const inYear = panel.sexes.length * ages.length;
  const rowsOf = (y: number): number[] => [y * inYear, (y + 1) * inYear - 1];
  const totals = listTable(sheet, { heading: 'Each year’s people' }, years, [
    { header: 'year', value: (year) => year },
    {
      header: 'actual',
      format: PEOPLE,
      formula: (_, y) => `SUM(${prepared.column('population', ...rowsOf(y))})`,
    },
    {
      header: 'modelled',
      format: PEOPLE,
      formula: (_, y) => `SUM(${table.range('people 0', `people ${states.length - 1}`, ...rowsOf(y))})`,
    },
  ]);
  const at = (what: string, state: number, row: number): string => table.cell(`${what} ${state}`, row);
  const actual = (cell: PanelCell, row: number, state: number): string =>
    `${prepared.cell('population', row)}*${preparedShare(context, cell, state)}`;
  const people = (cell: PanelCell, row: number, state: number): string => {
    if (cell.year === years[0] || cell.age === ages[0]) return actual(cell, row, state);
    const before = { sex: cell.sex, year: cell.year - 1, age: cell.age - 1 };
    const from = panelRow(panel, before);
    const moved = matrices.flow(before, (start) => at('people', start, from), state);
    return `(1+${prepared.cell('migration', from)})*(${moved})`;
  };
  const total = (which: string, { year }: PanelCell): string => totals.fixed(which, year - years[0]);
  const table: Table = listTable<PanelCell>(sheet, { heading: 'Cohorts' }, panel.cells.flat(2), [
    ...PROFILE_FIELDS,
    ...stateFields(states, 'people', PEOPLE, people),
    ...stateFields<PanelCell>(
      states,
      'actual share',
      SMALL,
      (cell, row, state) => `${actual(cell, row, state)}/${total('actual', cell)}`,
    ),
    ...stateFields<PanelCell>(
      states,
      'gap',
      SMALL,
      (cell, row, state) =>
        `${at('people', state, row)}/${total('modelled', cell)}-${at('actual share', state, row)}`,
    ),
    ...stateFields(states, 'weight', SMALL, (_, row, state) => {
      const share = at('actual share', state, row);
      return `IF(${share}>0,1/${share}^${power},IF(${power}=0,1,0))`;
    }),
    {
      header: 'deviation',
      format: SMALL,
      formula: (_, row) =>
        states.map((_name, state) => `${at('weight', state, row)}*SUMSQ(${at('gap', state, row)})`).join('+'),
    },
  ]);
  return table;
}

/** Gives the cell of the objective. */
export function placeFit(context: Context, matrices?: Matrices): string {
  const { book, values, settings, panel, prepared, model, args, options } = context;
  const { states, sexes, ages, years } = panel;
  const cohorts = matrices && placeCohorts(context, matrices);
  const sheet = book.sheet('Fit', {
    chartsFirst: true,
    leads: true,
    title: 'The model against the data',
    notes: [
      'The first year’s people are carried forward, and the youngest age is taken from the data. Deviations add up to the objective.',
      ...storedNote(book, matrices),
    ],
  });
  const deviation = 4 + states.length;
  const objective = sheet.table({
    heading: 'Objective',
    rows: 1,
    columns: [
      {
        header: 'figure',
        value: () => values.objective,
        formula: () => cohorts && settings.name('objective'),
      },
      { header: 'value', format: OBJECTIVE_FORMAT, formula: () => `SUM(${table.column(deviation)})` },
    ],
  });
  const given = options('For the objective', Object.keys(OBJECTIVE_OPTIONS));
  const table: Table = placeResult(book, sheet, {
    heading: 'Modelled people and shares',
    grid: modelledGrid(model, panel, new Cohorts(panel, model.moves, values.objective, values['age offset'])),
    spill: () => `LTC.MODELPANEL(${args},${given})`,
    keys: 3,
    format: (column) => (column === 3 ? PEOPLE : column === deviation ? SMALL : FINE_CHANCE),
    formula: (row, column) => {
      if (!cohorts) return undefined;
      if (column === 3) return `SUM(${allStates(cohorts, row, 'people', states)})`;
      if (column === deviation) return cohorts.cell('deviation', row);
      const total = table.cell(3, row);
      return `IF(${total}=0,0,${cohorts.cell(`people ${column - 4}`, row)}/${total})`;
    },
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
  return objective.fixed('value', 0);
}
