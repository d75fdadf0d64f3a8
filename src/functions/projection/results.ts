import { AGEING_OPTIONS, ageingGrid, pyramidGrid } from '../../disability/projection/ageing.ts';
import { readProjected } from '../../disability/projection/projected.ts';
import { TOTAL_OPTIONS, totalsGrid } from '../../disability/projection/results.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { readNumber, readOptions } from '../../tables/options.ts';
import type { Argument, WorksheetFunction } from '../definition.ts';
import { optionsArgument } from '../valuation/lives.ts';

const PROJECTION: Argument = { name: 'projection', help: 'What PROJECT gives with "by age" TRUE.' };

const EXAMPLE_PROJECTION: Grid = [
  ['year', 'sex', 'age', 'able', 'disabled'],
  [2030, 'female', 64, 900, 100],
  [2030, 'female', 65, 800, 150],
  [2031, 'female', 64, 920, 100],
  [2031, 'female', 65, 1610, 290],
];

export const TOTALS: WorksheetFunction = {
  name: 'TOTALS',
  help: 'Adds a projection up over any ages, sexes and states.',
  args: [PROJECTION, optionsArgument(TOTAL_OPTIONS)],
  result: 'One row a year: people in each state, their total, those in care and the share in care.',
  example: [EXAMPLE_PROJECTION, [['from age', 65]]],
  run(projection: Source, options) {
    const selection = readOptions(options, TOTAL_OPTIONS);
    return totalsGrid(
      readProjected(projection, selection['from age'] > 0 || selection['to age'] !== undefined),
      selection,
    );
  },
};

export const AGEING: WorksheetFunction = {
  name: 'AGEING',
  help: 'Gives the indicators of ageing in each year of a projection.',
  args: [PROJECTION, optionsArgument(AGEING_OPTIONS)],
  result:
    'One row a year: older people and their share, median age, dependency ratios and the ageing index; n/a where the projection lacks the ages.',
  example: [EXAMPLE_PROJECTION, [['working age', 64]]],
  run: (projection: Source, options) =>
    ageingGrid(readProjected(projection), readOptions(options, AGEING_OPTIONS)),
};

export const PYRAMID: WorksheetFunction = {
  name: 'PYRAMID',
  help: 'Gives one year of a projection as a population pyramid by state, ready for a stacked bar chart.',
  args: [PROJECTION, { name: 'year', help: 'The year to show. The last when left out.', optional: true }],
  result: 'One row an age band and one column a sex and state. Beside females, males are negative.',
  example: [EXAMPLE_PROJECTION, 2031],
  run(projection: Source, year) {
    const projected = readProjected(projection);
    return pyramidGrid(projected, year ? readNumber(year) : projected.years[projected.years.length - 1]);
  },
};
