import { upTo } from '../../../../numerics/sequences.ts';
import { MONEY } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Column, Table } from '../../../layout/table.ts';
import type { Frame } from '../lives/frame.ts';

export function claimLength(duration: number, longest: number): string {
  return `claim year ${duration}${duration === longest ? '+' : ''}`;
}

export function placeStateFlags({ book, table, settings }: Frame, setup: Sheet, benefits: Table): Table {
  const states: Table = setup.table({
    heading: 'States',
    rows: table.states.length,
    columns: [
      { header: 'state', style: 'label', value: (row) => table.states[row] },
      { header: 'yearly benefit', format: MONEY, formula: (row) => benefits.cell(1, row) },
      { header: 'in claim', formula: (row) => `IF(${states.cell('yearly benefit', row)}>0,1,0)` },
      { header: 'not in claim', formula: (row) => `1-${states.cell('in claim', row)}` },
      {
        header: 'at issue',
        formula: (row) => `IF(${states.cell('state', row)}=${settings.name('state')},1,0)`,
      },
    ],
  });
  book.check(
    'The state at issue is one of the table’s, and has no benefit',
    () => `SUMPRODUCT(${states.column('at issue')},${states.column('not in claim')})-1`,
    0,
  );
  return states;
}

export function placePayableShares({ book, settings }: Frame, setup: Sheet, longest: number): Table {
  const [waiting, term] = [settings.name('waiting period'), settings.name('benefit term')];
  const payable: Table = setup.table({
    heading: 'The share of each year of a claim that is paid',
    rows: 2,
    columns: [
      { header: 'figure', style: 'label', value: (row) => ['years in claim', 'share paid'][row] },
      ...upTo(longest + 1).map((duration): Column => ({
        key: `year ${duration}`,
        header: claimLength(duration, longest),
        format: 'General',
        value: () => duration,
        formula: (row) => {
          const from = payable.cell(`year ${duration}`, 0);
          const to = `IF(${term}=0,${from}+1,MIN(${from}+1,${waiting}+${term}))`;
          return row === 0 ? undefined : `MAX(0,${to}-MAX(${from},${waiting}))`;
        },
      })),
    ],
  });
  book.check(
    `The waiting period and benefit term fit the working’s ${longest} claim years. If not, run the model again`,
    () => `MAX(0,${waiting}+${term}-${payable.fixed(`year ${longest}`, 0)})`,
  );
  return payable;
}
