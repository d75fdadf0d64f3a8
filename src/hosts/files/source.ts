import { parseAddress } from '../../tables/area.ts';
import type { Area } from '../../tables/area.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { parseCsv } from '../../tables/csv.ts';
import { checkFileSize, decodeText } from '../../tables/decode.ts';
import { InputError } from '../../tables/errors.ts';
import { checkCellCount } from '../../tables/limits.ts';
import { isFigure } from '../../tables/reader/view.ts';
import { openWorkbookValues } from './workbook.ts';
import type { WorkbookValues } from './workbook.ts';

/** The filled part of an area as a rectangle, as a host would hand it over. */
function cut(grid: Grid, label: string, area?: Area): Grid {
  const { row = 0, column = 0, rows = Infinity, columns = Infinity } = area ?? {};
  const lines = grid.slice(row, row + rows);
  const width = Math.min(
    columns,
    lines.reduce((widest, line) => Math.max(widest, line.length - column), 0),
  );
  if (width === 0) throw new InputError(`${label}: ${area ? 'that range' : 'the file or sheet'} is empty.`);
  checkCellCount(lines.length * width, label);
  return lines.map((line) =>
    column === 0 && line.length === width
      ? line
      : Array.from({ length: width }, (_, at) => line[column + at] ?? null),
  );
}

/** The only sheet with rows of figures. Taking the first of several could read the wrong year without a word. */
async function onlySheet(workbook: WorkbookValues, label: string): Promise<number> {
  const filled: number[] = [];
  for (let sheet = 0; sheet < workbook.sheets.length && filled.length < 2; sheet++) {
    if (
      workbook.sheets.length === 1 ||
      (await workbook.cells(sheet)).filter((row) => row.slice(1).some(isFigure)).length > 1
    )
      filled.push(sheet);
  }
  if (filled.length === 1) return filled[0];
  throw new InputError(
    `${label}: the workbook has several sheets. Add # and one of these to the file's name: ${workbook.sheets.join(', ')}.`,
  );
}

async function workbookSource(workbook: WorkbookValues, label: string, part: string): Promise<Source> {
  const key = (name: string): string =>
    name
      .trim()
      .replace(/^'(.*)'$/, '$1')
      .trim()
      .toLowerCase();
  const indexOf = (name: string): number => workbook.sheets.findIndex((sheet) => key(sheet) === key(name));
  const area = indexOf(part) < 0 ? parseAddress(part) : undefined;
  const name = area ? area.sheet : part;
  const index = name === '' ? await onlySheet(workbook, label) : indexOf(name);
  if (!(index in workbook.sheets)) {
    throw new InputError(
      `${label}: "${name}" is no sheet or range. The sheets are: ${workbook.sheets.join(', ')}.`,
    );
  }
  const cells = cut(await workbook.cells(index, area), label, area);
  return {
    label,
    cells,
    origin: { sheet: workbook.sheets[index], row: area?.row ?? 0, column: area?.column ?? 0 },
  };
}

/** A file's cells. `part` is a sheet, `Sheet!A1:F20` or `A1:F20`. */
export async function sourceFromBytes(bytes: Uint8Array, label: string, part = ''): Promise<Source> {
  checkFileSize(bytes.length, label);
  const workbook = await openWorkbookValues(bytes, label);
  if (workbook) return workbookSource(workbook, label, part);
  const area = parseAddress(part);
  if (part !== '' && !area)
    throw new InputError(`${label}: found "${part}" after #; expected a range such as A1:F20.`);
  const cells = cut(parseCsv(decodeText(bytes, label), label), label, area);
  return { label, cells, origin: { row: area?.row ?? 0, column: area?.column ?? 0 } };
}
