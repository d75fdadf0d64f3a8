import { CellValueType } from '@univerjs/presets';
import type { ICellData, IFreeze, IRange, IWorksheetData, Nullable } from '@univerjs/presets';
import type { Block } from '../../hosts/excel/session.ts';
import type { Cell } from '../../tables/cells.ts';
import type { Content, Sheet } from '../spreadsheet.ts';
import { DEFAULT_STYLE } from './styles.ts';

export const PIXELS_PER_POINT = 4 / 3;

/** Univer's sheets have an edge, and a spill may not cross it. This much room is kept beyond what is written. */
export const ROOM = { rows: 20_000, columns: 52 };

export function blankSheet(): Partial<IWorksheetData> {
  return {
    rowCount: ROOM.rows,
    columnCount: ROOM.columns,
    defaultRowHeight: 20,
    defaultColumnWidth: 68,
    defaultStyle: DEFAULT_STYLE,
  };
}

export function blockOfRange({ startRow, startColumn, endRow, endColumn }: IRange): Block {
  return {
    row: startRow,
    column: startColumn,
    rows: endRow - startRow + 1,
    columns: endColumn - startColumn + 1,
  };
}

export function freezeOf({ rows, columns }: Sheet['frozen']): IFreeze {
  return { xSplit: columns, ySplit: rows, startRow: rows || -1, startColumn: columns || -1 };
}

export function valueOf(cell: Nullable<ICellData>): Cell {
  if (!cell) return null;
  const value = cell.v ?? cell.p?.body?.dataStream.replace(/\r\n$/, '').replaceAll('\r', '\n') ?? null;
  return cell.t === CellValueType.BOOLEAN && value !== null ? Boolean(value) : value;
}

/** Text that could pass for something else is marked, so that it is still text after the user has edited it. */
function typeOf(value: Cell, computed: boolean): CellValueType | null {
  if (value === null) return null;
  if (typeof value === 'number') return CellValueType.NUMBER;
  if (typeof value === 'boolean') return CellValueType.BOOLEAN;
  const mistakable = /^[-+=@#']|^[\d\s.,:/%e-]+$|^(true|false)$/i.test(value);
  return mistakable && !computed ? CellValueType.FORCE_STRING : CellValueType.STRING;
}

export function cellDataOf({ value, formula }: Content): ICellData {
  const v = typeof value === 'boolean' ? Number(value) : value;
  return { v, t: typeOf(value, formula !== undefined), f: formula ?? null, si: null, p: null };
}
