import type { Grid } from '../../tables/cells.ts';
import { BAND_HEADERS, MISSING, transitionsGrid } from '../../tables/write.ts';
import type { Count, SurveyPair } from './cohorts.ts';
import { deathsOf, stepTransitions, TWO_SURVEY_STATES, yearlyTransitions } from './solve.ts';
import type { TwoSurveyFit } from './solve.ts';

function cohortsGrid({ cohorts }: SurveyPair): Grid {
  const rows = cohorts.flat().map((cohort) => {
    const { sex, from, to, open, earlier, later, smoothed, survival } = cohort;
    return [
      sex,
      from,
      to,
      open,
      earlier.people,
      later.people,
      earlier.prevalence,
      later.prevalence,
      ...smoothed,
      survival ?? MISSING,
      deathsOf(cohort),
    ];
  });
  const both = (what: string): string[] => [`earlier ${what}`, `later ${what}`];
  return [
    [
      'sex',
      ...BAND_HEADERS,
      ...both('people'),
      ...both('prevalence'),
      ...both('smoothed'),
      'life table survival',
      'deaths',
    ],
    ...rows,
  ];
}

export const CHANCES = ['onset', 'independent death', 'dependent death'];

/** Independent mortality is highest where the other two are lowest. */
function solutionGrid({ cohorts, solutions }: TwoSurveyFit): Grid {
  const rows = cohorts.flatMap((byAge, s) =>
    byAge.map(({ sex, from }, band) => {
      const { chances, low, high, unexplained } = solutions[s][band];
      return [
        sex,
        from,
        ...chances.flatMap((value, i) => (i === 1 ? [value, high[i], low[i]] : [value, low[i], high[i]])),
        unexplained,
      ];
    }),
  );
  return [
    ['sex', 'age', ...CHANCES.flatMap((name) => [name, `${name} low`, `${name} high`]), 'unexplained'],
    ...rows,
  ];
}

/** The later survey in the bands of the transitions, its two top groups merged: where a projection starts. */
function baseGrid({ cohorts, entrants }: SurveyPair): Grid {
  const split = ({ people, prevalence }: Count): number[] => [people * (1 - prevalence), people * prevalence];
  const rows = cohorts.flatMap((byAge, s) => {
    const counts = [
      entrants[s],
      ...byAge.map(({ later, smoothed }) => ({ ...later, people: smoothed[1] })),
    ].map(split);
    return byAge.map(({ sex, from, to, open }, band) => [
      sex,
      from,
      to,
      open,
      ...counts[band].map((count, state) => count + (open ? counts[band + 1][state] : 0)),
    ]);
  });
  return [['sex', ...BAND_HEADERS, ...TWO_SURVEY_STATES], ...rows];
}

/** Each stage of the method, by name. */
export const TWO_SURVEY_TABLES = {
  yearly: (fit) => transitionsGrid(yearlyTransitions(fit)),
  step: (fit) => transitionsGrid(stepTransitions(fit)),
  cohorts: cohortsGrid,
  solution: solutionGrid,
  base: baseGrid,
} satisfies Record<string, (fit: TwoSurveyFit) => Grid>;
