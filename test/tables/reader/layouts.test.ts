import { blanksAsZeros, cellsOf, tidyLines } from '../../support/tables.ts';

// Made-up figures. Every table here holds the same ones.
const EXPECTED = [
  'male 65-74 0.8 0.15 0.05',
  'male 75-84 0.6 0.25 0.15',
  'male 85+ 0.3 0.4 0.3',
  'female 65-74 0.78 0.16 0.06',
  'female 75-84 0.55 0.27 0.18',
  'female 85+ 0.2 0.42 0.38',
];

const LAYOUTS = {
  'a clean table': `
    sex    | age   | able | mild | severe
    male   | 65-74 | 0.8  | 0.15 | 0.05
    male   | 75-84 | 0.6  | 0.25 | 0.15
    male   | 85+   | 0.3  | 0.4  | 0.3
    female | 65-74 | 0.78 | 0.16 | 0.06
    female | 75-84 | 0.55 | 0.27 | 0.18
    female | 85+   | 0.2  | 0.42 | 0.38`,
  'titles, notes, blank rows and blank columns': `
    | Office of Figures
    | Table 12411-0006: men and women aged 65 and over, 2021
    | Released | 2022-03-01

    | Sex   | Age group   | | Able | Mild(a) | Severe

    | Men   | 65 to 74    | | 80   | 15      | 5
    | Men   | 75 to 84    | | 60   | 25      | 15

    | Men   | 85 and over | | 30   | 40      | 30
    | Women | 65 to 74    | | 78   | 16      | 6
    | Women | 75 to 84    | | 55   | 27      | 18
    | Women | 85 and over | | 20   | 42      | 38

    | (a) 18% of women aged 75-84 need help.
    |       | 1           | | Excludes people living abroad
    | Source: a survey of 12,000 people.`,
  'sexes side by side under merged headings': `
          | Males |      |        | Females |      |
    Age   | Able  | Mild | Severe | Able    | Mild | Severe
    65-74 | 80    | 15   | 5      | 78      | 16   | 6
    75-84 | 60    | 25   | 15     | 55      | 27   | 18
    85+   | 30    | 40   | 30     | 20      | 42   | 38`,
  'headings centred over their columns without merging': `
          |      | Males |        |      | Females |
    Age   | Able | Mild  | Severe | Able | Mild    | Severe
    65-74 | 80   | 15    | 5      | 78   | 16      | 6
    75-84 | 60   | 25    | 15     | 55   | 27      | 18
    85+   | 30   | 40    | 30     | 20   | 42      | 38`,
  'sexes under states, with a row of units and numbered columns': `
    Age   | Able |    | Mild |    | Severe |
          | M    | F  | M    | F  | M      | F
          | %    | %  | %    | %  | %      | %
    1     | 2    | 3  | 4    | 5  | 6      | 7
    65-74 | 80   | 78 | 15   | 16 | 5      | 6
    75-84 | 60   | 55 | 25   | 27 | 15     | 18
    85+   | 30   | 20 | 40   | 42 | 30     | 38`,
  'sex and unit inside the headings': `
    age_group | age_start | mild_m_pct | severe_m_pct | mild_f_pct | severe_f_pct
    65-74     | 65        | 15         | 5            | 16         | 6
    75-84     | 75        | 25         | 15           | 27         | 18
    85+       | 85        | 40         | 30           | 42         | 38`,
  'sexes stacked under headings, with totals': `
    Age      | Able    | Mild | Severe | Total
    Males
    65-74    | 80      | 15   | 5      | 100
    75-84    | 60      | 25   | 15     | 100
    85+      | 30      | 40   | 30     | 100
    All ages | 68      | 21   | 11     | 100
             | Females
    Total    | 61      | 24   | 15     | 100
    65-74    | 78      | 16   | 6      | 100
    75-84    | 55      | 27   | 18     | 100
    85+      | 20      | 42   | 38     | 100`,
  'sexes heading their ages with a total beside them': `
    Sex and age | Able | Mild | Severe
    Men         | 68   | 21   | 11
    65-74       | 80   | 15   | 5
    75-84       | 60   | 25   | 15
    85+         | 30   | 40   | 30
    Women       | 61   | 24   | 15
    65-74       | 78   | 16   | 6
    75-84       | 55   | 27   | 18
    85+         | 20   | 42   | 38`,
  'one table under another, with its columns in another order': `
    Table 1: Males
    Age   | Able   | Mild | Severe
    65-74 | 80     | 15   | 5
    75-84 | 60     | 25   | 15
    85+   | 30     | 40   | 30
    Source: made up

    Table 2: Females
    Age   | Severe | Mild | Able
    65-74 | 6      | 16   | 78
    75-84 | 18     | 27   | 55
    85+   | 38     | 42   | 20`,
  'the sex in the corner of each header': `
    Males   | Able | Mild | Severe
    65-74   | 80   | 15   | 5
    75-84   | 60   | 25   | 15
    85+     | 30   | 40   | 30
    Females | Able | Mild | Severe
    65-74   | 78   | 16   | 6
    75-84   | 55   | 27   | 18
    85+     | 20   | 42   | 38`,
  'one table beside another': `
    Males |      |      |        | | Females
    Age   | Able | Mild | Severe | | Age     | Able | Mild | Severe
    65-74 | 80   | 15   | 5      | | 65-74   | 78   | 16   | 6
    75-84 | 60   | 25   | 15     | | 75-84   | 55   | 27   | 18
    85+   | 30   | 40   | 30     | | 85+     | 20   | 42   | 38`,
  'French, with the sex on the first row of its block and decimal commas': `
           |                | Aucune | Légère | Sévère
    Hommes | de 65 à 74 ans | 80,0   | 15,0   | 5,0
           | de 75 à 84 ans | 60,0   | 25,0   | 15,0
           | 85 ans et plus | 30,0   | 40,0   | 30,0
    Femmes | Ensemble       | 61,0   | 24,0   | 15,0
           | de 65 à 74 ans | 78,0   | 16,0   | 6,0
           | de 75 à 84 ans | 55,0   | 27,0   | 18,0
           | 85 ans et plus | 20,0   | 42,0   | 38,0`,
  'Malay, with first ages alone and figures per 1,000': `
    Jantina   | Umur | Tiada | Ringan | Teruk
    Lelaki    | 65   | 800   | 150    | 50
    Lelaki    | 75   | 600   | 250    | 150
    Lelaki    | 85   | 300   | 400    | 300
    Perempuan | 65   | 780   | 160    | 60
    Perempuan | 75   | 550   | 270    | 180
    Perempuan | 85   | 200   | 420    | 380`,
  'ages across': `
    Disability, per cent
          |        | Age group
    Sex   | State  | All ages | 65-74 | 75-84 | 85+
    Men   | Able   | 68       | 80    | 60    | 30
          | Mild   | 21       | 15    | 25    | 40
          | Severe | 11       | 5     | 15    | 30
    Women | Able   | 61       | 78    | 55    | 20
          | Mild   | 24       | 16    | 27    | 42
          | Severe | 15       | 6     | 18    | 38

    Source: made up`,
  'ages across, with each sex on a row of its own': `
    Prevalence (%)
           | 65-74 | 75-84 | 85+
    Males
    Mild   | 15    | 25    | 40
    Severe | 5     | 15    | 30
    Females
    Mild   | 16    | 27    | 42
    Severe | 6     | 18    | 38`,
  'ages across, in one table under another': `
    Males
    Age    | 65-74 | 75-84 | 85+
    Able   | 80    | 60    | 30
    Mild   | 15    | 25    | 40
    Severe | 5     | 15    | 30

    Females
    Age    | 65-74 | 75-84 | 85+
    Able   | 78    | 55    | 20
    Mild   | 16    | 27    | 42
    Severe | 6     | 18    | 38`,
  'ages across under the sexes': `
           | Men   |       |     | Women |       |
           | 65-74 | 75-84 | 85+ | 65-74 | 75-84 | 85+
    Able   | 80    | 60    | 30  | 78    | 55    | 20
    Mild   | 15    | 25    | 40  | 16    | 27    | 42
    Severe | 5     | 15    | 30  | 6     | 18    | 38`,
  'a long table with codes and flags, as Eurostat gives it': `
    freq | unit | lev_limit | sex | age    | geo | OBS_VALUE | OBS_FLAG
    A    | PC   | SEV       | F   | Y_GE85 | XX  | 38        | u
    A    | PC   | SEV       | F   | Y65-74 | XX  | 6
    A    | PC   | SEV       | F   | Y75-84 | XX  | 18
    A    | PC   | SEV       | F   | Y_GE65 | XX  | 15
    A    | PC   | SEV       | M   | Y65-74 | XX  | 5
    A    | PC   | SEV       | M   | Y75-84 | XX  | 15
    A    | PC   | SEV       | M   | Y_GE85 | XX  | 30 b
    A    | PC   | SOME      | F   | TOTAL  | XX  | 24
    A    | PC   | SOME      | F   | Y65-74 | XX  | 16
    A    | PC   | SOME      | F   | Y75-84 | XX  | 27
    A    | PC   | SOME      | F   | Y_GE85 | XX  | 42
    A    | PC   | SOME      | M   | Y65-74 | XX  | 15
    A    | PC   | SOME      | M   | Y75-84 | XX  | 25
    A    | PC   | SOME      | M   | Y_GE85 | XX  | 40`,
  'states down the side and sexes across': `
    Age   | Level | Male | Female
    65-74 | 0     | 80%  | 78%
    65-74 | 1     | 15%  | 16%
    65-74 | 2     | 5%   | 6%
    75-84 | 0     | 60%  | 55%
    75-84 | 1     | 25%  | 27%
    75-84 | 2     | 15%  | 18%
    85+   | 0     | 30%  | 20%
    85+   | 1     | 40%  | 42%
    85+   | 2     | 30%  | 38%`,
  'the age on the first row of its block': `
    Age   | Sex    | Able | Mild | Severe
    65-74 | Male   | 80   | 15   | 5
          | Female | 78   | 16   | 6
    75-84 | Male   | 60   | 25   | 15
          | Female | 55   | 27   | 18
    85+   | Male   | 30   | 40   | 30
          | Female | 20   | 42   | 38`,
  'states as headings between the rows': `
    Age (years) | Men | Women
    Mild disability (%)
    65-74       | 15  | 16
    75-84       | 25  | 27
    85+         | 40  | 42
    Severe disability (%)
    65-74       | 5   | 6
    75-84       | 15  | 18
    85+         | 30  | 38`,
  'rows and columns in any order, with a row number and sex codes': `
      | severe | age   | mild | sex | able
    1 | 38     | 85+   | 42   | 2   | 20
    2 | 15     | 75-84 | 25   | 1   | 60
    3 | 6      | 65-74 | 16   | 2   | 78
    4 | 30     | 85+   | 40   | 1   | 30
    5 | 18     | 75-84 | 27   | 2   | 55
    6 | 5      | 65-74 | 15   | 1   | 80`,
  'ages in two columns': `
    Sex | From | To | Able | Mild | Severe
    m   | 65   | 74 | 80   | 15   | 5
    m   | 75   | 84 | 60   | 25   | 15
    m   | 85   |    | 30   | 40   | 30
    f   | 65   | 74 | 78   | 16   | 6
    f   | 75   | 84 | 55   | 27   | 18
    f   | 85   |    | 20   | 42   | 38`,
  'German, with bands that end where the next begins': `
    Geschlecht | Alter                 | keine | leicht | schwer
    männlich   | 65 - 75               | 80    | 15     | 5
    männlich   | 75 - 85               | 60    | 25     | 15
    männlich   | 85 Jahre und mehr     | 30    | 40     | 30
    weiblich   | 65 bis unter 75 Jahre | 78    | 16     | 6
    weiblich   | 75 bis unter 85 Jahre | 55    | 27     | 18
    weiblich   | 85 und älter          | 20    | 42     | 38`,
  'Spanish, with H and M for the sexes': `
    Sexo | Edad            | Sin discapacidad | Leve | Grave
    H    | De 65 a 74 años | 80               | 15   | 5
    H    | De 75 a 84 años | 60               | 25   | 15
    H    | 85 y más años   | 30               | 40   | 30
    M    | De 65 a 74 años | 78               | 16   | 6
    M    | De 75 a 84 años | 55               | 27   | 18
    M    | 85 y más años   | 20               | 42   | 38`,
  'sex and age in one label': `
    Group       | Able | Mild | Severe
    Men 65-74   | 80   | 15   | 5
    Men 75-84   | 60   | 25   | 15
    Men 85+     | 30   | 40   | 30
    Women 65-74 | 78   | 16   | 6
    Women 75-84 | 55   | 27   | 18
    Women 85+   | 20   | 42   | 38`,
  'any disability, which includes severe': `
    sex    | age   | Severe (%) | Any disability (%)
    male   | 65-74 | 5          | 20
    male   | 75-84 | 15         | 40
    male   | 85+   | 30         | 70
    female | 65-74 | 6          | 22
    female | 75-84 | 18         | 45
    female | 85+   | 38         | 80`,
  'cumulative states': `
    sex    | age   | 1+ ADL | 3+ ADL
    male   | 65-74 | 0.2    | 0.05
    male   | 75-84 | 0.4    | 0.15
    male   | 85+   | 0.7    | 0.3
    female | 65-74 | 0.22   | 0.06
    female | 75-84 | 0.45   | 0.18
    female | 85+   | 0.8    | 0.38`,
  'a total of the disabled beside its parts': `
    sex    | age   | Mild | Severe | Total
    male   | 65-74 | 0.15 | 0.05   | 0.2
    male   | 75-84 | 0.25 | 0.15   | 0.4
    male   | 85+   | 0.4  | 0.3    | 0.7
    female | 65-74 | 0.16 | 0.06   | 0.22
    female | 75-84 | 0.27 | 0.18   | 0.45
    female | 85+   | 0.42 | 0.38   | 0.8`,
  'numbers as text, with footnote marks, per 100,000': `
    Rates per 100,000
    sex    | age       | mild       | severe
    male   | 65-74     | 15,000     | *5,000
    male   | 75-84     | 25 000     | 15,000(b)
    male   | over 84   | '40000     | 30,000.0
    female | 65-74     | 16,000 [1] | 6,000†
    female | 75-84 (a) | 27,000     | 18,000
    female | 85+*      | 42,000     | 38,000`,
};

describe.each(Object.entries(LAYOUTS))('%s', (_, text) => {
  test('reads as the clean table does', () => {
    expect(tidyLines('prevalence', text).slice(1)).toEqual(EXPECTED);
  });

  test('reads the same when its blanks arrive as zeros', () => {
    expect(tidyLines('prevalence', blanksAsZeros(cellsOf(text))).slice(1)).toEqual(EXPECTED);
  });
});
