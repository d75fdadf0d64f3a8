import type { Profile } from '../../../disability/intensities/model.ts';
import type { AgeBand, Sex } from '../../../tables/types.ts';
import type { Table } from '../../layout/table.ts';
import type { Field } from '../pieces/placed.ts';

/** The columns that say which band a row is about. */
export function bandFields(): Field<{ sex: Sex; year: number; band: AgeBand }>[] {
  return [
    { header: 'sex', value: ({ sex }) => sex },
    { header: 'year', value: ({ year }) => year },
    { header: 'age from', value: ({ band }) => band.from },
    { header: 'age to', value: ({ band }) => band.to },
    { header: 'open', value: ({ band }) => band.open },
  ];
}

export const PROFILE_FIELDS: Field<Profile>[] = [
  { header: 'sex', value: ({ sex }) => sex },
  { header: 'year', value: ({ year }) => year },
  { header: 'age', value: ({ age }) => age },
];

/** One column a state, known to formulas as `what 0`, `what 1` and so on. */
export function stateFields<Item>(
  states: string[],
  what: string,
  format: string,
  formula: (item: Item, row: number, state: number) => string,
): Field<Item>[] {
  return states.map((name, state) => ({
    key: `${what} ${state}`,
    header: `${name}: ${what}`,
    format,
    formula: (item, row) => formula(item, row, state),
  }));
}

/** One row's cells of the columns that `stateFields` made. */
export function allStates(table: Table, row: number, what: string, states: string[]): string {
  return table.row(row, `${what} 0`, `${what} ${states.length - 1}`);
}
