import type { Cell } from '../../../tables/cells.ts';
import type { Book, Settings } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Column, Table, TableSpec } from '../../layout/table.ts';

/** A value, or a formula for it. */
export type Given = Cell | { formula: string } | undefined;

function labelledValues(
  options: Record<string, Given>,
  label: Column,
  format?: string,
): Pick<TableSpec, 'rows' | 'columns'> {
  const entries = Object.entries(options).filter(([, given]) => given !== undefined);
  const formulas = entries.map(([, given]) => (typeof given === 'object' ? given?.formula : undefined));
  const values = entries.map(([, given]) => (typeof given === 'object' ? null : (given ?? null)));
  return {
    rows: entries.length,
    columns: [
      { ...label, value: (row) => entries[row][0] },
      { header: 'value', format, formula: (row) => formulas[row], value: (row) => values[row] },
    ],
  };
}

/** Places the label-and-value range that an add-in formula takes, and gives its address. */
export function placeOptions(sheet: Sheet, heading: string, options: Record<string, Given>): string {
  return sheet.table({ heading, ...labelledValues(options, { header: 'setting' }) }).all();
}

/** The same for options that follow the model's settings: those among `labels`, then any fixed values. */
export function optionsTable(
  sheet: Sheet,
  settings: Settings,
  labels: string[],
  fixed: Record<string, string | number> = {},
  heading = 'Options for the functions',
): Table {
  const linked = labels
    .filter((label) => settings.has(label) && !(label in fixed))
    .map((label) => [label, { formula: settings.name(label) }]);
  const options = { ...Object.fromEntries(linked), ...fixed };
  return sheet.table({
    heading,
    ...labelledValues(options, { header: 'option', style: 'label' }, 'General'),
  });
}

/** Fails a check when a setting that decided the sheets' rows or flags is edited without a new run. */
export function guardShape(
  book: Book,
  sheet: Sheet,
  settings: Settings,
  values: Record<string, string | number | undefined>,
): void {
  const labels = Object.keys(values).filter((label) => settings.has(label));
  if (labels.length === 0) return;
  const table: Table = sheet.table({
    heading: book.plain ? 'Settings that these formulas cannot follow' : 'Settings that need a new run',
    rows: labels.length,
    columns: [
      { header: 'setting', style: 'label', value: (row) => labels[row] },
      { header: 'laid out for', style: 'label', value: (row) => values[labels[row]] ?? null },
      {
        header: 'changed',
        formula: (row) => `IF(${settings.name(labels[row])}=${table.cell('laid out for', row)},0,1)`,
      },
    ],
  });
  book.check(
    `The sheets are laid out for these settings: ${labels.join(', ')}. If not, run the model again`,
    () => `SUM(${table.column('changed')})`,
    0,
  );
}
