import type { Command } from 'commander';
import { MemoryHost } from '../workbook/memory-host.ts';
import type { ModelKind } from '../workbook/model.ts';
import { modelKinds } from '../workbook/models/index.ts';
import type { FormulaStyle } from '../workbook/spec.ts';
import { exportWorkbook, findModels, planRun, prepareRun } from '../workbook/store/index.ts';
import { formulasOption, openBook, outOption, saveBook } from './books.ts';
import { addModelFlags, requestFrom } from './model-flags.ts';
import type { Flags } from './model-flags.ts';
import { printJson } from './output.ts';
import { reportJson, reportText } from './report.ts';

export type RunFlags = Flags & { book?: string; out?: string; formulas?: FormulaStyle; json?: boolean };

export function addOutputFlags(command: Command): Command {
  return command.addOption(outOption()).addOption(formulasOption()).option('--json', 'print only JSON');
}

export async function runModel(kind: ModelKind, flags: RunFlags): Promise<void> {
  const { book, out } = flags;
  let host = book === undefined ? new MemoryHost() : await openBook(book, out);
  const models = await findModels(host);
  const style = flags.formulas ?? models.at(-1)?.style ?? 'addin';
  if (book !== undefined) host = new MemoryHost(await exportWorkbook(host, style));
  const request = { ...(await requestFrom(kind, flags, await findModels(host))), style };
  const solution = kind.solve(await prepareRun(host, request), () => undefined);
  if (out !== undefined) {
    await host.apply((await planRun(host, request, solution)).change);
    await saveBook(out, host.workbook);
  }
  if (flags.json) printJson(reportJson(solution));
  else process.stdout.write(reportText(solution) + (out === undefined ? '' : `\nWrote ${out}\n`));
}

export function addRunCommand(program: Command): void {
  const run = program.command('run').description('do any other step of the pane: project, cost, forecast');
  for (const kind of modelKinds.filter(({ step }) => step !== 'fit')) {
    const command = run
      .command(kind.kind)
      .description(kind.summary)
      .option(
        '--book <book.xlsx>',
        "build on this workbook's models, linking each table left out to the latest",
      );
    addModelFlags(addOutputFlags(command), [kind]).action((flags: RunFlags) => runModel(kind, flags));
  }
}
