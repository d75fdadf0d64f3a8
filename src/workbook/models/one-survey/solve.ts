import { drawsGrid } from '../../../disability/rickayzen-walsh/draws.ts';
import { fitOneSurvey } from '../../../disability/rickayzen-walsh/fit/index.ts';
import type { OneSurveyFit } from '../../../disability/rickayzen-walsh/fit/types.ts';
import type { Progress } from '../../../numerics/progress.ts';
import { isBlank } from '../../../tables/cells.ts';
import type { Grid, Source } from '../../../tables/cells.ts';
import { InputError } from '../../../tables/errors.ts';
import { labelKey, optionsGrid, readOptions } from '../../../tables/options.ts';
import { readParameterRows } from '../../../tables/parameter-rows.ts';
import type { ParameterRow } from '../../../tables/parameter-rows.ts';
import { readAgeTable, readMortality, readPrevalence } from '../../../tables/read.ts';
import { ageGrid, mortalityGrid, prevalenceGrid } from '../../../tables/write.ts';
import type { Solution, SolveRequest } from '../../model.ts';
import { required } from '../pieces/slots.ts';
import { parametersBlock } from './parameters-sheet.ts';
import { startingPeople, withoutTotal } from './people.ts';
import { jsonOf, reportOf } from './report.ts';
import { ONE_SURVEY_SETTINGS } from './settings.ts';

function onsetRanges({ fits }: OneSurveyFit): Grid {
  const rows = fits.flatMap(({ sex, onset }) =>
    onset.map(({ age, estimate, low, high, sampling, assumptions }) => {
      const ends = [low, high, sampling?.low, sampling?.high, assumptions?.low, assumptions?.high];
      return [sex, age, estimate, ...ends.map((end) => end ?? estimate)];
    }),
  );
  const parts = ['sampling', 'assumptions'].flatMap((part) => [`${part} low`, `${part} high`]);
  return [['sex', 'age', 'estimate', 'low', 'high', ...parts], ...rows];
}

/** In one layout whichever the user chose, so that every row starts with a label. */
function assumptionsBlock(source: Source): Grid {
  const rows = readParameterRows(source).map(({ label, sex, value, lower, upper, fixed }) =>
    [label, sex, value, lower, upper, fixed].map((cell) => cell ?? null),
  );
  const grid: Grid = [['parameter', 'sex', 'value', 'lower', 'upper', 'fixed'], ...rows];
  const used = (column: number): boolean => column === 2 || rows.some((row) => !isBlank(row[column]));
  return grid.map((row) => row.filter((_, column) => column === 0 || used(column)));
}

/** Settings that a parameter range may hold too. */
const SHARED_SETTINGS = ['basis', 'order', 'life table', 'interpolation', 'extension'];

function readAssumptions(source: Source): ParameterRow[] {
  const rows = readParameterRows(source);
  const settings = Object.keys(ONE_SURVEY_SETTINGS).filter((label) => !SHARED_SETTINGS.includes(label));
  for (const { label, place } of rows) {
    const setting = settings.find((one) => labelKey(one) === labelKey(label));
    if (setting)
      throw new InputError(
        `${place}: "${setting}" is a setting of the fit, not an assumption. Set it in the pane, or with --${setting.replaceAll(' ', '-')}.`,
      );
  }
  return rows;
}

export function solveOneSurvey(
  { tables, settings: given, previous }: SolveRequest,
  progress: Progress,
): Solution {
  const settings = readOptions(given, ONE_SURVEY_SETTINGS);
  const population = tables.population && readAgeTable(tables.population, 'population');
  const { 'projection years': years, ...fitSettings } = settings;
  const fit = fitOneSurvey(
    {
      prevalence: readPrevalence(required(tables, 'prevalence')),
      mortality: readMortality(required(tables, 'mortality')),
      population,
      assumptions: tables.assumptions && readAssumptions(tables.assumptions),
      previous: previous?.parameters && readParameterRows(previous.parameters),
    },
    fitSettings,
    progress,
  );
  const report = reportOf(fit, settings.seed);
  const blocks: Solution['blocks'] = {
    settings: optionsGrid({ ...fitSettings, 'projection years': years }),
    prevalence: prevalenceGrid(fit.prevalence),
    mortality: mortalityGrid(fit.mortality),
    parameters: parametersBlock(fit),
  };
  if (tables.assumptions) blocks.assumptions = assumptionsBlock(tables.assumptions);
  if (fit.draws) Object.assign(blocks, { draws: drawsGrid(fit.draws), onsetRanges: onsetRanges(fit) });

  const weights = fit.population;
  if (weights) blocks.population = ageGrid(weights);
  const sexesOf = (series: { sex: string }[]): string => series.map(({ sex }) => sex).join();
  if (!weights || sexesOf(weights.series) !== sexesOf(withoutTotal(fit.fits))) {
    const { people, note } = startingPeople(fit, previous?.people);
    blocks.people = ageGrid(people);
    if (note) report.verdict.push(note);
  }
  return { blocks, report, json: jsonOf(fit) };
}
