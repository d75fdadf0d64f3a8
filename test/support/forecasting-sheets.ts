import { recordsOf } from './files.ts';
import { named, type } from './models.ts';

/** The first table with this header on the sheet whose name ends so. */
export async function tableOf(host, sheet, header) {
  for (const { name, area } of host.workbook.names) {
    if (!name.includes('__table_') || !area.sheet.endsWith(sheet)) continue;
    const grid = await named(host, name);
    if (grid[0].includes(header)) return { name, grid, rows: recordsOf(grid) };
  }
  throw new Error(`No table on ${sheet} has ${header}.`);
}

/** Types over every figure of a named table, each by a factor of its own, and gives the table as it then stands. */
export async function editFigures(host, name, holds = () => true) {
  const grid = await named(host, name);
  recordsOf(grid).forEach((record, row) =>
    grid[0].forEach((header, column) => {
      const value = record[header];
      if (typeof value !== 'number' || /^(year|age from|age to)$/.test(header) || !holds(record)) return;
      type(host, name, value * (1 + 0.01 * Math.sin(row + column)), row + 1, column);
    }),
  );
  return named(host, name);
}
