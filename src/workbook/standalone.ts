import type { Cell, Grid } from '../tables/cells.ts';
import { matchLabel } from '../tables/options.ts';
import { MemoryHost } from './memory-host.ts';
import type { Solution } from './model.ts';
import { findKind } from './models/index.ts';
import type { FormulaStyle, WorkbookSpec } from './spec.ts';
import { planRun, prepareRun } from './store/index.ts';
import type { RunRequest } from './store/types.ts';

export interface ModelRun extends Solution {
  /** The model's sheets, ready for `writeXlsx`. */
  workbook(style?: FormulaStyle): Promise<WorkbookSpec>;
}

/** Runs any step of the pane, such as `one-survey` or `insurance`, on rows of cells. */
export async function runModel(
  kindName: string,
  tables: Record<string, Grid>,
  settings: Record<string, Cell> = {},
): Promise<ModelRun> {
  const kind = findKind(kindName);
  const keys = kind.tables.map(({ key }) => key);
  const request: RunRequest = { kind: kind.kind, tables: {}, settings };
  for (const [name, cells] of Object.entries(tables))
    request.tables[matchLabel(name, keys, 'tables')] = {
      from: 'file',
      name: 'given by a program',
      source: { cells, label: name },
    };
  const solution = kind.solve(await prepareRun(new MemoryHost(), request), () => undefined);
  return {
    ...solution,
    async workbook(style = 'addin') {
      const host = new MemoryHost();
      await host.apply((await planRun(host, { ...request, style }, solution)).change);
      return host.workbook;
    },
  };
}
