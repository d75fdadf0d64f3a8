import { Option } from 'commander';
import type { Command } from 'commander';
import type { Cell } from '../tables/cells.ts';
import { InputError } from '../tables/errors.ts';
import { optionValue } from '../tables/options.ts';
import type { OptionSpec } from '../tables/options.ts';
import type { ModelKind } from '../workbook/model.ts';
import { withDefaultLinks } from '../workbook/store/default-links.ts';
import type { RunRequest, StoredModel } from '../workbook/store/types.ts';
import { FILE_HELP, sourceFromFile } from './files.ts';

export type Flags = Record<string, string | boolean | undefined>;

/** `entry age` and `entryAge` both give `--entry-age`. */
function flagFor(label: string): string {
  const words = label.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  return `--${words.replace(/[^a-z0-9]+/g, '-').replace(/^-|-$/g, '')}`;
}

const keyFor = (label: string): string => new Option(flagFor(label)).attributeName();

/** A table's flag gives way to a setting of the same name. */
const tableLabel = ({ settings }: ModelKind, key: string): string => (key in settings ? `${key} table` : key);

function settingOptions(label: string, spec: OptionSpec): Option[] {
  const flag = flagFor(label);
  const choices = spec.type === 'choice' ? ` One of: ${spec.choices.join(', ')}.` : '';
  const help = `${spec.help}${choices}${spec.default === undefined ? '' : ` Default: ${spec.default}.`}`;
  if (spec.type !== 'flag')
    return [new Option(`${flag} <${spec.type === 'choice' ? 'name' : spec.type}>`, help)];
  return [new Option(flag, help), new Option(flag.replace('--', '--no-'), `The opposite of ${flag}.`)];
}

/** A flag for each table and setting of these kinds. One that several share is declared once. */
export function addModelFlags(command: Command, kinds: ModelKind[]): Command {
  for (const kind of kinds) {
    const options = [
      ...kind.tables.map(({ key, help }) => new Option(`${flagFor(tableLabel(kind, key))} <file>`, help)),
      ...Object.entries(kind.settings).flatMap(([label, spec]) => settingOptions(label, spec)),
    ];
    for (const option of options.filter(({ long }) => !command.options.some((known) => known.long === long)))
      command.addOption(kinds.length > 1 ? option.helpGroup(`From --model ${kind.kind}:`) : option);
  }
  return command.addHelpText('after', FILE_HELP);
}

const labelsOf = (kind: ModelKind): string[] => [
  ...kind.tables.map(({ key }) => tableLabel(kind, key)),
  ...Object.keys(kind.settings),
];

/** A flag meant for another kind would otherwise be passed over in silence. */
export function refuseOthersFlags(kind: ModelKind, others: ModelKind[], flags: Flags): void {
  const own = labelsOf(kind).map(keyFor);
  for (const other of others) {
    const stray = labelsOf(other).find(
      (label) => flags[keyFor(label)] !== undefined && !own.includes(keyFor(label)),
    );
    if (stray)
      throw new InputError(`${flagFor(stray)} belongs to --model ${other.kind}, not to ${kind.kind}.`);
  }
}

/** The run that the flags ask for. An output of one of `models` can stand in for a table left out. */
export async function requestFrom(
  kind: ModelKind,
  flags: Flags,
  models: StoredModel[] = [],
): Promise<RunRequest> {
  const files: RunRequest['tables'] = {};
  for (const { key } of kind.tables) {
    const name = flags[keyFor(tableLabel(kind, key))];
    if (typeof name === 'string')
      files[key] = { from: 'file', name, source: await sourceFromFile(name, key) };
  }
  const tables = withDefaultLinks(kind, files, models);
  const missing = kind.tables.find(({ key, optional }) => !optional && !tables[key]);
  if (missing)
    throw new InputError(`${missing.label}: give its file with ${flagFor(tableLabel(kind, missing.key))}.`);
  const settings = Object.keys(kind.settings).flatMap((label): [string, Cell][] => {
    const value = flags[keyFor(label)];
    return value === undefined
      ? []
      : [[label, value === '' ? value : optionValue(kind.settings[label], value, flagFor(label))]];
  });
  return { kind: kind.kind, tables, settings: Object.fromEntries(settings) };
}
