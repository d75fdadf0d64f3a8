import {
  SetFrozenMutation,
  SetRangeValuesMutation,
  SetWorksheetColWidthMutation,
  SetWorksheetColumnCountMutation,
  SetWorksheetRowCountMutation,
  SetWorksheetRowHeightMutation,
} from '@univerjs/preset-sheets-core';
import type { FWorkbook, FWorksheet } from '@univerjs/preset-sheets-core';
import type { ICellData, IRange, IStyleData, Nullable, Worksheet } from '@univerjs/presets';
import type { Block } from '../../hosts/excel/session.ts';
import { forEachIn, including } from '../spreadsheet.ts';
import type { Axis, CellLook, Chart, Content, Sheet } from '../spreadsheet.ts';
import { blockOfRange, cellDataOf, freezeOf, PIXELS_PER_POINT, ROOM, valueOf } from './cells.ts';
import type { Engine } from './engine.ts';
import { lookOfStyle, restyled } from './styles.ts';

type StyleKey = ICellData['s'];

/** Writes gather until `commit`, and looks bypass Univer's commands: a model has tens of thousands of cells. */
export class UniverSheet implements Sheet {
  readonly protected = false;
  readonly charts: Chart[] = [];
  private written: Content[][] = [];
  private restyled = false;
  /** In pixels, by index. */
  private resized: Record<Axis, number[]> = { row: [], column: [] };
  private readonly looks = new Map<StyleKey, CellLook>();
  /** For each change of look, the style that each style becomes. */
  private readonly changes = new Map<string, Map<StyleKey, StyleKey>>();
  private readonly unitId: string;

  constructor(
    private readonly engine: Engine,
    private readonly workbook: FWorkbook,
    readonly id: string,
  ) {
    this.unitId = workbook.getId();
  }

  /** Looked up each time, since undoing a sheet's deletion makes a new one. */
  get model(): Worksheet {
    return this.workbook.getWorkbook().getSheetBySheetId(this.id) as Worksheet;
  }

  get facade(): FWorksheet {
    return this.workbook.getSheetBySheetId(this.id) as FWorksheet;
  }

  get name(): string {
    return this.model.getName();
  }

  set name(name: string) {
    this.commit();
    this.facade.setName(name);
  }

  get hidden(): boolean {
    return Boolean(this.model.isSheetHidden());
  }

  get gridlines(): boolean {
    return !this.model.hasHiddenGridlines();
  }

  set gridlines(shown: boolean) {
    this.model.getConfig().showGridlines = shown ? 1 : 0;
    this.restyled = true;
  }

  get frozen(): Sheet['frozen'] {
    const { xSplit, ySplit } = this.model.getFreeze();
    return { rows: ySplit, columns: xSplit };
  }

  set frozen(frozen: Sheet['frozen']) {
    const { rows, columns } = this.frozen;
    if (rows !== frozen.rows || columns !== frozen.columns) this.mutate(SetFrozenMutation, freezeOf(frozen));
  }

  private mutate(mutation: { id: string }, params: object): void {
    this.engine.mutate(mutation, { unitId: this.unitId, subUnitId: this.id, ...params });
  }

  private makeRoom(row: number, column: number): void {
    const { model } = this;
    if (row >= model.getRowCount()) this.mutate(SetWorksheetRowCountMutation, { rowCount: row + ROOM.rows });
    if (column >= model.getColumnCount())
      this.mutate(SetWorksheetColumnCountMutation, { columnCount: column + ROOM.columns });
  }

  /** The blocks that spills fill. */
  spills(): Block[] {
    const ranges = this.engine.formulas.getArrayFormulaRange()[this.unitId]?.[this.id] ?? {};
    return Object.values(ranges).flatMap((cells) =>
      Object.values<IRange>(cells ?? {})
        .filter(Boolean)
        .map(blockOfRange),
    );
  }

  content(row: number, column: number): Content | undefined {
    const written = this.written[row]?.[column];
    if (written) return written.value === null && !written.formula ? undefined : written;
    const cell = this.model.getCellRaw(row, column);
    const { formulas } = this.engine;
    // Read here and not through the facade, which rounds spilled numbers.
    const spilled = valueOf(formulas.getArrayFormulaCellData()[this.unitId]?.[this.id]?.[row]?.[column]);
    const formula =
      cell?.f || (cell?.si && formulas.getFormulaStringByCell(row, column, this.id, this.unitId));
    const value = valueOf(cell);
    if (formula) return { value: spilled ?? value, formula };
    if (value !== null && value !== '') return { value };
    return spilled === null ? undefined : { value: spilled, spilled: true };
  }

