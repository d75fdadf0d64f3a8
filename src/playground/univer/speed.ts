// Univer is tuned for smaller workbooks than a plain-formula model, with its 30,000 formulas over 200 names.
import { AstTreeBuilder, IDefinedNamesService } from '@univerjs/preset-sheets-core';
import { generateRandomId } from '@univerjs/presets';
import type { ICellData, Injector } from '@univerjs/presets';
import { NAMESPACE } from '../../functions/definition.ts';
import { shiftFormula } from '../../hosts/xlsx/formula-text.ts';

const PARSED_FORMULAS = 100_000;

/** Univer keeps 5,000 parsed formulas, and so would parse a model twice over at every calculation. */
function keepParsedFormulas(injector: Injector): void {
  const cache = injector.get(AstTreeBuilder).cacheService;
  (cache as unknown as { _asts: { limit: number } })._asts.limit = PARSED_FORMULAS;
  // Its key holds the cell as well, so that a column of one shared formula would be parsed row by row.
  const { getAst, setAst } = cache;
  const anyCell = (key: string): string => key.replace(/:\d+:\d+:/, ':');
  cache.getAst = (key) => getAst.call(cache, anyCell(key));
  cache.setAst = (key, ...rest) => setAst.call(cache, anyCell(key), ...rest);
  // A parsed formula holds the addresses that its names had.
  injector.get(IDefinedNamesService).update$.subscribe(() => cache.clearCompiled());
}

/** Given a sheet, Univer searches every name for every word of a formula. Without one it uses an index. */
function indexNames(injector: Injector): void {
  const names = injector.get(IDefinedNamesService);
  const find = names.getValueByName.bind(names);
  const sheetsWithNames = new Set<unknown>();
  names.update$.subscribe(({ definedNames }) =>
    definedNames.forEach(({ localSheetId }) => sheetsWithNames.add(localSheetId)),
  );
  names.getValueByName = (unitId, name, sheetId) =>
    find(unitId, name, sheetsWithNames.has(sheetId) ? sheetId : undefined);
}

/** Marks each run of a formula filled down a column as one shared formula, which Univer then reads once. */
export function shareFormulas(rows: Record<number, Record<number, ICellData>>): void {
  const runs = new Map<string, { first: ICellData; row: number; length: number }>();
  for (const [index, cells] of Object.entries(rows)) {
    const row = Number(index);
    for (const [column, cell] of Object.entries(cells)) {
      // A spill is known by its own formula.
      if (!cell.f || cell.f.includes(`${NAMESPACE}.`)) continue;
      const run = runs.get(column);
      if (
        run?.first.f &&
        row === run.row + run.length &&
        cell.f === shiftFormula(run.first.f, run.length, 0)
      ) {
        cell.si = run.first.si ||= generateRandomId(10);
        cell.f = null;
        run.length++;
      } else runs.set(column, { first: cell, row, length: 1 });
    }
  }
}

export function suitLargeModels(injector: Injector): void {
  keepParsedFormulas(injector);
  indexNames(injector);
}
