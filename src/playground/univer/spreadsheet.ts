import {
  InsertSheetMutation,
  RemoveDefinedNameMutation,
  SetDefinedNameMutation,
} from '@univerjs/preset-sheets-core';
import type { FWorkbook } from '@univerjs/preset-sheets-core';
import {
  generateRandomId,
  ICommandService,
  IUndoRedoService,
  mergeWorksheetSnapshotWithDefault,
} from '@univerjs/presets';
import type { ICommandInfo, IExecutionOptions, IRange } from '@univerjs/presets';
import { moveCharts } from '../charts.ts';
import type { Axis, DefinedName, Happening, Place, Sheet, Spreadsheet } from '../spreadsheet.ts';
import { blankSheet, blockOfRange } from './cells.ts';
import type { Engine } from './engine.ts';
import { UniverSheet } from './sheet.ts';

/** What Univer calls the scope of a name that belongs to no one sheet. */
export const WHOLE_WORKBOOK = 'AllDefaultWorkbook';

/** The direction of each command that inserts or removes lines. Undoing one runs its opposite. */
const SHIFTS: Record<string, [Axis, 1 | -1] | undefined> = {
  'sheet.mutation.insert-row': ['row', 1],
  'sheet.mutation.remove-rows': ['row', -1],
  'sheet.mutation.insert-col': ['column', 1],
  'sheet.mutation.remove-col': ['column', -1],
};

const MOVES_CELLS = /^sheet\.command\.(insert|remove|delete|move)-(row|col|range)/;

const HAPPENINGS: Record<string, Happening | undefined> = {
  'sheet.mutation.set-range-values': 'changed',
  'sheet.mutation.move-range': 'changed',
  'sheet.mutation.insert-sheet': 'added',
  'sheet.mutation.remove-sheet': 'deleted',
  'sheet.operation.set-worksheet-active': 'activated',
  'sheet.operation.set-selections': 'selected',
};

export class UniverSpreadsheet implements Spreadsheet {
  readonly protected = false;
  readonly unitId: string;
  private readonly known = new Map<string, UniverSheet>();
  private readonly listeners: ((happening: Happening, sheetId: string) => void)[] = [];
  private readonly stopListening: () => void;

  constructor(
    readonly engine: Engine,
    readonly workbook: FWorkbook,
  ) {
    this.unitId = workbook.getId();
    const listening = workbook.onCommandExecuted((command, options) => this.hear(command, options));
    const preparing = engine.injector
      .get(ICommandService)
      .beforeCommandExecuted((command) => this.prepare(command));
    this.stopListening = () => [listening, preparing].forEach((listener) => listener.dispose());
  }

  private prepare({ id, params }: Readonly<ICommandInfo>): void {
    if (!MOVES_CELLS.test(id)) return;
    const { subUnitId = this.workbook.getActiveSheet().getSheetId() } = (params ?? {}) as {
      subUnitId?: string;
    };
    this.sheet(subUnitId).unshareFormulas();
  }

  private hear({ id, params }: Readonly<ICommandInfo>, options?: IExecutionOptions): void {
    const { subUnitId = '', range } = (params ?? {}) as { subUnitId?: string; range: IRange };
    const shift = SHIFTS[id];
    if (shift) {
      const [axis, direction] = shift;
      const lines = blockOfRange(range);
      moveCharts(this.sheets(), this.sheet(subUnitId), axis, lines[axis], direction * lines[`${axis}s`]);
    }
    // As in Excel, a formula's new result is not a change.
    const happening = shift ? 'changed' : HAPPENINGS[id];
    if (happening && !options?.fromFormula)
      for (const listener of this.listeners) listener(happening, subUnitId);
  }

  subscribe(listener: (happening: Happening, sheetId: string) => void): void {
    this.listeners.push(listener);
  }

  close(): void {
    this.stopListening();
    this.engine.api.disposeUnit(this.unitId);
  }

