import { blanksAsZeros, cellsOf, choicesOffered, problemOf, tidyLines } from '../../support/tables.ts';

describe('a population', () => {
  const read = (text, options?) => tidyLines('population', text, options);

  test('takes its year from dates, and its thousands separators from the other figures', () => {
    const text = `
      Bevölkerung, Tabelle 12411-0006
                 |                  | männlich | weiblich
      31.12.2019 | unter 1 Jahr     | '1.204   | 987
      31.12.2019 | 1-Jährige        | '1.310   | '1.290
      31.12.2019 | 2 Jahre und mehr | '90.100  | '95.400
      31.12.2019 | Insgesamt        | '92.614  | '97.677`;
    expect(read(text).slice(1, 5)).toEqual([
      'male 2019 0 1204',
      'male 2019 1 1310',
      'male 2019 2+ 90100',
      'female 2019 0 987',
    ]);
  });

  test('whose thousands separators Excel took for decimal points is refused', () => {
    expect(problemOf('population', 'age | count \n 80 | 1.204 \n 81 | 987')?.message).toMatch(
      /Data!B2.*separates thousands/,
    );
  });

  test('in thousands has years over sexes', () => {
    const text = `
            | 2015  |         | 2018  |
      Age   | Males | Females | Males | Females
      ESTIMATE ('000)
      0-64  | 10.5  | 11      | 12    | 13
      65+   | 2     | 3       | 4     | 1,005.5`;
    expect(read(text).at(-1)).toBe('female 2018 65+ 1005500');
    expect(read(blanksAsZeros(cellsOf(text)))).toEqual(read(text));
  });

  test('of about 2,000 infants is not taken for a header of years', () => {
    expect(read('age | male | female \n 0 | 2010 | 1990 \n 1 | 2050 | 2001')[1]).toBe('male 0 2010');
  });

  test('leaves out subtotals and people of unknown age', () => {
    const text =
      'age | count \n Under 10 | 30 \n 0-4 | 10 \n 5-9 | 20 \n 10+ | 70 \n 10-14 | 25 \n 15+ | 45 \n Not stated | 3 \n Median age | 14.2';
    expect(read(text).slice(1)).toEqual(['both 0-4 10', 'both 5-9 20', 'both 10-14 25', 'both 15+ 45']);
  });

  test.each([
    ['wide', 'age | healthy | disabled | total \n 65 | 90 | 10 | 100 \n 66 | 80 | 15 | 95'],
    [
      'long',
      'age | state | count \n 65 | healthy | 90 \n 65 | disabled | 10 \n 66 | healthy | 80 \n 66 | disabled | 15',
    ],
  ])('by state may be %s', (_, text) => {
    expect(read(text)).toEqual(['population, healthy, disabled', 'both 65 100 90 10', 'both 66 95 80 15']);
  });

  test('does not add up columns that may be countries', () => {
    expect(choicesOffered('population', 'age | Utopia | Erewhon \n 65 | 90 | 10')).toContain(
      'figures=Utopia',
    );
  });

  test('with a missing age or figure is refused', () => {
    expect(problemOf('population', 'age | count \n 60 | 5 \n 61 | 5 \n 63 | 5 \n 64 | 5')?.message).toMatch(
      /Data!A4.*62 is missing/,
    );
    expect(problemOf('population', 'age | count \n 60 | 5 \n 61+ | .')?.message).toMatch(/Data!B3/);
  });
});

describe('fertility', () => {
  const read = (text) => tidyLines('fertility', text).slice(1);
  const expected = ['female 15-24 0.05', 'female 25-34 0.12', 'female 35-44 0.03'];

  test.each([
    ['per woman', 'age | rate \n 15-24 | 0.05 \n 25-34 | 0.12 \n 35-44 | 0.03'],
    [
      'per 1,000 with no unit, among totals',
      'age | fertility rate \n tfr | 2 \n 15-24 | 50 \n 25-34 | 120 \n 35-44 | 30',
    ],
    [
      'from births and women',
      'age | births | female population \n 15-24 | 50 | 1000 \n 25-34 | 240 | 2000 \n 35-44 | 45 | 1500',
    ],
    [
      'from a total and its shares',
      'age | percent of tfr | tfr \n 15-24 | 25 | 2 \n 25-34 | 60 | 2 \n 35-44 | 15 | 2',
    ],
    [
      'with open ends',
      'Age of mother | Births per 1,000 women \n Under 25 | 50 \n 25-34 | 120 \n 35 and over | 30',
    ],
    ['at first ages', 'age | asfr \n 15 | 0.05 \n 25 | 0.12 \n 35 | 0.03'],
  ])('is read %s', (_, text) => {
    expect(read(text)).toEqual(expected);
  });
});

