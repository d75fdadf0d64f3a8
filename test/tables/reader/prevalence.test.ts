import { readPrevalence } from '../../../src/tables/read.ts';
import { prevalenceGrid } from '../../../src/tables/write.ts';
import {
  blanksAsZeros,
  cellsOf,
  choicesOffered,
  problemOf,
  tableOf,
  tidyLines,
} from '../../support/tables.ts';

const read = (text, options?) => tidyLines('prevalence', text, options);
const fault = (text, options?) => problemOf('prevalence', text, options)?.message;
const choices = (text, options?) => choicesOffered('prevalence', text, options);
const firstBand = (text) => readPrevalence(tableOf(text)).series[0].bands[0];

describe('counts', () => {
  test('give shares and the sample size', () => {
    expect(read('age | able | disabled \n 60-69 | 360 | 40 \n 70+ | 150 | 100')).toEqual([
      'able, disabled, sample size',
      'both 60-69 0.9 0.1 400',
      'both 70+ 0.6 0.4 250',
    ]);
  });

  test('near 100 a row are still counts', () => {
    expect(read('age | able | disabled \n 60-69 | 90 | 10 \n 70-79 | 91 | 39 \n 80+ | 30 | 30')[2]).toBe(
      'both 70-79 0.7 0.3 130',
    );
  });

  test('leave the able as the remainder of a total', () => {
    expect(read('age | disabled | total \n 60-69 | 40 | 400 \n 70+ | 100 | 250')[2]).toBe(
      'both 70+ 0.6 0.4 250',
    );
  });

  test('in thousands are a population and not a sample', () => {
    expect(
      read("Estimate ('000) \n age | mild | severe | population \n 60-69 | 4 | 1 | 50 \n 70+ | 6 | 3 | 30"),
    ).toEqual([
      'able, mild, severe, population',
      'both 60-69 0.9 0.08 0.02 50000',
      'both 70+ 0.7 0.2 0.1 30000',
    ]);
  });

  test('with no total are refused', () => {
    expect(fault('age | number disabled \n 60-69 | 4000 \n 70+ | 9000')).toMatch(/Data!B2.*no total/);
  });

  test('beside rates give way to the rates', () => {
    const table =
      '| Mild | | Severe | | \n Age | n | % | n | % | Sample size \n 60-69 | 41 | 10 | 19 | 5 | 400 \n 70+ | 52 | 20 | 24 | 10 | 250';
    expect(read(table)[1]).toBe('both 60-69 0.85 0.1 0.05 400');
  });
});

describe('precision', () => {
  // 20% of 1,000 people has a standard error of 1.2649 points, and 95% limits 2.479 either side.
  test.each([
    ['limits in two columns', 'age | disabled % | lower | upper \n 60+ | 20 | 17.521 | 22.479'],
    ['a merged heading over the limits', 'age | disabled % | 95% CI | \n 60+ | 20 | 17.521 | 22.479'],
    ['an interval as text', 'age | disabled % | 95% CI \n 60+ | 20 | 17.521–22.479'],
    ['an interval in the cell', 'age | disabled % \n 60+ | 20 (17.521, 22.479)'],
    ['90% limits', 'age | disabled % | 90% CI \n 60+ | 20 | (17.9194-22.0806)'],
    ['a standard error', 'age | disabled % | SE \n 60+ | 20 | 1.2649'],
    ['a relative standard error', 'age | disabled % | RSE (%) \n 60+ | 20 | 6.3246'],
    ['a margin of error', 'age | disabled % | Margin of error \n 60+ | 20 | ±2.479'],
    ['a column N', 'age | disabled % | N \n 60+ | 20 | 1000'],
  ])('%s gives the sample size', (_, table) => {
    expect(firstBand(table)).toMatchObject({ shares: [0.8, 0.2], sampleSize: 1000 });
  });
});

