import { invoke, signature } from '../../src/functions/call.ts';
import { functionGroups } from '../../src/functions/catalogue.ts';
import type { WorksheetFunction } from '../../src/functions/definition.ts';
import type { Cell, Grid } from '../../src/tables/cells.ts';
import type { OptionSpecs } from '../../src/tables/options.ts';
import { GENERATED, optionsTable, page, shown, table } from './markdown.ts';

const MOST_ROWS = 5;
const MOST_CELLS_INLINE = 40;

const literal = (cell: Cell) => (typeof cell === 'string' || cell === null ? `"${cell ?? ''}"` : shown(cell));

function exampleOf(definition: WorksheetFunction): string[] {
  const { name, args, example } = definition;
  const argumentName = (index: number) => (args[index] ?? args[args.length - 1]).name;
  const listed = (grid: Grid) => {
    const whole = grid.flat().length <= MOST_CELLS_INLINE;
    const rows = (whole ? grid : grid.slice(0, 3)).map((row) => row.map(literal).join(','));
    return whole ? `{${rows.join('; ')}}` : `{${rows.join('; ')}; … ${grid.length} rows in all}`;
  };
  const written = example.map((given, index) =>
    Array.isArray(given) ? argumentName(index) : given === null ? '' : literal(given),
  );
  const ranges = example.flatMap((given, index) =>
    Array.isArray(given) ? `  ${argumentName(index)}: ${listed(given)}` : [],
  );
  const result = invoke(definition, example);
  const headed = result.length > 1 && result[0].some((cell) => typeof cell === 'string');
  const top = headed ? result.slice(0, MOST_ROWS) : [result[0].map(() => ''), ...result.slice(0, MOST_ROWS)];
  return [
    ['```text', `=LTC.${name}(${written.join(', ')})`, ...ranges, '```'].join('\n'),
    result.flat().length === 1 ? `gives ${shown(result[0][0])}.` : table(top),
    result.length > MOST_ROWS ? `… ${result.length} rows in all.` : '',
  ];
}

/** A list of options that an earlier function has printed is referred to, not repeated. */
function optionsOf({ name, args }: WorksheetFunction, printed: Map<unknown, string>): string[] {
  return args.flatMap(({ name: argument, options }) => {
    if (!options) return [];
    const entries = Object.entries(options);
    const key = ([label, spec]: (typeof entries)[number]) => JSON.stringify([label, spec]);
    const fresh: OptionSpecs = Object.fromEntries(entries.filter((entry) => !printed.has(key(entry))));
    const earlier = new Map<string, string[]>();
    for (const entry of entries) {
      const owner = printed.get(key(entry));
      if (owner) earlier.set(owner, [...(earlier.get(owner) ?? []), `\`${entry[0]}\``]);
      else printed.set(key(entry), name);
    }
    const references = [...earlier].map(
      ([owner, labels]) => `As in [${owner}](#${owner.toLowerCase()}): ${labels.join(', ')}.`,
    );
    return [
      [`Labels of \`${argument}\`.`, ...references].join(' '),
      Object.keys(fresh).length > 0 ? optionsTable(fresh) : '',
    ];
  });
}

export function functionsPage(): string {
  const printed = new Map<unknown, string>();
  const links = (functions: WorksheetFunction[]) =>
    functions.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(', ');
  return page([
    GENERATED,
    '# Worksheet functions',
    'Type each after `LTC.`, or run it as `sojourn call NAME`. Results depend on the arguments alone, so a simulation takes a seed; only EXPLAINCELL reads the workbook. Tables are given and returned with their header row. `parameters`, `assumptions` and `options` are two columns of label and value, in any order and case. Bad input gives `#VALUE!` with a message that names the argument, the cell and the cause. The examples use made-up figures, and their results are shown to five significant figures.',
    table([
      ['Group', 'Functions'],
      ...functionGroups.map(({ title, functions }) => [title, links(functions)]),
    ]),
    ...functionGroups.flatMap(({ title, functions }) => [
      `## ${title}`,
      ...functions.flatMap((definition) => [
        `### ${definition.name}`,
        `\`${signature(definition)}\``,
        definition.help,
        definition.args.map(({ name, help }) => `- \`${name}\`: ${help}`).join('\n'),
        `Result: ${definition.result}`,
        ...optionsOf(definition, printed),
        ...exampleOf(definition),
      ]),
    ]),
  ]);
}
