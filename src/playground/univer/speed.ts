// Univer is tuned for smaller workbooks than a plain-formula model, with its 30,000 formulas over 200 names.
import { AstTreeBuilder, IDefinedNamesService } from '@univerjs/preset-sheets-core';
import type { Injector } from '@univerjs/presets';

const PARSED_FORMULAS = 100_000;

/** Univer keeps 5,000 parsed formulas, and so would parse a model twice over at every calculation. */
function keepParsedFormulas(injector: Injector): void {
  const cache = injector.get(AstTreeBuilder).cacheService;
  (cache as unknown as { _asts: { limit: number } })._asts.limit = PARSED_FORMULAS;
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

export function suitLargeModels(injector: Injector): void {
  keepParsedFormulas(injector);
  indexNames(injector);
}
