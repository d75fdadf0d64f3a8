import { blanksAsZeros, cellsOf, choicesOffered, problemOf, tidyLines } from '../../support/tables.ts';

const read = (text, options?) => tidyLines('mortality', text, options);
const fault = (text, options?) => problemOf('mortality', text, options)?.message;
const choices = (text, options?) => choicesOffered('mortality', text, options);

describe('a life table', () => {
  const expected = ['qx', 'male 60 0.01', 'male 61 0.011', 'female 60 0.006', 'female 61 0.007'];

  test.each([
    [
      'with a table for each sex',
      `
      Males |         |       |        |      | | Females
      age   | mx      | qx    | lx     | ex   | | age     | mx      | qx    | lx     | ex
      60    | 0.01005 | 0.01  | 100000 | 21.2 | | 60      | 0.00602 | 0.006 | 100000 | 24.9
      61    | 0.01106 | 0.011 | 99000  | 20.4 | | 61      | 0.00702 | 0.007 | 99400  | 24.1`,
    ],
    [
      'per 100,000 by its title',
      `
      Quotient de mortalité pour 100 000 survivants
          | Sexe masculin |           | Sexe féminin |
      Âge
          | S(x)          | Q(x, x+1) | S(x)         | Q(x, x+1)
      '60 | 90 000        | 1 000     | 95 000       | 600
      '61 | 89 100        | 1 100     | 94 430       | 700`,
    ],
    ['per 1,000 by its headings', 'x | 1000qx male | 1000qx female \n 60 | 10 | 6 \n 61 | 11 | 7'],
    [
      'with intervals of age',
      `
      Sex    | Age (years) | Probability of dying between ages x and x + 1 | Number surviving to age x
      Male   | 60–61       | 0.01  | 90,000
      Male   | 61–62       | 0.011 | 89,100
      Female | 60–61       | 0.006 | 95,000
      Female | 61–62       | 0.007 | 94,430`,
    ],
    [
      'with one measure a row',
      `
      Element | Sex | Age | Value
      q(x)    | M   | 60  | 0.01
      q(x)    | M   | 61  | 0.011
      e(x)    | M   | 60  | 21.2
      e(x)    | M   | 61  | 20.4
      q(x)    | F   | 60  | 0.006
      q(x)    | F   | 61  | 0.007`,
    ],
    [
      'with ages across',
      'Probability of death \n Age | 60 | 61 \n Men | 0.01 | 0.011 \n Women | 0.006 | 0.007',
    ],
    [
      'continued in a second pair of columns',
      'Age | qx male | qx female | Age | qx male | qx female \n 60 | 0.01 | 0.006 | 61 | 0.011 | 0.007',
    ],
  ])('is read %s', (_, text) => {
    expect(read(text)).toEqual(expected);
    expect(read(blanksAsZeros(cellsOf(text)))).toEqual(expected);
  });

  test('does not take Lx for lx', () => {
    expect(read('age | Lx | lx \n 0 | 99600 | 100000 \n 1 | 99400 | 99500')).toEqual([
      'lx',
      'both 0 100000',
      'both 1 99500',
    ]);
  });

  test('with an open last band gives mx, as its qx of 1 says nothing', () => {
    expect(read('age | mx | qx \n 84 | 0.1 | 0.095 \n 85+ | 0.2 | 1')).toEqual([
      'mx',
      'both 84 0.1',
      'both 85+ 0.2',
    ]);
  });
});

test('deaths and exposure give mx, and no exposure gives no rate', () => {
  expect(read('age | deaths | exposure \n 108 | 3 | 2 \n 109 | 0 | 0')).toEqual([
    'mx, exposure',
    'both 108 1.5 2',
    'both 109 n/a 0',
  ]);
});

test('years may run across, and a missing rate stays missing', () => {
  const text =
    'Death rates, females \n | 2010 | 2011 \n 0 | 0.004 | : \n 1 | 0.0003 | 0.0002 \n 2 | 0.0002 | 0.0001';
  const expected = ['female 2010 0 0.004', 'female 2011 0 n/a'];
  expect(read(text)).toEqual(expect.arrayContaining(expected));
  expect(read(blanksAsZeros(cellsOf(text)))).toEqual(read(text));
});

