import { RULE_OPTIONS } from '../../../../disability/intensities/options.ts';
import { ROUNDING, slackGrid } from '../../../../disability/intensities/results.ts';
import { rulesOf } from '../../../../disability/intensities/rules.ts';
import { readConstraints } from '../../../../tables/constraints.ts';
import type { Constraint } from '../../../../tables/constraints.ts';
import { FINE_CHANCE } from '../../../formats.ts';
import type { Table } from '../../../layout/table.ts';
import { required } from '../../pieces/slots.ts';
import { placeResult } from '../results.ts';
import { storedNote } from './context.ts';
import type { Context } from './context.ts';
import type { Matrices } from './exponential.ts';
import { imposedOf, placeInequalities } from './inequalities.ts';
import type { Imposed } from './inequalities.ts';

interface Constraints {
  /** One a row of the block. */
  listed: Constraint[];
  imposed: Imposed[];
}

export function constraintsOf(context: Context): Constraints {
  const { blocks, panel, values } = context;
  const listed = readConstraints(required(blocks, 'constraints'), panel.states);
  return {
    listed,
    imposed: imposedOf(context, rulesOf(listed, panel, values.form, values['mortality margin'])),
  };
}

/** Gives the range of the slacks, if any constraint applies. */
export function placeConstraints(
  context: Context,
  { listed, imposed }: Constraints,
  matrices?: Matrices,
): string | undefined {
  const { book, values, panel, model, args, options } = context;
  const sheet = book.sheet('Constraints', {
    title: 'Constraints',
    notes: [
      'A blank sex, age, year or state means every one. A mortality range left blank comes from the life table.',
      'Insert a row inside the table to add a constraint, then run the model again. Slack is shown where it is least.',
      ...(matrices
        ? [
            'Slacks follow the coefficients, the data, and a changed low, high or times. Their wording is that of the last run.',
          ]
        : storedNote(book)),
    ],
  });
  const table = sheet.block('constraints', { heading: 'Constraints', format: 'General' });
  if (imposed.length === 0) return undefined;
  const worked = matrices && placeInequalities(context, matrices, table, listed, imposed);
  const given = options('For the constraints', [...Object.keys(RULE_OPTIONS), 'age offset']);
  const grid = slackGrid(
    model,
    panel,
    imposed.map(({ rule }) => rule),
    values['age offset'],
  );
  const slacks: Table = placeResult(book, sheet, {
    heading: 'Slack',
    grid,
    spill: () => `LTC.SLACKS(${args},${table.all()},${given})`,
    keys: 2,
    format: (column) => (column > grid[0].indexOf('age') ? FINE_CHANCE : undefined),
    formula: (row, column) => {
      const [header, own] = [String(grid[0][column]), (other: string): string => slacks.cell(other, row)];
      return header === 'slack' ? `${own('larger')}-${own('smaller')}` : worked?.(header, row, own);
    },
  });
  book.check(
    `Every constraint is met${book.plain && !worked ? ' by the coefficients of the last run' : ''}`,
    () => `MIN(0,${slacks.column('slack')})`,
    ROUNDING,
  );
  return slacks.column('slack');
}