describe('where a table is ambiguous', () => {
  test('figures with no unit and no able state get a choice of units', () => {
    const table = 'age | severe \n 60-69 | 12 \n 70+ | 45';
    expect(choices(table)).toEqual(expect.arrayContaining(['unit=per cent', 'unit=per 1,000']));
    expect(read(table, 'unit=per 1000')[2]).toBe('both 70+ 0.955 0.045');
  });

  test('a heading in per cent over figures below 1 is queried', () => {
    expect(choices('age | severe (%) \n 60-69 | 0.12 \n 70+ | 0.45')).toEqual([
      'unit=proportion',
      'unit=per cent',
    ]);
  });

  test('"disabled" beside "severely disabled" may or may not include it', () => {
    const table = 'age | disabled | severely disabled \n 60-69 | 0.2 | 0.05 \n 70+ | 0.4 | 0.15';
    expect(choices(table)).toEqual(['nested=yes', 'nested=no']);
    expect(read(table, 'nested=yes')[1]).toBe('both 60-69 0.8 0.15 0.05');
    expect(read(table, 'nested=no')[1]).toBe('both 60-69 0.75 0.2 0.05');
  });

  test('an able state settles whether states are nested', () => {
    expect(read('age | able | disabled | severe \n 60-69 | 80 | 20 | 5 \n 70+ | 60 | 40 | 15')[1]).toBe(
      'both 60-69 0.8 0.15 0.05',
    );
  });

  test('two blocks with no sexes are not merged', () => {
    const table = 'age | disabled \n 60-69 | 0.1 \n 70+ | 0.3 \n \n 60-69 | 0.2 \n 70+ | 0.4';
    expect(choices(table)).toContain('rows 5-6=female');
    expect(read(table, 'rows 2-3=male; rows 5-6=female').slice(2, 4)).toEqual([
      'male 70+ 0.7 0.3',
      'female 60-69 0.8 0.2',
    ]);
  });

  test('sexes coded 0 and 1 need to be told apart', () => {
    const table = 'sex | age | disabled \n 0 | 60+ | 0.1 \n 1 | 60+ | 0.2';
    expect(choices(table)).toEqual(['male=0', 'male=1']);
    expect(read(table, 'male=1').slice(1)).toEqual(['male 60+ 0.8 0.2', 'female 60+ 0.9 0.1']);
  });

  test('labels that may be states or groups are queried', () => {
    const table = 'age | kind | value \n 60+ | A | 0.7 \n 60+ | B | 0.3';
    expect(choices(table)).toEqual(['column 2=names', 'column 2=group']);
    expect(read(table, 'column 2=names')).toEqual(['A, B', 'both 60+ 0.7 0.3']);
  });

  test('a suppressed figure is neither guessed nor dropped', () => {
    const table = 'age | mild | severe \n 50-59 | 0.1 | n.p. \n 60-69 | 0.2 | 0.05 \n 70+ | 0.3 | 0.1';
    expect(fault(table)).toMatch(/Data!C2.*"n.p."/);
    expect(read(table, 'missing=zero')[1]).toBe('both 50-59 0.9 0.1 0');
    expect(read(table, 'missing=skip')[1]).toBe('both 60-69 0.75 0.2 0.05');
  });
});

