import { Option } from 'commander';
import type { Command } from 'commander';
import { invokeIn, signature } from '../functions/call.ts';
import type { Given } from '../functions/call.ts';
import { catalogue, findFunction } from '../functions/catalogue.ts';
import type { Argument, Explainer } from '../functions/definition.ts';
import { parsePairs } from '../tables/pairs.ts';
import { spilledWorking } from '../workbook/explain/spilled.ts';
import { openBook } from './books.ts';
import { FILE_HELP, pathIn, sourceFromFile } from './files.ts';
import { printGrid, printJson } from './output.ts';

/** Not with a leading zero, which marks a code. */
const NUMBER = /^[-+]?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

function literal(text: string): string | number | boolean {
  if (NUMBER.test(text) && Number.isFinite(Number(text))) return Number(text);
  return /^(?:true|false)$/i.test(text) ? text.toLowerCase() === 'true' : text;
}

async function argumentFrom(text: string, argument: Argument | undefined): Promise<Given> {
  const name = argument?.name ?? 'argument';
  if (text.startsWith('@')) return sourceFromFile(text.slice(1), name);
  if (/^\{.*\}$/s.test(text)) {
    const rows = text.slice(1, -1).split(';');
    return rows.map((row) => row.split(',').map((cell) => literal(cell.trim().replace(/^"(.*)"$/, '$1'))));
  }
  if (!/^[a-z][^=]*=/i.test(text) || !/^(?:options|assumptions|parameters)$/.test(name)) return literal(text);
  return parsePairs(text, name).map(([label, value]) => [label, literal(String(value))]);
}

const ARGUMENT_HELP = `
An argument is a number, text, @file, an array such as '{60;70;80}', or '' to leave it out.
Options, assumptions and parameters may also be given as 'label=value;label=value'.`;

export function addCallCommand(program: Command): void {
  program
    .command('call')
    .description('run a worksheet function and print its result as CSV')
    .argument('<name>', 'the function, with or without LTC.')
    .argument('[args...]', 'its arguments, in order')
    .option('--out <file>', 'write the CSV to a file')
    .addOption(new Option('--json', 'print the rows as JSON').conflicts('out'))
    .addHelpText('after', () => {
      const functions = catalogue.map((definition) => `  ${signature(definition)}`);
      return [ARGUMENT_HELP, FILE_HELP, '\nFunctions:', ...functions].join('\n');
    })
    .action(async (name: string, texts: string[], options: { out?: string; json?: boolean }) => {
      const definition = findFunction(name);
      const given: Given[] = [];
      for (const [index, text] of texts.entries()) {
        given.push(await argumentFrom(text, definition.args[index] ?? definition.args.at(-1)));
      }
      const explain: Explainer = async (cell) =>
        spilledWorking(await openBook(pathIn(texts[0].slice(1))), cell);
      const result = await invokeIn(explain, definition, given);
      if (options.json) printJson(result);
      else await printGrid(result, options.out);
    });
}
