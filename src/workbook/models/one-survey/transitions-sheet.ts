import { entryFormula } from '../../../disability/rickayzen-walsh/working.ts';
import type { Sex, TransitionTable } from '../../../tables/types.ts';
import type { Book } from '../../layout/book.ts';
import type { Column, Table } from '../../layout/table.ts';
import type { Working } from './working-sheet.ts';

export interface PlacedTransitions {
  table: Table;
  data: TransitionTable;
  /** The able row at an age; the other states' rows follow it. */
  rowOf(sex: Sex, age: number): number;
}

export function placeTransitions(
  book: Book,
  data: TransitionTable,
  spill: () => string,
  working: (sex: Sex) => Working,
): PlacedTransitions {
  const { states, series } = data;
  const rows = series.flatMap(({ sex, ages }) =>
    ages.flatMap((age) => states.map((_, from) => ({ sex, age, from }))),
  );
  const sheet = book.sheet('Transitions', {
    title: 'One-year transition probabilities',
    notes: ['Each row gives where a person of that sex, age and state is one year later.'],
  });
  const entries = [...states, 'dead'].map((header, to): Column => ({
    key: `to ${to}`,
    header,
    format: '0.00000',
    value: () => 0,
    formula: (row) => {
      const { sex, age, from } = rows[row];
      const formula = entryFormula(states.length - 1, from, to);
      return formula && working(sex).at(age, formula);
    },
  }));
  const table = sheet.table({
    heading: 'Transition table',
    output: 'transitions',
    rows: rows.length,
    spill,
    columns: [
      { header: 'sex', style: 'label', value: (row) => rows[row].sex },
      { header: 'age', value: (row) => rows[row].age },
      { header: 'from', style: 'label', value: (row) => states[rows[row].from] },
      ...entries,
    ],
  });
  const dead = `to ${states.length}`;
  const sums = sheet.table({
    heading: 'Check',
    rows: rows.length,
    columns: [
      { header: 'row sum', format: '0.00000', formula: (row) => `SUM(${table.row(row, 'to 0', dead)})` },
    ],
  });
  book.check(
    'Every row of the transition table sums to 1',
    () => `MAX(MAX(${sums.column(0)})-1,1-MIN(${sums.column(0)}))`,
  );
  book.check('No probability is negative', () => `MIN(0,${table.range('to 0', dead)})`, 0);
  const firstRows = new Map(series.map(({ sex }) => [sex, rows.findIndex((row) => row.sex === sex)]));
  return {
    table,
    data,
    rowOf: (sex, age) => {
      const first = firstRows.get(sex) ?? 0;
      return first + (age - rows[first].age) * states.length;
    },
  };
}
