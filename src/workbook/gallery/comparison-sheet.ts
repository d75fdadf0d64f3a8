import { dressSheet } from '../layout/dress.ts';
import { fillSheet } from '../layout/fill.ts';
import { noteLines, Sheet } from '../layout/sheet.ts';
import type { Table } from '../layout/table.ts';
import { calculate } from '../layout/calculate.ts';
import type { SheetSpec, WorkbookSpec } from '../spec.ts';
import type { Comparison, WorkedExample } from './worked-example.ts';

function addComparison(sheet: Sheet, { heading, format, reference, figures, explanation }: Comparison): void {
  sheet.table({
    heading,
    below: true,
    rows: explanation.length,
    columns: [{ header: 'what to notice', style: 'paragraph', value: (row) => explanation[row] }],
  });
  const compared = (row: number): boolean => figures[row].printed !== undefined;
  const checked = (row: number): boolean => figures[row].tolerance !== undefined;
  const table: Table = sheet.table({
    heading: `${heading}: figures`,
    below: true,
    rows: figures.length,
    columns: [
      { header: 'figure', style: 'label', value: (row) => figures[row].label },
      {
        key: 'printed',
        header: reference ?? 'printed',
        format,
        value: (row) => figures[row].printed ?? null,
      },
      { header: 'Sojourn', format, formula: (row) => figures[row].formula },
      {
        header: 'difference',
        format,
        formula: (row) =>
          compared(row) ? `${table.cell('Sojourn', row)}-${table.cell('printed', row)}` : undefined,
      },
      ...(figures.some((_, row) => checked(row))
        ? [
            { header: 'tolerance', format, value: (row: number) => figures[row].tolerance ?? null },
            {
              header: 'agrees',
              formula: (row: number) =>
                checked(row)
                  ? `ABS(${table.cell('difference', row)})<=${table.cell('tolerance', row)}`
                  : undefined,
            },
          ]
        : []),
    ],
  });
  sheet.unheaded.add(table);
}

/** The paper's figures beside live references to the models in `workbook`. */
export function comparisonSheet(
  name: string,
  { title, paper }: WorkedExample,
  comparisons: Comparison[],
  workbook: WorkbookSpec,
): SheetSpec {
  const sheet = new Sheet('Paper', name, { title, notes: noteLines(paper) }, () => []);
  comparisons.forEach((comparison) => addComparison(sheet, comparison));
  const rows = fillSheet(sheet, true);
  calculate({ names: workbook.names, sheets: [...workbook.sheets, { name, rows }] });
  return dressSheet(sheet, rows);
}