  sheet(id: string): UniverSheet {
    const sheet = this.known.get(id) ?? new UniverSheet(this.engine, this.workbook, id);
    this.known.set(id, sheet);
    return sheet;
  }

  sheets(): UniverSheet[] {
    return this.workbook
      .getWorkbook()
      .getSheets()
      .map((sheet) => this.sheet(sheet.getSheetId()));
  }

  addSheet(name: string): UniverSheet {
    const id = generateRandomId();
    const sheet = mergeWorksheetSnapshotWithDefault({ ...blankSheet(), id, name });
    this.engine.hold();
    // Univer's command would also show the new sheet, which Excel does not.
    this.engine.mutate(InsertSheetMutation, { unitId: this.unitId, index: this.sheets().length, sheet });
    return this.sheet(id);
  }

  deleteSheet({ id }: Sheet): void {
    this.commit();
    this.workbook.deleteSheet(id);
  }

  names(): DefinedName[] {
    return Object.values(this.engine.names.getDefinedNameMap(this.unitId) ?? {})
      .filter(({ localSheetId = WHOLE_WORKBOOK }) => localSheetId === WHOLE_WORKBOOK)
      .map(({ name, formulaOrRefString, hidden }) => ({
        name,
        formula: formulaOrRefString.replace(/^=?/, '='),
        visible: !hidden,
      }));
  }

  setName({ name, formula, visible }: DefinedName): void {
    const { unitId, engine } = this;
    const localSheetId = WHOLE_WORKBOOK;
    const old = engine.names.getValueByName(unitId, name);
    const id = old && (old.localSheetId ?? WHOLE_WORKBOOK) === localSheetId ? old.id : generateRandomId();
    if (old && old.id === id && old.formulaOrRefString === formula && !old.hidden === visible) return;
    engine.hold();
    engine.mutate(SetDefinedNameMutation, {
      unitId,
      id,
      name,
      formulaOrRefString: formula,
      hidden: !visible,
      localSheetId,
    });
  }

  deleteName(name: string): void {
    const { unitId, engine } = this;
    engine.mutate(RemoveDefinedNameMutation, { ...engine.names.getValueByName(unitId, name), unitId });
  }

  activate({ id }: Sheet): void {
    if (this.workbook.getActiveSheet().getSheetId() !== id) this.workbook.setActiveSheet(id);
  }

  select({ sheet, row, column, rows, columns }: Place): void {
    this.activate(sheet);
    const { facade } = this.sheet(sheet.id);
    facade.getRange(row, column, rows, columns).activate();
    const seen = facade.getVisibleRange();
    const inView =
      seen &&
      row >= seen.startRow &&
      row < seen.endRow &&
      column >= seen.startColumn &&
      column < seen.endColumn;
    if (!inView)
      facade.scrollToCell(Math.max(sheet.frozen.rows, row - 3), Math.max(sheet.frozen.columns, column - 3));
  }

  selection(): { active: Place; places: Place[] } {
    const facade = this.workbook.getActiveSheet();
    const sheet = this.sheet(facade.getSheetId());
    const selection = facade.getSelection();
    const { actualRow: row = 0, actualColumn: column = 0 } = selection?.getCurrentCell() || {};
    const active = { sheet, row, column, rows: 1, columns: 1 };
    const places = selection
      ?.getActiveRangeList()
      .map((range) => ({ sheet, ...blockOfRange(range.getRange()) }));
    return { active, places: places?.length ? places : [active] };
  }

  get editing(): boolean {
    return this.workbook.isCellEditing();
  }

  get calculating(): boolean {
    return this.engine.calculating;
  }

  commit(): void {
    if (
      !this.sheets()
        .map((sheet) => sheet.commit())
        .includes(true)
    )
      return;
    // As in Excel before ExcelApi 1.20, an add-in's change clears the undo history.
    this.engine.injector.get(IUndoRedoService).clearUndoRedo(this.unitId);
    this.workbook.getActiveSheet().refreshCanvas();
  }

  async calculate(everything = false): Promise<void> {
    this.commit();
    await this.engine.calculate(everything);
  }
}
