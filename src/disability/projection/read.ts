import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { readWithStates } from '../../tables/known-states.ts';
import { labelKey } from '../../tables/options.ts';
import type { AgeTable, TransitionTable } from '../../tables/types.ts';
import { readAgeTable, readMortality, readPrevalence, readTransitions } from '../../tables/read.ts';
import type { ProjectionTables } from './plan.ts';

/** The tables that a projection may go without, in the order of the worksheet functions' last arguments. */
export const OPTIONAL_TABLES = ['prevalence', 'mortality', 'fertility', 'migration', 'entrants'] as const;

type ProjectionSources = Record<'population' | 'transitions', Source> &
  Partial<Record<(typeof OPTIONAL_TABLES)[number], Source>>;

/** A population of one state reads as a plain count, which would then be split over every state. */
function checkLoneState({ cells, label }: Source, { states }: TransitionTable): void {
  const words = new Set(
    cells.flatMap((row) => row.flatMap((cell) => (typeof cell === 'string' ? labelKey(cell) : []))),
  );
  const named = states.filter((state) => words.has(labelKey(state)));
  // Beside a column of everybody, a state's column is a share or a part, and the count is right as it is.
  const hasTotal = !words.has('state') && [...words].some((word) => /population|total/.test(word));
  if (states.length > 1 && named.length === 1 && !hasTotal)
    throw new InputError(
      `${label} has only the state ${named[0]}, but transitions has ${states.join(', ')}. Give every state, with 0 where there is nobody.`,
    );
}

/** A population, perhaps split by the states of a transition table. */
export function readPeople(source: Source, states: string[]): AgeTable {
  return readWithStates(source, states, (one) => readAgeTable(one, 'population'));
}

export function readProjectionTables(sources: ProjectionSources): ProjectionTables {
  const { prevalence, mortality, fertility, migration, entrants } = sources;
  const transitions = readTransitions(sources.transitions);
  const population = readPeople(sources.population, transitions.states);
  if (!population.states) checkLoneState(sources.population, transitions);
  return {
    population,
    transitions,
    prevalence: prevalence && readWithStates(prevalence, transitions.states, readPrevalence),
    mortality: mortality && readMortality(mortality),
    fertility: fertility && readAgeTable(fertility, 'fertility'),
    migration: migration && readAgeTable(migration, 'migration'),
    entrants: entrants && readAgeTable(entrants, 'population'),
  };
}
