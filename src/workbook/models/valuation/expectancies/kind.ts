import { sum } from 'simple-statistics';
import { lifetimeCare } from '../../../../disability/expectancy/care.ts';
import { lifeCourse, occupancy } from '../../../../disability/expectancy/course.ts';
import type { Course } from '../../../../disability/expectancy/course.ts';
import { simulateLives } from '../../../../disability/expectancy/paths.ts';
import { yearsByState } from '../../../../disability/expectancy/years.ts';
import { CARE_FIGURES, summaryGrid } from '../../../../functions/valuation/expectancies.ts';
import { dot } from '../../../../numerics/cholesky.ts';
import type { Progress } from '../../../../numerics/progress.ts';
import { upTo } from '../../../../numerics/sequences.ts';
import type { Grid } from '../../../../tables/cells.ts';
import { optionsGrid } from '../../../../tables/options.ts';
import { mortalityGrid, prevalenceGrid, transitionsGrid } from '../../../../tables/write.ts';
import { YEARS } from '../../../formats.ts';
import type { ModelKind, Report, Solution, SolveRequest, Tables } from '../../../model.ts';
import { unlessUnfit } from '../../pieces/ranges.ts';
import { percent, shown } from '../../pieces/words.ts';
import { MADE_UP, MADE_UP_TRANSITIONS } from '../lives/example.ts';
import { addRanges, RANGE_SLOTS } from '../lives/ranges.ts';
import type { Ranged } from '../lives/ranges.ts';
import { describeSubject, personOf, reachWarnings, TRANSITIONS_SLOT } from '../lives/settings.ts';
import { chancesChart, YEARS_CHART } from './results.ts';
import { EXPECTANCY_SETTINGS, readLifetimes } from './settings.ts';
import type { Lifetimes } from './settings.ts';
import { layoutExpectancies, RANGES_LOOK } from './sheets.ts';
import { planSullivan } from './sullivan.ts';

const LONGEST_CARE_SHOWN = 25;

function reportOn({ table, values, bases: [subjects], start, inCare }: Lifetimes, courses: Course[]): Report {
  const lives = subjects.map((subject, life) => ({
    subject,
    name: describeSubject(subject),
    years: yearsByState(courses[life], start),
    care: lifetimeCare(courses[life], start, inCare),
    chances: occupancy(courses[life], start),
  }));
  const first = lives.filter(({ subject }) => subject.ageIndex === 0);
  return {
    verdict: [
      `Each life starts ${values.state}${values.year ? ` in ${values.year}` : ''}. Care is ${values['care states'] ?? 'no state'}.`,
      ...first.map(({ subject, years, care }) => {
        const onset =
          care.onsetAge === undefined ? '' : `, first at a mean age of ${shown(care.onsetAge, 1)}`;
        return `For ${personOf(subject)}, life expectancy is ${shown(sum(years), 1)} years, ${shown(care.years, 1)} of them in care. ${percent(care.chance)} need care${onset}.`;
      }),
    ],
    figures: lives.flatMap(({ name, years, care }) => [
      { label: `life expectancy (${name})`, value: sum(years), format: YEARS },
      { label: `${CARE_FIGURES.years} (${name})`, value: care.years, format: YEARS },
      { label: `${CARE_FIGURES.chance} (${name})`, value: care.chance, format: '0.0%' },
    ]),
    warnings: reachWarnings(table, subjects, start),
    charts: [
      {
        ...YEARS_CHART,
        series: first.map(({ name, years }, colour) => ({ name, colour, x: table.states, y: years })),
      },
      ...first.map(({ subject, chances }) => ({
        ...chancesChart(subject),
        series: table.states.map((name, state) => ({
          name,
          colour: state,
          x: chances.map((_, steps) => subject.age + steps * table.step),
          y: chances.map((row) => row[state]),
        })),
      })),
    ],
    seed: values.seed,
  };
}

function simulate(
  { values, bases: [subjects], start, inCare }: Lifetimes,
  courses: Course[],
): Solution['blocks'] {
  const simulation: Grid = [];
  const lengths: Grid = [['years in care'], ...upTo(LONGEST_CARE_SHOWN + 1).map((years) => [years])];
  subjects.forEach((subject, life) => {
    const lives = simulateLives(courses[life], start, { ...values, inCare });
    const [header, ...rows] = summaryGrid(courses[life], lives, inCare);
    simulation[0] = ['sex', 'starting age', ...header];
    simulation.push(...rows.map((row) => [subject.sex, subject.age, ...row]));
    if (subject.ageIndex > 0) return;
    const inCareFor = lives.map(({ years }) => dot(years, inCare));
    lengths.forEach((row, at) =>
      row.push(
        at === 0
          ? describeSubject(subject)
          : inCareFor.filter((years) => years > at - 1).length / lives.length,
      ),
    );
  });
  return { simulation, lengths };
}

