import type { Grid } from '../../tables/cells.ts';
import { spillsOn } from '../cells.ts';
import { dressSheet } from '../layout/dress.ts';
import { fillSheet } from '../layout/fill.ts';
import { noteLines, Sheet } from '../layout/sheet.ts';
import { steady } from '../layout/steady.ts';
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

/** The paper's figures beside live references to the models, and a second sheet for any ranges that those need. */
export class ComparisonSheet {
  private readonly main: Sheet;
  private readonly ranges: Sheet;
  private readonly grids = new Map<string, Grid>();

  constructor(name: string, rangesName: string, { title, paper }: WorkedExample) {
    const cellsOf = (key: string): Grid => this.grids.get(key) ?? [];
    this.main = new Sheet('Paper', name, { title, notes: noteLines(paper) }, cellsOf);
    this.ranges = new Sheet('Ranges', rangesName, { title: `Ranges used on ${name}` }, cellsOf);
  }

  place(heading: string, cells: Grid): string {
    this.grids.set(heading, cells);
    return this.ranges.block(heading, { heading, format: 'General' }).range(0, cells[0].length - 1);
  }

  finish(comparisons: Comparison[], workbook: WorkbookSpec): SheetSpec[] {
    for (const comparison of comparisons) addComparison(this.main, comparison);
    const spills = workbook.sheets.flatMap(spillsOn);
    const filled = [this.main, this.ranges]
      .filter(({ tables }) => tables.length > 0)
      .map((sheet) => ({
        sheet,
        name: sheet.name,
        rows: steady(fillSheet(sheet, true), sheet.name, spills),
      }));
    calculate({ names: workbook.names, sheets: [...workbook.sheets, ...filled] });
    return filled.map(({ sheet, rows }) => dressSheet(sheet, rows));
  }
}
