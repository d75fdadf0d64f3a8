import type { Source } from '../../../tables/cells.ts';
import { InputError } from '../../../tables/errors.ts';
import type { Book, Settings } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import type { Tables } from '../../model.ts';

export function required(tables: Tables, key: string): Source {
  const source = tables[key];
  if (!source) throw new InputError(`${key}: no table is chosen.`);
  return source;
}

/** The options range that the add-in's functions take: the settings among `labels`, then any fixed values. */
export function optionsTable(
  sheet: Sheet,
  settings: Settings,
  labels: string[],
  fixed: Record<string, string | number> = {},
  heading = 'Options for the functions',
): Table {
  const linked = labels.filter((label) => settings.has(label) && !(label in fixed));
  const all = [...linked, ...Object.keys(fixed)];
  return sheet.table({
    heading,
    rows: all.length,
    columns: [
      { header: 'option', style: 'label', value: (row) => all[row] },
      {
        header: 'value',
        format: 'General',
        formula: (row) => (row < linked.length ? settings.name(all[row]) : undefined),
        value: (row) => fixed[all[row]],
      },
    ],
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
