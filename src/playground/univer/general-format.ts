import {
  INTERCEPTOR_POINT,
  SetFormulaCalculationResultMutation,
  SheetInterceptorService,
} from '@univerjs/preset-sheets-core';
import type { ISetFormulaCalculationResultMutation } from '@univerjs/preset-sheets-core';
import {
  CellValueType,
  ICommandService,
  InterceptorEffectEnum,
  isDefaultFormat,
  numfmt,
  ObjectMatrix,
} from '@univerjs/presets';
import type { Injector, IStyleData } from '@univerjs/presets';

const DIGIT_PIXELS = 7.5;
const MARGIN_PIXELS = 6;

/** Rounds to the decimals that fit, unless too few figures would be left. */
function fitted(number: number, characters: number): number {
  const decimals = Math.min(characters, 11) - number.toFixed(0).length - 1;
  const rounded = Number(number.toFixed(Math.max(0, decimals)));
  return Math.abs(rounded - number) <= Math.abs(number) / 100 ? rounded : number;
}

/** Excel rounds a General number to its column's width. Univer would show 2.7118 as 2.71E+00. Display only. */
export function roundGeneralNumbers(injector: Injector): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    // After Univer's spills, and before its number formats.
    priority: 12,
    effect: InterceptorEffectEnum.Value,
    handler(cell, { workbook, worksheet, col }, next) {
      if (cell?.t !== CellValueType.NUMBER || typeof cell.v !== 'number') return next(cell);
      if (!isDefaultFormat(workbook.getStyles().getStyleByCell(cell)?.n?.pattern)) return next(cell);
      const characters = Math.floor((worksheet.getColumnWidth(col) - MARGIN_PIXELS) / DIGIT_PIXELS);
      return next({ ...cell, v: fitted(cell.v, characters) });
    },
  });
}

/** Univer formats a General cell after its result at every calculation, so that NPV shows dollars. Dates may stay. */
export function keepResultsGeneral(injector: Injector): void {
  injector.get(ICommandService).beforeCommandExecuted(({ id, params }) => {
    if (id !== SetFormulaCalculationResultMutation.id) return;
    const units = Object.values((params as ISetFormulaCalculationResultMutation).unitData);
    for (const cells of units.flatMap((sheets) => Object.values(sheets ?? {}))) {
      new ObjectMatrix(cells || {}).forValue((_row, _column, cell) => {
        const pattern = (cell?.s as IStyleData | undefined)?.n?.pattern;
        if (cell && pattern && !numfmt.isDateFormat(pattern)) delete cell.s;
      });
    }
  });
}
