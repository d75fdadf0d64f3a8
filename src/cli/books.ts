import { realpath } from 'node:fs/promises';
import { Option } from 'commander';
import { readXlsx } from '../hosts/xlsx/read.ts';
import { writeXlsx } from '../hosts/xlsx/write.ts';
import { InputError } from '../tables/errors.ts';
import { MemoryHost } from '../workbook/memory-host.ts';
import type { FormulaStyle, WorkbookSpec } from '../workbook/spec.ts';
import { Shelf } from '../workbook/store/shelf.ts';
import { readBytes, writeFileAtomically } from './files.ts';

const STYLES: FormulaStyle[] = ['addin', 'native', 'values'];

export function formulasOption(): Option {
  const help = "write results with the add-in's functions, with Excel's own alone, or as values";
  return new Option('--formulas <style>', help).choices(STYLES);
}

export function outOption(): Option {
  return new Option('--out <book.xlsx>', 'write the workbook').argParser((path) => {
    if (/\.xlsx$/i.test(path)) return path;
    throw new InputError(`--out: found "${path}"; expected a name that ends in .xlsx.`);
  });
}

/** Brings the models' formulas up to date with their inputs, whatever saved the file. The user's own keep their values. */
export async function recalculateModels(host: MemoryHost): Promise<void> {
  const shelf = await Shelf.open(host);
  const tables = shelf.models.flatMap(({ model }) => shelf.namesFrom(`${model}__table_`));
  try {
    host.recalculate(tables.map(({ area }) => area));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError(`A formula added to a model's tables needs Excel to calculate it. ${error.message}`);
  }
}

/** What is written holds only the models, so it may not replace the workbook that they came from. */
export async function openBook(path: string, out?: string): Promise<MemoryHost> {
  const bytes = await readBytes(path, 'workbook');
  const same = out !== undefined && (await realpath(out).catch(() => undefined)) === (await realpath(path));
  if (same) throw new InputError(`--out: ${out} is the workbook being read; expected another file.`);
  const host = new MemoryHost(await readXlsx(bytes));
  await recalculateModels(host);
  return host;
}

export async function saveBook(path: string, workbook: WorkbookSpec): Promise<void> {
  await writeFileAtomically(path, await writeXlsx(workbook));
}
