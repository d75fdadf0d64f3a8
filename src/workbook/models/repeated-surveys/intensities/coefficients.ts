import { DETERMINED_LEEWAY } from '../../../../disability/intensities/sensitivity.ts';
import { TERMS } from '../../../../tables/moves.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';

export function placeMoves(book: Book): void {
  const sheet = book.sheet('Moves', {
    title: 'Moves, starting values and bounds',
    notes: [
      'Type 1 in the grid to allow a move and 0 to forbid it, then run the model again.',
      'Type over "auto" to set a starting value or a bound. Equal bounds fix a coefficient.',
    ],
  });
  const labelled = (labels: number) => (_: number, column: number) => (column < labels ? 'label' : 'input');
  sheet.block('moves', { heading: 'Moves allowed', style: labelled(1) });
  sheet.block('coefficients', {
    heading: 'Starting values and bounds',
    below: true,
    format: 'General',
    style: labelled(2),
  });
}

const solved = (labels: number) => (_: number, column: number) => (column < labels ? 'label' : 'solved');

export function placeCoefficients(book: Book): { sheet: Sheet; fitted: Table } {
  const sheet = book.sheet('Coefficients', {
    leads: true,
    title: 'Coefficients',
    notes: [
      'ln intensity = intercept + age x (age in years) + female x (1 if female) + trend x (year - 1990) / 2. The results follow any edit.',
      `Leeway: how far the log intensity could shift, with the rest refitted, for an objective within 10% of the best.`,
      `Determined: a leeway of up to ${DETERMINED_LEEWAY}, and a worse fit than that when the coefficient alone moves by half either way.`,
    ],
  });
  const fitted = sheet.block('fitted', {
    heading: 'Fitted coefficients',
    output: 'coefficients',
    format: '0.00000',
    style: solved(2),
  });
  sheet.block('run', { heading: 'The run', below: true, format: 'General', style: solved(1) });
  return { sheet, fitted };
}

/** Beside the coefficients: their bounds and leeways. */
export function placeEstimates(book: Book, sheet: Sheet, fitted: Table): void {
  const format = { start: '0.0000', low: '0.0000', high: '0.0000', leeway: '0.00' };
  const estimates = sheet.block('estimates', {
    heading: 'What the data determines',
    format,
    style: solved(3),
  });
  const live: Table = sheet.table({
    heading: 'Now',
    rows: Math.min(estimates.rows, fitted.rows * TERMS.length),
    columns: [
      {
        header: 'coefficient',
        format: '0.0000',
        formula: (row) => fitted.cell(2 + (row % TERMS.length), Math.floor(row / TERMS.length)),
      },
      {
        header: 'outside bounds',
        format: '0.0000',
        formula: (row) =>
          `MAX(0,${estimates.cell('low', row)}-${live.cell(0, row)},${live.cell(0, row)}-${estimates.cell('high', row)})`,
      },
    ],
  });
  book.check('Every coefficient is within its bounds', () => `MAX(${live.column(1)})`);
}
