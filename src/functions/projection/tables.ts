import { lifeTableGrid, singleAgeGrid, splitGrid } from '../../demography/grids.ts';
import {
  LIFE_TABLE_OPTIONS,
  lifeTableOptions,
  QX_OPTIONS,
  SINGLE_AGE_OPTIONS,
  SPLIT_OPTIONS,
} from '../../demography/options.ts';
import { lifeTransitions } from '../../disability/projection/matrices.ts';
import type { Grid, Source } from '../../tables/cells.ts';
import { labelKey, readOptions } from '../../tables/options.ts';
import { readAgeTable, readMortality } from '../../tables/read.ts';
import { transitionsGrid } from '../../tables/write.ts';
import type { Argument, WorksheetFunction } from '../definition.ts';
import { optionsArgument } from '../valuation/lives.ts';

const MORTALITY: Argument = {
  name: 'mortality',
  help: 'qx, mx or lx by age: complete, abridged or at scattered ages.',
};

const namesSex = ({ cells }: Source): boolean => cells[0].some((cell) => labelKey(String(cell)) === 'sex');

const EXAMPLE_MORTALITY: Grid = [
  ['age', 'qx'],
  [60, 0.01],
  [70, 0.025],
  [80, 0.07],
];

export const LIFETABLE: WorksheetFunction = {
  name: 'LIFETABLE',
  help: 'Builds a complete life table, extended to old ages, from any table of mortality.',
  args: [MORTALITY, optionsArgument(LIFE_TABLE_OPTIONS)],
  result:
    'age, mx, qx, lx, Lx and ex by single age, after sex, year and group where given. The last row is open.',
  example: [EXAMPLE_MORTALITY, [['top age', 65]]],
  run(mortality: Source, options) {
    const values = lifeTableOptions(readOptions(options, LIFE_TABLE_OPTIONS));
    return lifeTableGrid(readMortality(mortality), values, namesSex(mortality));
  },
};

export const QXTABLE: WorksheetFunction = {
  name: 'QXTABLE',
  help: 'Gives the one-year probability of death at each single age, as every model reads a table of mortality.',
  args: [MORTALITY, optionsArgument(QX_OPTIONS)],
  result: 'age and qx, after sex, year and group where given.',
  example: [EXAMPLE_MORTALITY, [['top age', 65]]],
  run(mortality: Source, options) {
    const values = lifeTableOptions(readOptions(options, QX_OPTIONS));
    return singleAgeGrid(readMortality(mortality), values, namesSex(mortality));
  },
};

export const LIFETRANSITIONS: WorksheetFunction = {
  name: 'LIFETRANSITIONS',
  help: 'Turns mortality into a transition table with one live state, for a projection by age and sex alone.',
  args: [MORTALITY, optionsArgument(SINGLE_AGE_OPTIONS)],
  result: 'A transition table with the states alive and dead.',
  example: [
    [
      ['age', 'qx'],
      [105, 0.45],
      [108, 0.5],
    ],
  ],
  run: (mortality: Source, options) =>
    transitionsGrid(lifeTransitions(readMortality(mortality), readOptions(options, SINGLE_AGE_OPTIONS))),
};

export const SPLITAGES: WorksheetFunction = {
  name: 'SPLITAGES',
  help: "Splits counts by age band into single ages, keeping each band's total and never going below zero.",
  args: [{ name: 'counts', help: 'People by age band.' }, optionsArgument(SPLIT_OPTIONS)],
  result: 'age and count, after sex, year and group where given. An open band stays whole, at its first age.',
  example: [
    [
      ['age', 'population'],
      ['60-64', 1200],
      ['65-69', 1000],
      ['70-74', 700],
    ],
  ],
  run: (counts: Source, options) =>
    splitGrid(
      readAgeTable(counts, 'population'),
      readOptions(options, SPLIT_OPTIONS).method,
      namesSex(counts),
    ),
};
