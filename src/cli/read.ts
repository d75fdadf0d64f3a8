import { Option } from 'commander';
import type { Command } from 'commander';
import { matchLabel } from '../tables/options.ts';
import { readTable } from '../tables/read.ts';
import { TABLE_KINDS } from '../tables/types.ts';
import { FILE_HELP, sourceFromFile } from './files.ts';
import { collect, printGrid, printJson, printNotes } from './output.ts';

export function addReadCommand(program: Command): void {
  program
    .command('read')
    .description('print a table as it is understood, with notes on what was assumed')
    .argument('<kind>', TABLE_KINDS.join(', '))
    .argument('<file>', 'the table')
    .option('--set <label=value>', 'correct how it is read; may be repeated', collect)
    .option('--out <file>', 'write the CSV to a file')
    .addOption(new Option('--json', 'print the rows and notes as JSON').conflicts('out'))
    .addHelpText('after', FILE_HELP)
    .action(
      async (typed: string, file: string, options: { set?: string[]; out?: string; json?: boolean }) => {
        const kind = matchLabel(typed, TABLE_KINDS, 'kind');
        const { grid, notes } = readTable(await sourceFromFile(file, kind, options.set), kind);
        if (options.json) return printJson({ rows: grid, notes });
        await printGrid(grid, options.out);
        printNotes(notes);
      },
    );
}
