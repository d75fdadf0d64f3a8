import { groupedBy } from '../../../../numerics/grouping.ts';
import type { Grid } from '../../../../tables/cells.ts';
import { MISSING } from '../../../../tables/write.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Column, Table } from '../../../layout/table.ts';
import { rowsOf } from '../common.ts';
import type { Row } from '../common.ts';
import type { Errors } from './errors.ts';

export const formatOf = (header: string): string =>
  /^(coverage|population mape)$/.test(header)
    ? '0.0%'
    : header === 'population mafe'
      ? '#,##0.0'
      : '#,##0.0000';

/** For each measure: the column of errors that it adds up, and the column that counts them, unless each row is one. */
const MEANS: [header: RegExp, total: string, count?: string][] = [
  [/^mafe$/, 'sum of absolute errors', 'cells'],
  [/^mfe$/, 'sum of errors', 'cells'],
  [/^coverage$/, 'within the interval', 'cells'],
  [/^sex ratio mafe$/, 'sum of absolute errors in the sex ratio', 'sex ratios compared'],
  [/^mafe of /, 'absolute error'],
  [/^mfe of /, 'error'],
  [/^population mafe$/, 'population mafe'],
  [/^population mape$/, 'population mape'],
];

/** The plain form of `scoresGrid`, with the rows and columns of the one stored. */
export function placeMeans(sheet: Sheet, scores: Grid, errors: Errors): Table {
  const headers = scores[0].map(String);
  const keys = headers.slice(0, headers.indexOf('cells'));
  const rows = rowsOf(scores);
  // But for the horizon, the errors that share these keys follow one another.
  const keyOf = (row: Row): string => JSON.stringify(keys.map((key) => key !== 'horizon' && row[key]));
  const spans = new Map(
    groupedBy([...errors.rows.keys()], (row) => keyOf(errors.rows[row])).map((own) => [
      keyOf(errors.rows[own[0]]),
      [own[0], own[own.length - 1]],
    ]),
  );
  const own = (key: string, row: number): string =>
    errors.table.column(key, ...(spans.get(keyOf(rows[row])) ?? []));
  const horizon = (row: number): string | false =>
    keys.includes('horizon') && `${own('horizon', row)},${table.cell('horizon', row)}`;
  const total = (key: string, row: number): string =>
    horizon(row) ? `SUMIF(${horizon(row)},${own(key, row)})` : `SUM(${own(key, row)})`;
  const count = (key: string, row: number): string =>
    horizon(row) ? `COUNTIFS(${horizon(row)},${own(key, row)},">=0")` : `COUNT(${own(key, row)})`;
  const mean = (header: string): Column => {
    const [, sum = '', counter = undefined] = MEANS.find(([pattern]) => pattern.test(header)) ?? [];
    return {
      header,
      format: formatOf(header),
      value: () => MISSING,
      formula(row) {
        if (!errors.table.has(sum) || !spans.has(keyOf(rows[row]))) return undefined;
        const cases =
          counter === 'cells'
            ? table.cell('cells', row)
            : counter
              ? total(counter, row)
              : count(sum === 'error' ? 'absolute error' : sum, row);
        return `IF(${cases}=0,"${MISSING}",${total(sum, row)}/${cases})`;
      },
    };
  };
  const table: Table = sheet.table({
    heading: 'Mean errors',
    rows: rows.length,
    columns: [
      ...keys.map((header): Column => ({ header, style: 'label', value: (row) => rows[row][header] })),
      {
        header: 'cells',
        value: () => 0,
        formula: (row) => (spans.has(keyOf(rows[row])) ? total('cells', row) : undefined),
      },
      ...headers.slice(keys.length + 1).map(mean),
    ],
  });
  return table;
}
