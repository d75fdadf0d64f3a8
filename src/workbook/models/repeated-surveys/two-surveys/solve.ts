import { distinct } from '../../../../demography/series.ts';
import { pairSurveys } from '../../../../disability/two-surveys/cohorts.ts';
import { entrantsIn, projectCycles } from '../../../../disability/two-surveys/cycles.ts';
import { TWO_SURVEY_TABLES } from '../../../../disability/two-surveys/grids.ts';
import { TWO_SURVEY_OPTIONS } from '../../../../disability/two-surveys/options.ts';
import {
  fitTwoSurveys,
  growingCohorts,
  stepTransitions,
  yearlyTransitions,
} from '../../../../disability/two-surveys/solve.ts';
import type { BandSolution, TwoSurveyFit } from '../../../../disability/two-surveys/solve.ts';
import type { Grid, Source } from '../../../../tables/cells.ts';
import { readEntrants } from '../../../../tables/entrants.ts';
import { optionsGrid, readOptions } from '../../../../tables/options.ts';
import type { OptionSpecs, OptionValues } from '../../../../tables/options.ts';
import { readAgeTable } from '../../../../tables/read.ts';
import { bandLabel } from '../../../../tables/series.ts';
import { records } from '../../../../tables/records.ts';
import { counted } from '../../../../tables/wording.ts';
import type { Report, ReportChart, Solution, SolveRequest } from '../../../model.ts';
import { notesOf, showing, surveyBlocks, surveyTables } from '../data.ts';
import { onsetChart } from '../results.ts';

const SETTINGS = {
  ...TWO_SURVEY_OPTIONS,
  // A run can warn, which a formula cannot.
  'growing cohorts': { ...TWO_SURVEY_OPTIONS['growing cohorts'], default: 'no-deaths' },
  'projection years': {
    type: 'number',
    integer: true,
    min: 1,
    max: 100,
    default: 12,
    help: 'How many years to project, a step at a time.',
  },
} as const satisfies OptionSpecs;

export const TWO_SURVEY_SETTINGS = showing(SETTINGS, [
  'mortality ratio',
  'dependent states',
  'first survey',
  'last survey',
]);

type TwoSurveySettings = OptionValues<typeof SETTINGS>;

export function projectionOf(fit: TwoSurveyFit, years: number, entrants?: Source): Grid {
  return projectCycles({
    population: readAgeTable({ label: 'population', cells: TWO_SURVEY_TABLES.base(fit) }, 'population'),
    transitions: stepTransitions(fit),
    baseYear: fit.years[1],
    years,
    entrants: entrants && readEntrants(entrants),
  });
}

/** `sex, year, entrants`, from the last year given that is not after the later survey. */
function entrantsGrid(source: Source, { cohorts, years, group }: TwoSurveyFit): Grid {
  const entrants = readEntrants(source);
  const rows = cohorts.flatMap(([{ sex, from, to }]) => {
    const all = Array.isArray(entrants) ? entrants : entrants.series;
    const own = all.some((one) => one.sex === sex) ? all.filter((one) => one.sex === sex) : all;
    const given = distinct(own.map(({ year }) => year)).sort((a, b) => a - b);
    const first = given.findLast((year) => year <= years[1]) ?? 0;
    const kept = given.length > 0 ? given.filter((year) => year >= first) : [years[1]];
    return kept.map((year) => [sex, year, entrantsIn(entrants, sex, year, from, to, group)]);
  });
  return [['sex', 'year', 'entrants'], ...rows];
}

function intervalCharts({ cohorts, solutions, graduated, step }: TwoSurveyFit): ReportChart[] {
  return cohorts.map((byAge, s) => {
    const x = byAge.map(({ from }) => from);
    return {
      type: 'scatter',
      title: `Becoming dependent within ${counted(step, 'year')}, ${byAge[0].sex}`,
      xTitle: 'First age of the band',
      yTitle: 'Probability',
      yFormat: '0.0%',
      xRange: [x[0], x[x.length - 1]],
      series: [
        { name: 'solved', colour: 0, look: 'markers', x, y: solutions[s].map(({ chances }) => chances[0]) },
        { name: 'smoothed', colour: 0, x, y: graduated[s].map(([onset]) => onset) },
        { name: 'lowest feasible', colour: 6, look: 'dashed', x, y: solutions[s].map(({ low }) => low[0]) },
        {
          name: 'highest feasible',
          colour: 1,
          look: 'dashed',
          x,
          y: solutions[s].map(({ high }) => high[0]),
        },
      ],
    };
  });
}

