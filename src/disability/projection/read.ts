import type { Source } from '../../tables/cells.ts';
import { readAgeTable, readMortality, readPrevalence, readTransitions } from '../../tables/read.ts';
import type { ProjectionTables } from './plan.ts';

/** The tables that a projection may go without, in the order of the worksheet functions' last arguments. */
export const OPTIONAL_TABLES = ['prevalence', 'mortality', 'fertility', 'migration', 'entrants'] as const;

export type ProjectionSources = Record<'population' | 'transitions', Source> &
  Partial<Record<(typeof OPTIONAL_TABLES)[number], Source>>;

export function readProjectionTables(sources: ProjectionSources): ProjectionTables {
  const { prevalence, mortality, fertility, migration, entrants } = sources;
  return {
    population: readAgeTable(sources.population, 'population'),
    transitions: readTransitions(sources.transitions),
    prevalence: prevalence && readPrevalence(prevalence),
    mortality: mortality && readMortality(mortality),
    fertility: fertility && readAgeTable(fertility, 'fertility'),
    migration: migration && readAgeTable(migration, 'migration'),
    entrants: entrants && readAgeTable(entrants, 'population'),
  };
}
