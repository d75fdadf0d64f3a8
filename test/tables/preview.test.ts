import { callFunction } from '../../src/functions/catalogue.ts';
import { withCorrection } from '../../src/tables/pairs.ts';
import { previewTable } from '../../src/tables/preview.ts';
import { cellsOf, problemOf, tableOf, tidyLines } from '../support/tables.ts';

const TABLE = `
  country | year | sex    | age   | mild (%) | severe (%) | weight
  Utopia  | 2015 | male   | 60-69 | 10       | 2          | 1
  Utopia  | 2015 | male   | 70+   | 20       | 8          | 1
  Utopia  | 2020 | male   | 60-69 | 11       | 3          | 1
  Utopia  | 2020 | male   | 70+   | 21       | 9          | 1
  Erewhon | 2020 | male   | 60-69 | 12       | 4          | 1
  Erewhon | 2020 | male   | 70+   | 22       | 10         | 1
  Erewhon | 2020 | female | 60-69 | 13       | 5          | 1
  Erewhon | 2020 | female | 70+   | 23       | 11         | 1`;

const shown = (controls) => Object.fromEntries(controls.map(({ caption, value }) => [caption, value]));

test('the preview shows the role of each column, the unit and what can be picked', () => {
  const { columns, settings } = previewTable(tableOf(TABLE, 'column 7=ignore'), 'prevalence');
  expect(shown(columns)).toEqual({
    'A: country': 'group',
    'B: year': 'year',
    'C: sex': 'sex',
    'D: age': 'age',
    'E: mild (%)': 'state',
    'F: severe (%)': 'state',
    'G: weight': 'ignore',
  });
  expect(shown(settings)).toMatchObject({ Country: 'all', Year: 'all', Sex: 'all', Unit: 'per cent' });
});

test('confirming what a control shows changes nothing', () => {
  const source = tableOf(TABLE, 'weight=ignore');
  const { grid, columns, settings } = previewTable(source, 'prevalence');
  for (const control of [...columns, ...settings]) {
    const corrections = withCorrection(source.corrections, control);
    expect([control.label, previewTable({ ...source, corrections }, 'prevalence').grid]).toEqual([
      control.label,
      grid,
    ]);
  }
});

test('corrections pick a country, a year, a sex, ages and states', () => {
  expect(
    tidyLines('prevalence', TABLE, 'Country=erewhon; year=2020; sex=women; ages=70+; states=severe'),
  ).toEqual(['able, severe', 'female 2020 70+ 0.89 0.11']);
});

test('corrections give a sex and a year to a table that has none', () => {
  expect(tidyLines('prevalence', 'age | disabled \n 60+ | 0.2', 'sex=male; year=2002')[1]).toBe(
    'male 2002 60+ 0.8 0.2',
  );
});

test('a pick that is not in the table offers those that are', () => {
  expect(problemOf('prevalence', TABLE, 'country=Atlantis')?.choices.map(({ value }) => value)).toEqual([
    'Utopia',
    'Erewhon',
  ]);
});

test('an unknown correction suggests the nearest', () => {
  expect(problemOf('prevalence', TABLE, 'untis=per cent')?.message).toMatch(/Did you mean "unit"/);
});

test('READ takes corrections as a range or as text, and READNOTES lists what was assumed', () => {
  const cells = cellsOf('age | severe \n 60+ | 45');
  const grid = callFunction('READ', cells, 'prevalence', [['unit', 'per 1,000']]);
  expect(grid[1]).toEqual(['both', 60, 60, true, 0.955, 0.045]);
  expect(callFunction('READ', cells, 'Prevalence', 'unit=per 1,000')).toEqual(grid);
  expect(callFunction('READNOTES', cells, 'prevalence', 'unit=%').join()).toMatch(/per cent.*remainder/);
});
