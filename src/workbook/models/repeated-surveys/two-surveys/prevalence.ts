import type { TwoSurveyFit } from '../../../../disability/two-surveys/solve.ts';
import { FINE_CHANCE } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';

/** Where a projection starts: the later survey in two states, with the earlier one for the ages below it. */
export function placePrevalence(sheet: Sheet, fit: TwoSurveyFit, cohorts: Table): void {
  const bands = fit.cohorts.flat().flatMap(({ sex, from, to, open }, row, all) => {
    const later = { sex, from: from + fit.step, to: to + fit.step, open, row, survey: 'later' };
    if (all[row - 1]?.sex === sex) return [later];
    return [{ sex, from, to: later.from - 1, open: false, row, survey: 'earlier' }, later];
  });
  const table: Table = sheet.table({
    heading: 'Latest prevalence',
    output: 'prevalence',
    rows: bands.length,
    columns: [
      { header: 'sex', value: (row) => bands[row].sex },
      { header: 'age from', value: (row) => bands[row].from },
      { header: 'age to', value: (row) => bands[row].to },
      { header: 'open', value: (row) => bands[row].open },
      { header: 'independent', format: FINE_CHANCE, formula: (row) => `1-${table.cell('dependent', row)}` },
      {
        header: 'dependent',
        format: FINE_CHANCE,
        formula: (row) => cohorts.cell(`${bands[row].survey} prevalence`, bands[row].row),
      },
    ],
  });
}
