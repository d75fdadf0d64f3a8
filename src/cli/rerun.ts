import type { Command } from 'commander';
import { InputError } from '../tables/errors.ts';
import type { FormulaStyle } from '../workbook/spec.ts';
import { exportWorkbook, findModels, solveAndPlan } from '../workbook/store/index.ts';
import { formulasOption, openBook, outOption, recalculateModels, saveBook } from './books.ts';
import { printJson } from './output.ts';
import { reportJson, reportText } from './report.ts';
import { addOutputFlags } from './run.ts';
import type { RunFlags } from './run.ts';

export function addRerunCommand(program: Command): void {
  const command = program
    .command('rerun')
    .description("run a workbook's models again on the inputs that it now holds")
    .argument('<book.xlsx>', 'a workbook with models in it');
  addOutputFlags(command).action(async (book: string, { out, formulas, json }: RunFlags) => {
    const host = await openBook(book, out);
    const models = (await findModels(host)).filter(({ copyOf }) => copyOf === undefined);
    if (models.length === 0) throw new InputError(`${book} holds no model.`);
    const runs = [];
    for (const request of models) {
      if (request.problem) throw new InputError(request.problem);
      const { model, change, solution } = await solveAndPlan(host, request);
      await host.apply(change);
      await recalculateModels(host);
      runs.push({ model, solution });
    }
    if (out !== undefined) await saveBook(out, await exportWorkbook(host, formulas ?? models[0].style));
    if (json) printJson({ models: runs.map(({ model, solution }) => ({ model, ...reportJson(solution) })) });
    else
      process.stdout.write(runs.map(({ model, solution }) => `${model}\n${reportText(solution)}`).join('\n'));
  });
}

export function addShareCommand(program: Command): void {
  program
    .command('share')
    .description("copy a workbook's models to a new one that needs no add-in")
    .argument('<book.xlsx>', 'a workbook with models in it')
    .addOption(outOption().makeOptionMandatory())
    .addOption(formulasOption().default('native'))
    .action(async (book: string, { out, formulas }: { out: string; formulas: FormulaStyle }) => {
      await saveBook(out, await exportWorkbook(await openBook(book, out), formulas));
    });
}
