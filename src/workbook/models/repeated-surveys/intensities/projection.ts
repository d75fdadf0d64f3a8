import { panelProjectionGrid, projectPanel } from '../../../../disability/intensities/project.ts';
import type { Table } from '../../../layout/table.ts';
import { chartProjection, placeResult } from '../results.ts';
import { placeAgeing } from './ageing.ts';
import { storedNote } from './context.ts';
import type { Context } from './context.ts';
import type { Matrices } from './exponential.ts';

export function placeProjection(context: Context, matrices?: Matrices): void {
  const { book, values, settings, panel, model, args, options } = context;
  const { ages, states } = panel;
  const total = 2 + states.length;
  const people = matrices && placeAgeing(context, matrices, (row) => table.cell(total, row));
  const sheet = book.sheet('Projection', {
    title: `People aged ${ages[0]} to ${ages.at(-1)}, by the paper’s rules`,
    notes: [
      'Cohorts move by the intensities, any trend included, with their age’s average migration.',
      'The youngest age grows by its average yearly increase, with the next age’s prevalence times their average ratio.',
      ...storedNote(book, matrices),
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
      column === total ? `SUM(${table.row(row, 2, column - 1)})` : people?.(row, column - 2),
  });
  chartProjection(sheet, table, states, panel.sexes);
}
