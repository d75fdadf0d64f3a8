import { curveAt } from '../../disability/rickayzen-walsh/parameters.ts';
import type {
  CurveLabel,
  ParameterLabel,
  ParameterSet,
} from '../../disability/rickayzen-walsh/parameters.ts';
import { entryFormula, WORKING_CONSTANTS, workingSteps } from '../../disability/rickayzen-walsh/working.ts';
import type { Year } from '../../disability/rickayzen-walsh/year.ts';
import type { Cell, Source } from '../../tables/cells.ts';
import { matchLabel, readText } from '../../tables/options.ts';
import type { WorksheetFunction } from '../definition.ts';
import {
  EXAMPLE_MORTALITY,
  EXAMPLE_PARAMETERS,
  MORTALITY_ARGUMENT,
  PARAMETERS_ARGUMENT,
  YEAR_ARGUMENT,
} from '../one-survey/arguments.ts';
import { askedYear } from '../one-survey/matrices.ts';
import { Working } from './working.ts';

function givenIn(set: ParameterSet, { age, lifeTableQ, mix }: Year, name: string): Cell {
  const known: Record<string, Cell | undefined> = {
    age,
    'life table q': lifeTableQ,
    'life table': set.lifeTable,
    order: set.order,
  };
  const curve = set.curves[name.replace(/^curve /, '') as CurveLabel];
  if (name.startsWith('curve ') && curve) return curveAt(curve, age);
  if (name.startsWith('share ')) return mix[Number(name.slice('share '.length))];
  return known[name] ?? WORKING_CONSTANTS[name]?.value ?? set.values[name as ParameterLabel];
}

/** The state named, or all of them. A blank may arrive as 0. */
function statesIn(source: Source | undefined, states: string[]): number[] {
  if (!source || (source.cells[0][0] === 0 && !states.includes('0'))) return [...states.keys()];
  return [states.indexOf(matchLabel(readText(source), states, source.label))];
}

export const explain: WorksheetFunction = {
  name: 'EXPLAIN',
  help: 'The working behind a Rickayzen-Walsh transition probability, step by step, with the numbers put in.',
  args: [
    { name: 'age', help: 'A whole age.' },
    PARAMETERS_ARGUMENT,
    MORTALITY_ARGUMENT,
    { name: 'from', help: 'The state left, by name. Leave it out for every state.', optional: true },
    { name: 'to', help: 'The state reached, or "dead". Leave it out for every state.', optional: true },
    YEAR_ARGUMENT,
  ],
  result:
    'step, formula, working, value: first what is given, then each step in order. A number after a name is a state, 0 being able.',
  example: [70, EXAMPLE_PARAMETERS, EXAMPLE_MORTALITY, 'able', 'level 1'],
  run(age: Source, parameters: Source, mortality: Source, from?: Source, to?: Source, year?: Source) {
    const { set, worked } = askedYear(age, parameters, mortality, year);
    const working = new Working(workingSteps(set), (name) => givenIn(set, worked, name));
    const ends = [...set.states, 'dead'];
    for (const left of statesIn(from, set.states)) {
      for (const reached of statesIn(to, ends)) {
        const formula = entryFormula(set.states.length - 1, left, reached) ?? '0';
        working.add({ name: `${ends[left]} to ${ends[reached]}`, formula });
      }
    }
    return working.grid;
  },
};