test('years may run down with ages across', () => {
  const text =
    'Central death rates \n Year | 0 | 1 | 2 \n 2010 | 0.004 | 0.0003 | 0.0002 \n 2011 | 0.003 | 0.0002 | 0.0001';
  expect(read(text).slice(1, 5)).toEqual([
    'both 2010 0 0.004',
    'both 2010 1 0.0003',
    'both 2010 2 0.0002',
    'both 2011 0 0.003',
  ]);
});

describe('first ages alone', () => {
  test('are abridged bands when they go 0, 1, 5', () => {
    expect(read('age | mx \n 0 | 0.01 \n 1 | 0.001 \n 5 | 0.0005 \n 10 | 0.02').slice(1)).toEqual([
      'both 0 0.01',
      'both 1-4 0.001',
      'both 5-9 0.0005',
      'both 10+ 0.02',
    ]);
  });

  test('are scattered ages when irregular, or when a qx has the size of one year', () => {
    expect(read('age | qx \n 18 | 0.001 \n 20 | 0.002 \n 30 | 0.003')[2]).toBe('both 20 0.002');
    expect(read('age | qx \n 60 | 0.01 \n 65 | 0.016 \n 70 | 0.025 \n 75 | 0.04')[2]).toBe('both 65 0.016');
  });

  test('are queried when a qx could cover five years, unless it is headed so', () => {
    const rows = '\n 60 | 0.05 \n 65 | 0.08 \n 70 | 0.12 \n 75 | 0.19';
    expect(choices(`age | qx ${rows}`)).toEqual(['age labels=exact', 'age labels=first of band']);
    expect(read(`age | 5qx ${rows}`).slice(2)).toEqual([
      'both 65-69 0.08',
      'both 70-74 0.12',
      'both 75-79 0.19',
    ]);
  });
});

describe('where a table is ambiguous', () => {
  test('rates with no name are not assumed to be qx', () => {
    const table = 'age | male | female \n 60 | 0.01 | 0.006 \n 61 | 0.011 | 0.007';
    expect(choices(table)).toEqual(['measure=qx', 'measure=mx', 'measure=lx']);
    expect(read(table, 'measure=mx').slice(0, 2)).toEqual(['mx', 'male 60 0.01']);
  });

  test('rates with no unit get a choice, the likeliest first', () => {
    expect(choices('age | qx \n 60 | 9 \n 61 | 10 \n 62 | 11')[0]).toBe('unit=per 1,000');
  });

  test("one year's qx for a band can be turned into the band's", () => {
    const table = 'age | qx \n 60-64 | 0.01 \n 65-69 | 0.015';
    expect(choices(table)).toEqual(['measure=one-year qx', 'measure=qx']);
    expect(read(table, 'measure=one-year qx')[1]).toBe('both 60-64 0.0490099501');
  });

  test('countries side by side can be picked or kept as groups', () => {
    const table = 'Death rates \n age | Utopia | Erewhon \n 60 | 0.01 | 0.02 \n 61 | 0.011 | 0.021';
    expect(read(table, 'figures=Erewhon')[1]).toBe('both 60 0.02');
    expect(read(table, 'figures=each a group')[3]).toBe('both Erewhon 60 0.02');
  });

  test('a number with two readings needs the decimal mark', () => {
    const table = 'age | qx per 1000 \n 30 | 1,234 \n 31 | 1,301';
    expect(choices(table)).toEqual(['decimal=point', 'decimal=comma']);
    expect(read(table, 'decimal=comma')[1]).toBe('both 30 0.001234');
  });
});

test.each([
  [
    'a probability above 1',
    'age | qx \n 60 | 0.01 \n 61 | 1.2 \n 62 | 0.012',
    /Data!B3.*1.2; expected a probability from 0 to 1/,
  ],
  ['a negative rate', 'age | mx \n 60 | 0.01 \n 61 | -0.01', /Data!B3.*-0.01/],
  ['survivors that rise', 'age | lx \n 60 | 900 \n 61 | 910', /Data!B3.*910; expected no more survivors/],
  ['a missing band', 'age | mx \n 60-64 | 0.01 \n 70-74 | 0.03', /Data!A3.*65-69 is missing/],
  ['no measure of mortality', 'age | ex \n 60 | 21 \n 61 | 20', /found "ex"; expected a column of qx/],
])('%s is refused', (_, table, message) => {
  expect(fault(table)).toMatch(message);
});
