import {
  CalculationMode,
  FormulaCalculationTriggerService,
  FormulaDataModel,
  IDefinedNamesService,
  SetTriggerFormulaCalculationStartMutation,
  UniverSheetsCorePreset,
} from '@univerjs/preset-sheets-core';
import english from '@univerjs/preset-sheets-core/locales/en-US';
import { createUniver, ICommandService, LocaleType } from '@univerjs/presets';
import type { FUniver, Injector } from '@univerjs/presets';
import '@univerjs/preset-sheets-core/lib/index.css';

/** Univer cannot be asked to hold calculation, or whether any is due. These private fields pin its version. */
interface Trigger {
  _started: boolean;
  _executionInProgress: boolean;
  _hasPendingCalculation: boolean;
  _waitingCommandQueue: unknown[];
  start(): void;
}

/** The cell that holds a formula. */
export interface Caller {
  unitId: string;
  sheetId: string;
  row: number;
  column: number;
}

const POLL_MS = 15;

/** Univer, and the services of it that its facade leaves out. */
export class Engine {
  readonly api: FUniver;
  readonly injector: Injector;

  constructor(container: HTMLElement) {
    const preset = UniverSheetsCorePreset({
      container,
      ribbonType: 'simple',
      formula: { initialFormulaComputing: CalculationMode.NO_CALCULATION },
      sheets: { disableForceStringAlert: true },
      // The stand-in would not honour Univer's permissions.
      menu: {
        'sheet.command.add-range-protection-from-toolbar': { hidden: true },
        'sheet.contextMenu.permission': { hidden: true },
        'sheet.command.add-range-protection-from-sheet-bar': { hidden: true },
        'sheet.command.delete-worksheet-protection-from-sheet-bar': { hidden: true },
        'sheet.command.change-sheet-protection-from-sheet-bar': { hidden: true },
        'sheet.command.view-sheet-permission-from-sheet-bar': { hidden: true },
      },
    });
    const locales = { [LocaleType.EN_US]: english };
    const { univer, univerAPI } = createUniver({ locale: LocaleType.EN_US, locales, presets: [preset] });
    this.api = univerAPI;
    this.injector = univer.__getInjector();
    // The user's own edits calculate even if the add-in has left calculation suspended.
    for (const type of ['keydown', 'pointerdown'])
      container.addEventListener(type, () => this.release(), true);
  }

  get formulas(): FormulaDataModel {
    return this.injector.get(FormulaDataModel);
  }

  get names(): IDefinedNamesService {
    return this.injector.get(IDefinedNamesService);
  }

  private get trigger(): Trigger {
    return this.injector.get(FormulaCalculationTriggerService) as unknown as Trigger;
  }

  /** Makes a change without Univer's checks and its undo record. */
  mutate({ id }: { id: string }, params: object): void {
    this.injector.get(ICommandService).syncExecuteCommand(id, params);
  }

  /** Changes gather until `calculate`. */
  hold(): void {
    this.trigger._started = false;
  }

  private release(): void {
    this.trigger.start();
  }

  get busy(): boolean {
    const { _executionInProgress, _hasPendingCalculation, _waitingCommandQueue } = this.trigger;
    return _executionInProgress || _hasPendingCalculation || _waitingCommandQueue.length > 0;
  }

  get calculating(): boolean {
    return this.trigger._executionInProgress;
  }

  /** Has one cell's formula, and all that rests on it, calculated again. */
  recalculate({ unitId, sheetId, row, column }: Caller): Promise<void> {
    const range = { startRow: row, endRow: row, startColumn: column, endColumn: column };
    this.mutate(SetTriggerFormulaCalculationStartMutation, { dirtyRanges: [{ unitId, sheetId, range }] });
    return this.calculate();
  }

  async calculate(everything = false): Promise<void> {
    if (everything) this.mutate(SetTriggerFormulaCalculationStartMutation, { forceCalculation: true });
    do {
      this.release();
      if (this.busy) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    } while (this.busy);
  }

  /** Resolves once the first workbook is drawn and every plug-in has started. */
  steady(): Promise<void> {
    const { api } = this;
    return new Promise((resolve) => {
      const check = (stage: number): unknown => stage >= api.Enum.LifecycleStages.Steady && resolve();
      check(api.getCurrentLifecycleStage());
      api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => check(stage));
    });
  }
}