describe('bad input names the cell and the cause', () => {
  const table = (row) =>
    `age | able | mild | severe \n 50-59 | 90 | 8 | 2 \n ${row} \n 70-79 | 70 | 20 | 10 \n 80+ | 50 | 30 | 20`;

  test.each([
    ['a row that does not sum', '60-69 | 80 | 10 | 5', /Data!B3.*sum to 95; expected 100/],
    ['overlapping bands', '58-69 | 80 | 15 | 5', /Data!A3.*58-69 overlaps 50-59/],
    ['a repeated band', '50-59 | 80 | 15 | 5', /Data!A3.*50-59 appears twice/],
    ['a missing band', '', /Data!A4.*60-69 is missing/],
    ['a negative rate', '60-69 | 90 | 15 | -5', /Data!D3.*found -5/],
    ['a rate above the whole', '60-69 | 80 | 150 | 5', /Data!C3.*found 150/],
    ['text among numbers', '60-69 | 80 | about 15 | 5', /Data!C3.*"about 15"; expected a number/],
    ["one of Excel's errors", '60-69 | 80 | #DIV/0! | 5', /Data!C3.*"#DIV\/0!"/],
    ['a blank among numbers', '60-69 | 80 | | 5', /Data!C3.*a blank/],
    ['an age that is none', 'sixties | 80 | 15 | 5', /Data!A3.*"sixties"; expected an age/],
    ['a band the wrong way round', '69-60 | 80 | 15 | 5', /Data!A3.*"69-60"/],
    ['a row with no age', '| 80 | 15 | 5', /Data!A3.*a blank; expected an age/],
  ])('%s', (_, row, message) => {
    expect(fault(table(row))).toMatch(message);
  });

  test('a first or last row whose age is not understood is not dropped', () => {
    expect(fault('age | disabled \n 60-69 | 0.1 \n 70-79 | 0.2 \n 80 og derover | 0.4')).toMatch(/Data!A4/);
    expect(fault('age | disabled \n sixties | 0.1 \n 70-79 | 0.2 \n 80+ | 0.4')).toMatch(/Data!A2/);
  });

  test('one proportion typed as per cent does not change the unit', () => {
    expect(fault('age | mild | severe \n 60-69 | 0.1 | 0.02 \n 70-79 | 0.2 | 0.1 \n 80+ | 30 | 0.2')).toMatch(
      /Data!B4/,
    );
  });

  test('a misspelt sex', () => {
    expect(fault('sex | age | disabled \n male | 60+ | 0.1 \n femal | 60+ | 0.2')).toMatch(
      /Data!A3.*"femal"/,
    );
  });

  test('a severe state larger than the state that includes it', () => {
    expect(fault('age | any disability | severe \n 60-69 | 0.2 | 0.05 \n 70+ | 0.3 | 0.4')).toMatch(
      /Data!B3.*less than/,
    );
  });

  test('more than ten levels', () => {
    const levels = Array.from({ length: 11 }, (_, level) => level + 1);
    expect(
      fault([
        ['age', ...levels.map((level) => `level ${level}`)],
        ['60+', ...levels.map(() => 0.01)],
      ]),
    ).toMatch(/at most 10/);
  });
});

describe('ages', () => {
  test.each([
    ['day and month', 43594, 43752],
    ['month and day', 43713, 41913],
    ['text', '9-May', 'Oct-14'],
  ])('that Excel turned into dates are restored from %s', (_, first, second) => {
    const table = `age | disabled \n 0-4 | 0.01 \n ${first} | 0.02 \n ${second} | 0.03 \n 15+ | 0.04`;
    expect(read(table).slice(2, 4)).toEqual(['both 5-9 0.98 0.02', 'both 10-14 0.97 0.03']);
  });

  test('keep age 0 with no disabled, even among zeros for blanks', () => {
    const cells = blanksAsZeros(
      cellsOf('Title \n \n age | disabled \n 0 | 0 \n 1 | 0.1 \n 2 | 0.2 \n \n Source: none'),
    );
    expect(read(cells).slice(1)).toEqual(['both 0 1 0', 'both 1 0.9 0.1', 'both 2 0.8 0.2']);
  });

  test('query a hole among first ages', () => {
    expect(fault('age | disabled \n 60 | 0.1 \n 65 | 0.2 \n 75 | 0.3 \n 80 | 0.4')).toMatch(
      /Data!A4.*70 seems to be missing/,
    );
  });
});

test("a tidy table keeps the user's state names, order and figures exactly", () => {
  const band = {
    from: 60,
    to: 64,
    open: false,
    shares: [0.1 + 0.2, 0.3, 0.15, 0.25 - 2 ** -54],
    sampleSize: 12.5,
  };
  const series = [{ sex: 'female', year: 2020, group: 'Isle of Man', bands: [band] }];
  const table = { states: ['F', 'severe 2020 (%)', 'any disability', 'total'], series, notes: [] };
  expect(readPrevalence(tableOf(prevalenceGrid(table)))).toEqual(table);
});
