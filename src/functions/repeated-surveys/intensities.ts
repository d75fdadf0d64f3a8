import { intensityTransitions } from '../../disability/intensities/model.ts';
import { PRESET_NAMES, PRESETS } from '../../disability/intensities/presets.ts';
import { placeOf, quoteCell } from '../../tables/cells.ts';
import type { Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { checkCellCount, LIMITS } from '../../tables/limits.ts';
import { movesGrid } from '../../tables/moves.ts';
import type { IntensityModel } from '../../tables/moves.ts';
import { matchLabel, readText } from '../../tables/options.ts';
import { readSpan } from '../../tables/spans.ts';
import { parseSex } from '../../tables/text/sexes.ts';
import { isVoid } from '../../tables/trim.ts';
import type { Sex } from '../../tables/types.ts';
import { transitionsGrid } from '../../tables/write.ts';
import type { WorksheetFunction } from '../definition.ts';
import { COEFFICIENTS, readCoefficients } from './arguments.ts';
import { EXAMPLE_COEFFICIENTS } from './examples.ts';

/** Where the sexes differ, `both` asks for each. */
function readSexes(source: Source, { moves }: IntensityModel): Sex[] {
  const differ = moves.some(({ coefficients }) => coefficients[2] !== 0);
  const sexes = source.cells.flatMap((cells, row) =>
    cells.flatMap((cell, column): Sex[] => {
      if (isVoid(cell) && source.cells.length * cells.length > 1) return [];
      const sex = parseSex(cell);
      if (!sex)
        throw new InputError(
          `${placeOf(source, row, column)}: found ${quoteCell(cell)}; expected male, female or both.`,
        );
      return sex === 'both' && differ ? ['male', 'female'] : [sex];
    }),
  );
  return [...new Set(sexes)];
}

export const INTENSITIES: WorksheetFunction = {
  name: 'INTENSITIES',
  help: 'One-year transition probabilities from log-linear intensities.',
  args: [
    COEFFICIENTS,
    { name: 'sex', help: 'male, female or both.' },
    {
      name: 'year',
      help: 'The calendar year. A range, or a span such as "2018-2040", gives a table by year.',
    },
    {
      name: 'ages',
      help: 'An age, a range of ages, or a span such as "65-99". Age 65.5 is used as it is, and listed as 65.',
    },
  ],
  result: 'A transition table.',
  example: [EXAMPLE_COEFFICIENTS, 'female', 2024, '80-81'],
  run(coefficients: Source, sex: Source, year: Source, ages: Source) {
    const model = readCoefficients(coefficients);
    const sexes = readSexes(sex, model);
    const years = readSpan(year, { min: 1800, max: 2300, integer: true });
    const list = readSpan(ages, { min: 0, max: LIMITS.age });
    const twice = list.find((age, index) => Math.floor(age) === Math.floor(list[index - 1]));
    if (twice !== undefined)
      throw new InputError(
        `ages: found two values at age ${Math.floor(twice)}; expected at most one in a year of age.`,
      );
    checkCellCount(
      sexes.length * years.length * list.length * model.states.length * (model.states.length + 5),
      'INTENSITIES',
    );
    return transitionsGrid(intensityTransitions(model, sexes, years, list));
  },
};

export const INTENSITYPRESET: WorksheetFunction = {
  name: 'INTENSITYPRESET',
  help: 'The coefficients that Park and Sherris print, or one of their graphs of moves.',
  args: [{ name: 'name', help: `One of ${PRESET_NAMES.join(', ')}.` }],
  result:
    'One row a move: from, to, intercept, age, female, trend. A graph has "auto" for every coefficient.',
  example: ['australia-trend'],
  run: (name: Source) => movesGrid(PRESETS[matchLabel(readText(name), PRESET_NAMES, name.label)]),
};
