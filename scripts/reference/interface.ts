import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { buildProgram } from '../../src/cli/program.ts';
import { parameterLabels } from '../../src/disability/rickayzen-walsh/parameters.ts';
import { invoke } from '../../src/functions/call.ts';
import { catalogue } from '../../src/functions/catalogue.ts';
import type { WorksheetFunction } from '../../src/functions/definition.ts';
import type { OptionSpecs } from '../../src/tables/options.ts';
import { modelKinds } from '../../src/workbook/models/index.ts';
import { projectPath } from '../../test/support/files.ts';

export const RELEASED = projectPath('test/interface/released.txt');

function optionLines(owner: string, specs: OptionSpecs): string[] {
  return Object.entries(specs).flatMap(([label, spec]) => [
    `${owner} "${label}"${spec.default === undefined ? '' : ` = ${spec.default}`}`,
    ...(spec.type === 'choice' ? spec.choices.map((choice) => `${owner} "${label}" takes ${choice}`) : []),
  ]);
}

function functionLines(definition: WorksheetFunction): string[] {
  const { name, args, example } = definition;
  const [top] = invoke(definition, example);
  const headed = top.length > 1 && top.some((cell) => typeof cell === 'string');
  return [
    `${name} needs ${args.filter(({ optional }) => !optional).length} arguments`,
    ...args.flatMap((arg, index) => [
      `${name} argument ${index + 1}: ${arg.name}`,
      ...optionLines(`${name} ${arg.name}`, arg.options ?? {}),
    ]),
    `${name} gives ${headed ? top.join(', ') : `${top.length} unheaded columns`}`,
  ];
}

/** A step's settings are listed with its kind, and their flags follow from their labels. */
function commandLines(command: Command, path: string): string[] {
  const flags = path.startsWith('sojourn run ') ? command.options.slice(0, 4) : command.options;
  return [
    [path, ...command.registeredArguments.map((argument) => argument.name())].join(' '),
    ...flags.map(({ long }) => `${path} ${long}`),
    ...command.commands.flatMap((inner) => commandLines(inner, `${path} ${inner.name()}`)),
  ];
}

function exportLines(): string[] {
  const lists = readFileSync(projectPath('src/index.ts'), 'utf8').matchAll(/export (type )?\{([^}]*)\}/g);
  return [...lists].flatMap(
    ([, type = '', names]) => names.match(/\w+/g)?.map((name) => `export ${type}${name}`) ?? [],
  );
}

/** One line a promise, so that an addition is a new line and a break is a missing one. */
export function interfaceLines(): string[] {
  return [
    ...catalogue.flatMap(functionLines),
    ...parameterLabels(1).map((label) => `parameter "${label}"`),
    ...modelKinds.flatMap(({ kind, stem, tables, settings }) => [
      `kind ${kind} names its models ${stem}`,
      ...tables.map(({ key, optional }) => `kind ${kind} ${optional ? 'takes' : 'needs'} ${key}`),
      ...optionLines(`kind ${kind}`, settings),
    ]),
    ...commandLines(buildProgram(), 'sojourn'),
    ...exportLines(),
  ];
}

export function releasedLines(): string[] {
  return readFileSync(RELEASED, 'utf8').split(/\r?\n/).filter(Boolean);
}
