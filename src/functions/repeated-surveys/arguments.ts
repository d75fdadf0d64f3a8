import { PRESET_NAMES, PRESETS } from '../../disability/intensities/presets.ts';
import type { SurveyTables } from '../../disability/surveys/surveys.ts';
import type { Source } from '../../tables/cells.ts';
import { completeModel, readMoves } from '../../tables/moves.ts';
import type { IntensityModel } from '../../tables/moves.ts';
import { matchLabel, readText } from '../../tables/options.ts';
import { readAgeTable, readMortality, readPrevalence } from '../../tables/read.ts';
import type { Argument } from '../definition.ts';

export const COEFFICIENTS: Argument = {
  name: 'coefficients',
  help: 'One row a move: from, to, intercept, age, female, trend. Or a preset: australia-static, australia-trend, us-start.',
};

export const SURVEY_ARGUMENTS: Argument[] = [
  { name: 'prevalence', help: 'Prevalence by year, from two or more surveys.' },
  {
    name: 'population',
    help: 'People by year and age. May be left out if prevalence has a population column.',
    optional: true,
  },
  {
    name: 'mortality',
    help: 'Death rates by age, and by year if known. Without them, nobody migrates.',
    optional: true,
  },
];

export const BY_AGE = {
  type: 'flag',
  default: false,
  help: 'One row an age, instead of totals over age.',
} as const;

export function readCoefficients(source: Source): IntensityModel {
  const named = source.cells.length === 1 && source.cells[0].length === 1;
  const table = named ? PRESETS[matchLabel(readText(source), PRESET_NAMES, source.label)] : readMoves(source);
  return completeModel(table, source.label);
}

export function readSurveyTables(prevalence: Source, population?: Source, mortality?: Source): SurveyTables {
  return {
    prevalence: readPrevalence(prevalence),
    population: population && readAgeTable(population, 'population'),
    mortality: mortality && readMortality(mortality),
  };
}