const MOST_LISTED = 8;

function reportOf(fit: TwoSurveyFit, settings: TwoSurveySettings, hasEntrants: boolean): Report {
  const { years, step, cohorts, solutions, graduated, dependent } = fit;
  const bands = cohorts.flat();
  const where = (test: (solution: BandSolution, band: number) => boolean): string[] =>
    solutions
      .flat()
      .flatMap((solution, band) =>
        test(solution, band) ? [`${bands[band].sex} ${bandLabel(bands[band])}`] : [],
      );
  const warning = (found: string[], text: string): string[] =>
    found.length > 0
      ? [
          `${text}: ${found.slice(0, MOST_LISTED).join(', ')}${found.length > MOST_LISTED ? ` and ${found.length - MOST_LISTED} more` : ''}.`,
        ]
      : [];
  const ratio = settings['mortality ratio'];
  const unexplained = solutions.flat().map((solution) => solution.unexplained);
  return {
    verdict: [
      `Followed ${bands.length} cohorts from ${years.join(' to ')}, with deaths from ${bands[0].survival === undefined ? 'the fall in each one’s size' : 'the life table'}.${dependent.join() === 'dependent' ? '' : ` Dependent means ${dependent.join(', ')}.`}`,
      `Two surveys fix only the chance of staying independent. Onset rests on the assumption that the dependent die ${ratio} times as often; the Solution sheet gives every value that fits as well.`,
      ...(hasEntrants ? [] : ['With no table of entrants, the projection keeps the youngest band as it is.']),
    ],
    figures: [
      { label: 'step (years)', value: step },
      { label: 'bands solved exactly', value: unexplained.filter((share) => share === 0).length },
      { label: 'largest share of a cohort unexplained', value: Math.max(...unexplained), format: '0.00%' },
    ],
    warnings: [
      ...(bands[bands.length - 1].open
        ? []
        : [
            `The data has no open top group, so the rates at ${bandLabel(bands[bands.length - 1])} serve every older age, which understates late mortality.`,
          ]),
      ...warning(
        growingCohorts(fit),
        'These cohorts grow, so their deaths would be negative and are taken as none. Give a life table (Mortality) instead',
      ),
      ...warning(
        where((solution) => solution.unexplained > 0),
        'The independent grow in number, which takes recovery or migration, so the fit is only the nearest',
      ),
      ...warning(
        where(
          ({ chances: [, death, dependentDeath], unexplained: share }) =>
            share === 0 && Math.abs(dependentDeath - ratio * death) > 1e-9,
        ),
        `A mortality ratio of ${ratio} is not feasible, and the nearest one is used`,
      ),
      ...warning(
        where((_, band) => graduated.flat()[band][1] === 0),
        'After smoothing, no independent person dies',
      ),
    ],
    charts: [...intervalCharts(fit), onsetChart(yearlyTransitions(fit))],
    error: Math.max(...unexplained).toPrecision(3),
  };
}

export function solveTwoSurveys({ tables: sources, settings: given }: SolveRequest): Solution {
  const settings = readOptions(given, TWO_SURVEY_SETTINGS);
  const tables = surveyTables(sources);
  const fit = fitTwoSurveys(pairSurveys(tables, settings), settings);
  const entrants = sources.entrants && entrantsGrid(sources.entrants, fit);
  const projection = projectionOf(
    fit,
    settings['projection years'],
    entrants && { label: 'entrants', cells: entrants },
  );
  const report = reportOf(fit, settings, entrants !== undefined);
  report.warnings.push(...notesOf(tables));
  return {
    blocks: {
      ...surveyBlocks(tables, fit.group),
      ...(entrants && { entrants }),
      settings: optionsGrid(settings),
    },
    report,
    json: {
      solution: records(TWO_SURVEY_TABLES.solution(fit)),
      transitions: records(TWO_SURVEY_TABLES.step(fit)),
      projection: records(projection),
    },
  };
}