test('net migration may be negative', () => {
  expect(tidyLines('migration', 'age | male_thousands \n 0 | 1.5 \n 1 | −0.25').slice(1)).toEqual([
    'male 0 1500',
    'male 1 -250',
  ]);
});

describe('transitions', () => {
  const read = (text, options?) => tidyLines('transitions', text, options);
  const fault = (text) => problemOf('transitions', text)?.message;
  const expected = ['sex age from well ill dead', 'both 70 well 0.9 0.08 0.02', 'both 70 ill 0.1 0.7 0.2'];

  test.each([
    [
      'as matrices in per cent',
      'Age | From | well | ill | Dead \n 70 | ill | 10 | 70 | 20 \n 70 | well | 90 | 8 | 2 \n 70 | Dead | 0 | 0 | 100',
    ],
    [
      'with the age on the first row of each matrix',
      'Age | From | well | ill | dead \n 70 | well | 0.9 | 0.08 | 0.02 \n | ill | 0.1 | 0.7 | 0.2',
    ],
    [
      'with columns in another order, and remarks',
      'sex | age | from | dead | ill | well | remarks \n both | 70 | well | 0.02 | 0.08 | 0.9 | ok \n both | 70 | ill | 0.2 | 0.7 | 0.1 | thin',
    ],
    [
      'one move a row',
      'age | from | to | p \n 70 | well | ill | 0.08 \n 70 | well | dead | 0.02 \n 70 | ill | well | 0.1 \n 70 | ill | dead | 0.2',
    ],
    [
      'one move a column',
      'age | well to ill | well to dead | ill to well | ill to dead \n 70 | 0.08 | 0.02 | 0.1 | 0.2',
    ],
    [
      'with dead as the remainder',
      'age | from | well | ill \n 70 | well | 0.9 | 0.08 \n 70 | ill | 0.1 | 0.7',
    ],
  ])('are read %s', (_, text) => {
    expect(read(text)).toEqual(expected);
    expect(read(blanksAsZeros(cellsOf(text)))).toEqual(expected);
  });

  test('of several models need one to be picked', () => {
    const text =
      'model | age | from | alive | dead \n low | 70 | alive | 0.99 | 0.01 \n high | 70 | alive | 0.9 | 0.1';
    expect(choicesOffered('transitions', text)).toEqual(['model=low', 'model=high']);
    expect(read(text, 'model=high')[1]).toBe('both 70 alive 0.9 0.1');
  });

  test.each([
    ['a row that does not sum', 'male | 71 | ill | 0.1 | 0.6 | 0.2', /Data!D5.*sum to 0.9/],
    ['a negative probability', 'male | 71 | ill | -0.1 | 0.9 | 0.2', /Data!D5.*-0.1/],
    ['an unknown state', 'male | 71 | sick | 0.1 | 0.7 | 0.2', /row 5.*"sick"/],
    ['a missing row', '', /row 4.*age 71 has no row from "ill"/],
    ['a repeated row', 'male | 71 | well | 0.9 | 0.08 | 0.02', /Data!B5.*appears twice/],
  ])('with %s are refused', (_, row, message) => {
    const text = `sex | age | from | well | ill | dead
      male | 70 | well | 0.9 | 0.08 | 0.02
      male | 70 | ill  | 0.1 | 0.7  | 0.2
      male | 71 | well | 0.9 | 0.08 | 0.02
      ${row}`;
    expect(fault(text)).toMatch(message);
  });
});
