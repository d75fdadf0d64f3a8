import fc from 'fast-check';
import { bandLabel } from '../../../src/tables/series.ts';
import { ageFromDate, parseAge } from '../../../src/tables/text/ages.ts';

const SPELLINGS = {
  '60-64': [
    '60-64',
    '60–64',
    '60 — 64',
    '60 to 64',
    '60 to 64 years',
    'Y60-64',
    'Y60T64',
    'de 60 à 64 ans',
    '60 bis unter 65 Jahre',
    'De 60 a 64 años',
    '60 hingga 64 tahun',
    'Aged 60-64',
    'age_60_64',
    '[60,65)',
    'From 60 to 64 years',
    '60-64(a)',
    '..60 to 64 years',
    '60 - 64 years old',
    '60-<65',
  ],
  '85+': [
    '85+',
    '85 +',
    '85 and over',
    '85 years and older',
    '85 or more',
    'Y_GE85',
    '85 ans et plus',
    '85 ans ou plus',
    '85 Jahre und mehr',
    '85 und älter',
    '85 y más años',
    '85 tahun dan ke atas',
    '85_max',
    '>=85',
    '≥ 85',
    '85-199',
    '85plus',
    '85+ years',
    '85 & over',
  ],
  '0': [
    0,
    '0',
    'under 1',
    'Under 1 year',
    '<1',
    'Y_LT1',
    'unter 1 Jahr',
    "moins d'un an",
    'Less than 1 year',
    'Menos de 1 año',
  ],
  '0-4': ['00-04', 'under 5', 'Y_LT5', '4 and under'],
  '65': [65, '65 ', '65.0', 'Y65', '65 years', '65-Jährige', '65 ans', 'Age 65'],
};

test.each(Object.entries(SPELLINGS))('every spelling of %s is understood', (label, cells) => {
  const read = cells.map((cell) => [cell, parseAge(cell) && bandLabel(parseAge(cell))]);
  expect(read).toEqual(cells.map((cell) => [cell, label]));
});

test.each([
  [-1],
  [62.5],
  [131],
  [2016],
  [NaN],
  ['64-60'],
  ['under 0'],
  ['Total'],
  ['2016-17'],
  ['12.5'],
  ['1,000'],
  ['-5'],
  ['5%'],
  ['6 months'],
  [''],
  [true],
])('%p is no age', (cell) => expect(parseAge(cell)).toBeUndefined());

test('any text gives a valid band or none', () => {
  const piece = fc.constantFrom(
    ...'0 1 5 64 85 130 999 - – + < > = to and over under ans à Y_ GE LT ( ) [ , . / May Oct'.split(' '),
    ' ',
  );
  const text = fc.oneof(
    fc.array(piece, { maxLength: 7 }).map((pieces) => pieces.join('')),
    fc.string({ unit: 'binary' }),
  );
  const isValid = (band) =>
    !band ||
    (Number.isInteger(band.from) &&
      band.from >= 0 &&
      band.from <= band.to &&
      band.to <= 130 &&
      (!band.open || band.to === band.from));
  fc.assert(
    fc.property(text, (cell) => isValid(parseAge(cell)) && isValid(ageFromDate(cell))),
    { seed: 1, numRuns: 3000 },
  );
});