function rangedYears({ table, start, inCare }: Lifetimes): Ranged {
  return {
    ...RANGES_LOOK,
    labels: [
      ...table.states.map((name) => `years ${name}`),
      'years in all',
      CARE_FIGURES.years,
      CARE_FIGURES.chance,
    ],
    headline: CARE_FIGURES.years,
    measure(course) {
      const [years, care] = [yearsByState(course, start), lifetimeCare(course, start, inCare)];
      const curve = occupancy(course, start).map((chances) => dot(chances, inCare));
      return { figures: [...years, sum(years), care.years, care.chance], curve };
    },
  };
}

function addSullivan(
  { blocks, report }: Solution,
  { prevalence, mortality }: Tables,
  { values }: Lifetimes,
): void {
  const plan =
    prevalence &&
    unlessUnfit('Sullivan’s figures', report.warnings, () => planSullivan(prevalence, mortality, values));
  if (!plan) return;
  report.warnings.push(...plan.prevalence.notes, ...plan.mortality.notes);
  blocks.prevalence = prevalenceGrid(plan.prevalence);
  blocks.mortality = mortalityGrid(plan.mortality);
  for (const subject of plan.subjects) {
    const label = `Sullivan’s years ${plan.prevalence.states[0]}, whatever the starting state (${describeSubject(subject)})`;
    report.figures.push({ label, value: subject.years[0], format: YEARS });
  }
}

function solve({ tables, settings }: SolveRequest, progress: Progress): Solution {
  const lifetimes = readLifetimes({ ...tables, settings });
  const { table, values, utilities, bases } = lifetimes;
  const [courses] = bases.map((subjects) => subjects.map((subject) => lifeCourse(table, subject)));
  const solution: Solution = {
    blocks: {
      settings: optionsGrid({ ...values, 'discount rate': utilities && values['discount rate'] }),
      transitions: transitionsGrid(table),
      ...(utilities && {
        utilities: [['state', 'score'], ...table.states.map((name, at) => [name, utilities[at]])],
      }),
      ...simulate(lifetimes, courses),
    },
    report: reportOn(lifetimes, courses),
  };
  addSullivan(solution, tables, lifetimes);
  addRanges(solution, tables, { subjects: bases[0], courses }, rangedYears(lifetimes), progress);
  return solution;
}

export const expectancies: ModelKind = {
  kind: 'expectancies',
  step: 'project',
  title: 'Years in each state',
  summary:
    'Expected years in each state, the lifetime chance and length of care, and their spread between lives.',
  stem: 'Lifetime',
  tables: [
    TRANSITIONS_SLOT,
    {
      key: 'prevalence',
      label: 'Prevalence',
      help: 'With mortality, adds Sullivan’s expectancies.',
      kind: 'prevalence',
      optional: true,
      linksTo: 'observed',
    },
    ...RANGE_SLOTS.map((slot) =>
      slot.key === 'mortality' ? { ...slot, help: 'For Sullivan’s method, and for the draws.' } : slot,
    ),
    {
      key: 'utilities',
      label: 'Utilities',
      help: 'Rows of state and score, or five-digit EQ-5D state, for quality-adjusted years.',
      optional: true,
      expert: true,
    },
  ],
  settings: EXPECTANCY_SETTINGS,
  examples: [
    { title: 'A lifetime from 65', credit: MADE_UP, tables: { transitions: MADE_UP_TRANSITIONS } },
    {
      title: 'Three starting ages, with Sullivan’s method and QALYs',
      credit: MADE_UP,
      tables: {
        transitions: MADE_UP_TRANSITIONS,
        prevalence: [
          ['sex', 'age', 'able', 'home care', 'nursing care'],
          ['female', '60-69', 0.96, 0.025, 0.015],
          ['female', '70-79', 0.9, 0.06, 0.04],
          ['female', '80+', 0.76, 0.13, 0.11],
        ],
        mortality: [
          ['sex', 'age', 'qx'],
          ['female', 60, 0.006],
          ['female', 70, 0.016],
          ['female', 80, 0.043],
          ['female', 90, 0.11],
        ],
        utilities: [
          ['state', 'score'],
          ['able', 11111],
          ['home care', 22221],
          ['nursing care', 33222],
        ],
      },
      settings: { sex: 'female', 'further ages': 2, 'age gap': 10, 'discount rate': 0.03 },
    },
  ],
  solve,
  layout: layoutExpectancies,
};