  setContent(row: number, column: number, content: Content): void {
    (this.written[row] ??= [])[column] = content;
  }

  /** Gives each cell of a shared formula its own, since Univer misreads a run that is parted by an inserted line. */
  unshareFormulas(): void {
    const cellValue: Record<number, Record<number, ICellData>> = {};
    this.model.getCellMatrix().forValue((row, column, cell) => {
      if (cell?.si)
        (cellValue[row] ??= {})[column] = { ...cell, f: this.content(row, column)?.formula, si: null };
    });
    if (Object.keys(cellValue).length > 0) this.mutate(SetRangeValuesMutation, { cellValue });
  }

  styleOf(cell: Nullable<ICellData>): IStyleData {
    return this.workbook.getWorkbook().getStyles().getStyleByCell(cell) || {};
  }

  look(row: number, column: number): CellLook {
    const cell = this.model.getCellRaw(row, column);
    const look = this.looks.get(cell?.s) ?? lookOfStyle(this.styleOf(cell));
    this.looks.set(cell?.s, look);
    return look;
  }

  setLook(block: Block, change: Partial<CellLook>): void {
    const key = Object.entries(change).join();
    const becomes = this.changes.get(key) ?? new Map<StyleKey, StyleKey>();
    this.changes.set(key, becomes);
    this.makeRoom(block.row + block.rows - 1, block.column + block.columns - 1);
    this.restyled = true;
    const matrix = this.model.getCellMatrix();
    forEachIn(block, (row, column) => {
      const cell = matrix.getValue(row, column) || undefined;
      if (!becomes.has(cell?.s)) {
        const style = restyled(this.styleOf(cell), change);
        const styles = this.workbook.getWorkbook().getStyles();
        becomes.set(cell?.s, Object.keys(style).length > 0 ? styles.setValue(style) : undefined);
      }
      const s = becomes.get(cell?.s);
      if (cell) cell.s = s;
      else if (s) matrix.setValue(row, column, { s });
    });
  }

  used(): Block | undefined {
    this.commit();
    let block: Block | undefined;
    const take = (row: number, column: number): void => {
      if (this.content(row, column)) block = including(block, row, column);
    };
    this.model.getCellMatrix().forValue(take);
    for (const { row, column, rows, columns } of this.spills()) take(row + rows - 1, column + columns - 1);
    return block;
  }

  size(axis: Axis, index: number): number {
    const { model } = this;
    const pixels =
      this.resized[axis][index] ?? (axis === 'row' ? model.getRowHeight(index) : model.getColumnWidth(index));
    return pixels / PIXELS_PER_POINT;
  }

  setSize(axis: Axis, index: number, points: number): void {
    this.resized[axis][index] = Math.round(points * PIXELS_PER_POINT);
  }

  private commitSizes(): void {
    const { row: rowHeight, column: colWidth } = this.resized;
    this.resized = { row: [], column: [] };
    const ranges = [
      { startRow: 0, endRow: rowHeight.length - 1, startColumn: 0, endColumn: colWidth.length - 1 },
    ];
    this.makeRoom(rowHeight.length - 1, colWidth.length - 1);
    if (rowHeight.length > 0)
      this.mutate(SetWorksheetRowHeightMutation, { ranges, rowHeight: { ...rowHeight } });
    if (colWidth.length > 0) this.mutate(SetWorksheetColWidthMutation, { ranges, colWidth: { ...colWidth } });
  }

  /** Hands Univer what has been written, and tells whether anything had changed. */
  commit(): boolean {
    this.commitSizes();
    const { written, restyled: changed } = this;
    [this.written, this.restyled] = [[], false];
    if (written.length === 0) return changed;
    const cellValue: Record<number, Record<number, ICellData>> = {};
    written.forEach((contents, row) => {
      this.makeRoom(row, contents.length - 1);
      cellValue[row] = {};
      contents.forEach((content, column) => (cellValue[row][column] = cellDataOf(content)));
    });
    this.engine.hold();
    this.mutate(SetRangeValuesMutation, { cellValue });
    return true;
  }
}
