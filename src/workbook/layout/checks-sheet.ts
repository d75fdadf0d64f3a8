import { anchors } from '../naming.ts';
import type { Book } from './book.ts';
import type { Sheet } from './sheet.ts';
import type { Table } from './table.ts';

/** The model's reconciliations, and the named figures that its formulas use. Comes after every other sheet. */
export function addChecksSheet(book: Book): Sheet {
  // A gap's formula may declare a constant, so the gaps come before the constants are counted.
  const gaps = book.checks.map(({ gap }) => gap());
  const sheet = book.sheet('Checks', {
    title: 'Checks',
    notes: ['Each gap measures how far a statement is from true. Gaps recalculate with the model.'],
  });
  const checks: Table = sheet.table({
    heading: 'Reconciliation',
    rows: gaps.length + 1,
    columns: [
      { header: 'check', style: 'label', value: (row) => book.checks[row]?.label ?? 'All checks pass' },
      {
        header: 'passes',
        formula: (row) => {
          if (row < gaps.length) return `ABS(${checks.cell('gap', row)})<=${checks.cell('tolerance', row)}`;
          return gaps.length > 0 ? `AND(${checks.column('passes', 0, row - 1)})` : undefined;
        },
        value: () => 'none apply',
      },
      {
        header: 'gap',
        format: '0.0E+00',
        formula: (row) => gaps[row],
        known: (row) => book.checks[row]?.known,
      },
      { header: 'tolerance', format: '0.0E+00', value: (row) => book.checks[row]?.tolerance ?? null },
    ],
  });
  book.names.push({ name: anchors.allChecks(book.model), area: checks.area('passes', gaps.length) });

  const constants = [...book.constants.values()];
  if (constants.length === 0) return sheet;
  const table = sheet.table({
    heading: 'Constants of the method',
    below: true,
    rows: constants.length,
    columns: [
      { header: 'meaning', style: 'label', value: (row) => constants[row].meaning },
      { header: 'value', format: 'General', value: (row) => constants[row].value },
      { header: 'name', style: 'label', value: (row) => constants[row].name },
    ],
  });
  constants.forEach(({ name }, row) => book.names.push({ name, area: table.area('value', row, row) }));
  return sheet;
}
