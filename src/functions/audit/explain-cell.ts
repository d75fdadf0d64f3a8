import type { Source } from '../../tables/cells.ts';
import { onlyCell } from '../../tables/options.ts';
import type { WorksheetFunction } from '../definition.ts';
import { givenRow, WORKING_HEADERS } from './working.ts';

export const explainCell: WorksheetFunction = {
  name: 'EXPLAINCELL',
  help: 'The working behind any cell, step by step with the numbers put in, as the pane’s Explain shows it.',
  args: [{ name: 'cell', help: 'A reference to one cell: a model’s result, or a formula of your own.' }],
  result:
    'step, formula, working, value: first what is given, then each step in order, then any note. A bare value gives one row.',
  example: [0.25],
  run: (cell: Source) => [WORKING_HEADERS, givenRow('cell', onlyCell(cell))],
  explains(cell) {
    const value = onlyCell(cell);
    const { sheet, row = 0, column = 0 } = cell.origin ?? {};
    return sheet === undefined ? undefined : { area: { sheet, row, column, rows: 1, columns: 1 }, value };
  },
};
