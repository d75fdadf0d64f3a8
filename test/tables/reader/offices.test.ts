import { blanksAsZeros, cellsOf, tidyLines } from '../../support/tables.ts';

// The habits of various publishers, with made-up figures. Each gives its header, first row and last row.
const TABLES = [
  [
    'an outline, with states under ages under sexes',
    'prevalence',
    `
    Label              | Estimate
    Total:             | 2,000
    Male:              | 1,000
    65 to 74 years:    | 600
    With a disability  | 150
    No disability      | 450
    75 years and over: | 400
    With a disability  | 180
    No disability      | 220
    Female:            | 1,000
    65 to 74 years:    | 500
    With a disability  | 110
    No disability      | 390
    75 years and over: | 500
    With a disability  | 240
    No disability      | 260`,
    ['No disability, With a disability, sample size', 'male 65-74 0.75 0.25 600', 'female 75+ 0.52 0.48 500'],
  ],
  [
    'settings above the table, and a column of flags after each age',
    'prevalence',
    `
    Unit of measure | | Percentage
    Sex             | | Males

    AGE (Labels)    | From 65 to 74 years | | From 75 to 84 years | | 85 years or over |
    GEO (Labels)
    Utopia          | 10 | | 15 | u | 30 |
    Erewhon         | 12 | | 21 |   | 44 | b`,
    ['able, disabled', 'male Utopia 65-74 0.9 0.1', 'male Erewhon 85+ 0.56 0.44'],
  ],
  [
    'countries across, which are no states',
    'prevalence',
    'Age | France | Espagne \n 65-74 | 0.1 | 0.2 \n 75+ | 0.3 | 0.4',
    ['able, disabled', 'both France 65-74 0.9 0.1', 'both Espagne 75+ 0.6 0.4'],
  ],
  [
    'subtotals among the states',
    'prevalence',
    `
    Age   | Limited a lot | Limited a little | Limited a little or a lot | Not limited | All categories
    60-69 | 3000          | 3600             | 6600                      | 13400       | 20000
    70+   | 3000          | 1500             | 4500                      | 500         | 5000`,
    [
      'Not limited, Limited a little, Limited a lot, sample size',
      'both 60-69 0.67 0.18 0.15 20000',
      'both 70+ 0.1 0.3 0.6 5000',
    ],
  ],
  [
    'a state that names the one it includes',
    'prevalence',
    'Age | Mild % | Moderate or severe % | Severe % \n 60-69 | 10 | 9 | 4 \n 70+ | 20 | 19 | 8',
    ['able, Mild, Moderate, Severe', 'both 60-69 0.81 0.1 0.05 0.04', 'both 70+ 0.61 0.2 0.11 0.08'],
  ],
  [
    '"of which"',
    'prevalence',
    'Age | With disability (%) | of which severe (%) \n 60-69 | 20 | 4 \n 70+ | 40 | 8',
    ['able, other disability, of which severe', 'both 60-69 0.8 0.16 0.04', 'both 70+ 0.6 0.32 0.08'],
  ],
  [
    'standard errors in brackets',
    'prevalence',
    'Age | Disabled (%) | SE \n 60-69 | 20 | (2.0) \n 70+ | 50 | (5.0)',
    ['able, Disabled, sample size', 'both 60-69 0.8 0.2 400', 'both 70+ 0.5 0.5 100'],
  ],
  [
    'a stray line in the middle of one sex',
    'prevalence',
    'Age | Disabled \n Males \n 60-69 | 0.1 \n Oldest old \n 70+ | 0.3',
    ['able, Disabled', 'male 60-69 0.9 0.1', 'male 70+ 0.7 0.3'],
  ],
  [
    'a database export with codes and constant columns',
    'mortality',
    `
    REF_DATE  | GEO    | Age group | Sex   | Element                                   | UOM_ID | VECTOR | VALUE  | STATUS | DECIMALS
    2018/2020 | Utopia | 0 years   | Males | Number of survivors at age x (lx)         | 223    | v1     | 100000 |        | 0
    2018/2020 | Utopia | 0 years   | Males | Death probability (qx)                    | 223    | v2     | 0.0048 |        | 5
    2018/2020 | Utopia | 0 years   | Males | Margin of error of the death probability  | 223    | v3     | 0.0002 |        | 5
    2018/2020 | Utopia | 1 year    | Males | Number of survivors at age x (lx)         | 223    | v4     | 99520  |        | 0
    2018/2020 | Utopia | 1 year    | Males | Death probability (qx)                    | 223    | v5     | 0.0003 | E      | 5`,
    ['qx', 'male 2019 0 0.0048', 'male 2019 1 0.0003'],
  ],
  [
    'headings that mention age x, and spaces between thousands',
    'mortality',
    `
    Sterbetafel, männlich
    Vollendetes Alter | Sterbewahrscheinlichkeit | Überlebende im Alter x
    0                 | 0,00329                  | 100 000
    1                 | 0,00024                  | 99 671`,
    ['qx', 'male 0 0.00329', 'male 1 0.00024'],
  ],
  [
    'deaths per 100,000',
    'mortality',
    'Age | Deaths per 100,000 \n 60-64 | 810 \n 65-69 | 1220',
    ['mx', 'both 60-64 0.0081', 'both 65-69 0.0122'],
  ],
  [
    'ages across after columns of codes',
    'population',
    `
    Male population by five-year age group (thousands)
    Index | Region  | Location code | Year | 0-4   | 5-9   | 10+
    1     | Utopia  | 458           | 2020 | 1 340 | 1 300 | 14 000
    2     | Erewhon | 764           | 2020 | 1 800 | 2 000 | 31 000`,
    ['population', 'male 2020 Utopia 0-4 1340000', 'male 2020 Erewhon 10+ 31000000'],
  ],
  [
    'headings in two languages',
    'population',
    `
    Jadual 1: Penduduk mengikut umur dan jantina
                  |        |        | ('000)
    Kumpulan umur | Jumlah | Lelaki | Perempuan
    Age group     | Total  | Male   | Female
    0 - 4         | 20     | 11     | 9
    5 +           | 80     | 41     | 39`,
    ['population', 'male 0-4 11000', 'both 5+ 80000'],
  ],
  [
    'years of birth beside the ages',
    'population',
    `
    Année de naissance | Âge révolu | Nombre d'hommes | Nombre de femmes | Ensemble
    2022               | 0          | 350             | 340              | 690
    2021               | 1          | 360             | 345              | 705
    2020 ou avant      | 2 ou plus  | 5 000           | 25 000           | 30 000`,
    ['population', 'male 0 350', 'both 2+ 30000'],
  ],
  [
    'a title and a note that only seem to give a sex or a unit',
    'population',
    'Ministry of Women \n A register of 1.2 million people \n Age | Count \n 0-64 | 9000 \n 65+ | 2000 \n Rounded to the nearest thousand',
    ['population', 'both 0-64 9000', 'both 65+ 2000'],
  ],
  [
    'dates in words',
    'population',
    'Edad | Periodo | Total \n 0 años | 1 de enero de 2022 | 172 \n 0 años | 1 de enero de 2021 | 175',
    ['population', 'both 2021 0 175', 'both 2022 0 172'],
  ],
];

test.each(TABLES)('%s', (_, kind, text, expected) => {
  for (const cells of [cellsOf(text), blanksAsZeros(cellsOf(text))]) {
    const lines = tidyLines(kind, cells);
    expect([lines[0], lines[1], lines.at(-1)]).toEqual(expected);
  }
});
