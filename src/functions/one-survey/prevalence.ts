import { pickSeries } from '../../demography/series.ts';
import { bandShares, cohortYears, lastAgeOf } from '../../disability/rickayzen-walsh/cohort.ts';
import { peopleByAge } from '../../disability/rickayzen-walsh/people.ts';
import { deathProbabilities } from '../../disability/rickayzen-walsh/transitions.ts';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { readAgeTable, readMortality, readPrevalence } from '../../tables/read.ts';
import { prevalenceGrid } from '../../tables/write.ts';
import type { WorksheetFunction } from '../definition.ts';
import { EXAMPLE_MORTALITY, EXAMPLE_PARAMETERS, PARAMETERS_ARGUMENT, parameterSets } from './arguments.ts';

export const modelPrevalence: WorksheetFunction = {
  name: 'MODELPREV',
  help: "The prevalence that Rickayzen-Walsh parameters imply, in a survey's own age bands.",
  args: [
    { name: 'prevalence', help: 'The survey table, whose sexes and age bands are used.' },
    PARAMETERS_ARGUMENT,
    { name: 'mortality', help: 'A table of qx, mx or lx by age.' },
    {
      name: 'population',
      help: "People by age, to weight the ages within a band. Left out: the cohort's survivors.",
      optional: true,
    },
  ],
  result:
    'sex, age from, age to, open, then one proportion a state: a prevalence table, row for row with the survey.',
  example: [
    [
      ['age', 'able', 'mild', 'severe'],
      ['60-69', 0.85, 0.11, 0.04],
      ['70-79', 0.72, 0.19, 0.09],
      ['80+', 0.5, 0.28, 0.22],
    ],
    EXAMPLE_PARAMETERS,
    EXAMPLE_MORTALITY,
  ],
  run(prevalence: Source, parameters: Source, mortality: Source, population?: Source) {
    const survey = readPrevalence(prevalence);
    const sets = parameterSets.all(parameters);
    const rates = readMortality(mortality);
    const people = population && readAgeTable(population, 'population');
    const series = survey.series.map(({ bands, ...key }) => {
      const set = pickSeries(sets, { sex: key.sex }, 'parameters', 'prevalence');
      if (set.states.length !== survey.states.length) {
        throw new InputError(
          `parameters: found ${set.states.length} live states; prevalence has ${survey.states.length}.`,
        );
      }
      const { from } = bands[0];
      const { qx } = deathProbabilities(set, rates, key, { from, wantedBy: 'prevalence' });
      const years = cohortYears(set, qx, from, lastAgeOf(bands[bands.length - 1]));
      const weights = people && peopleByAge(people, key, bands, qx);
      const modelled = bands.map(({ from, to, open }) => ({ from, to, open }));
      return {
        ...key,
        bands: modelled.map((band) => ({ ...band, shares: bandShares(years, band, weights) })),
      };
    });
    return prevalenceGrid({ states: survey.states, series, notes: [] });
  },
};
