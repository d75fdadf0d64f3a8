import { between } from '../../../../disability/surveys/surveys.ts';
import { pairSurveys } from '../../../../disability/two-surveys/cohorts.ts';
import type { Cohort } from '../../../../disability/two-surveys/cohorts.ts';
import { CHANCES, TWO_SURVEY_TABLES } from '../../../../disability/two-surveys/grids.ts';
import { TWO_SURVEY_OPTIONS } from '../../../../disability/two-surveys/options.ts';
import { centreOf, fitTwoSurveys, yearlyTransitions } from '../../../../disability/two-surveys/solve.ts';
import type { TwoSurveyFit } from '../../../../disability/two-surveys/solve.ts';
import { readOptions } from '../../../../tables/options.ts';
import { capitalised, counted } from '../../../../tables/wording.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import { guardShape, optionsTable } from '../../pieces/options.ts';
import { placeSurveys, surveyTables } from '../data.ts';
import { chartTransitions, checkTransitions, placeResult } from '../results.ts';
import { placeCounts } from './counts.ts';
import type { Counts } from './counts.ts';
import { placePrevalence } from './prevalence.ts';
import { placeProjection } from './projection.ts';
import type { ProjectionParts } from './projection.ts';
import { TWO_SURVEY_SETTINGS } from './solve.ts';
import { placeGraduation, placeRoots, placeShares, placeSteps, solutionFormula } from './working.ts';

type Stage = ProjectionParts['stage'];

function placeCohorts(book: Book, fit: TwoSurveyFit, stage: Stage, counts?: Counts): Table {
  const bands = fit.cohorts.flat();
  const isSmoothed = ({ smoothed, earlier, later }: Cohort, which: number): boolean =>
    smoothed[which] !== [earlier, later][which].people;
  const sheet = book.sheet('Cohorts', {
    title: `Each cohort in ${fit.years.join(' and ')}`,
    notes: [
      'Ages are those in the earlier survey. Deaths are the fall in the smoothed count, or come from the life table.',
      ...(book.plain && bands.some((band) => isSmoothed(band, 0) || isSmoothed(band, 1))
        ? [
            'Green cells are P-splines, fitted by the last run. With "smooth counts" FALSE, every cell follows the data.',
          ]
        : []),
    ],
  });
  const grid = TWO_SURVEY_TABLES.cohorts(fit);
  const formula = (row: number, column: number): string | undefined => {
    const [when, what] = String(grid[0][column]).split(' ');
    if (when === 'deaths') {
      const before = table.cell('earlier smoothed', row);
      return bands[row].survival === undefined
        ? `${before}-${table.cell('later smoothed', row)}`
        : `${before}*(1-${table.cell('life table survival', row)})`;
    }
    if (what === 'smoothed')
      return isSmoothed(bands[row], Number(when === 'later')) ? undefined : table.cell(`${when} people`, row);
    const count = (when === 'later' ? counts?.later : counts?.earlier)?.[row];
    return what === 'people' || what === 'prevalence' ? count?.[what] : count?.survival;
  };
  const table: Table = placeResult(book, sheet, {
    heading: 'Cohorts',
    grid,
    spill: stage('cohorts'),
    keys: 4,
    format: (column) => (/prevalence|survival/.test(String(grid[0][column])) ? FINE_CHANCE : PEOPLE),
    formula,
  });
  placePrevalence(sheet, fit, table);
  book.check('No cohort has negative deaths', () => `MIN(0,${table.column('deaths')})`, 0);
  chartBySex(sheet, fit, table, 1, 'People', '#,##0', (area) =>
    ['earlier', 'later'].flatMap((when, colour) => [
      {
        name: `${fit.years[colour]}, counted`,
        colour,
        look: 'markers' as const,
        y: area(table, `${when} people`),
      },
      { name: `${fit.years[colour]}, smoothed`, colour, y: area(table, `${when} smoothed`) },
    ]),
  );
  return table;
}

type Series = Omit<Sheet['charts'][number]['series'][number], 'x'>;

function chartBySex(
  sheet: Sheet,
  { cohorts }: TwoSurveyFit,
  ages: Table,
  ageColumn: number,
  title: string,
  yFormat: string,
  seriesOf: (area: (table: Table, header: string) => Series['y']) => Series[],
): void {
  cohorts.forEach((byAge, s) => {
    const rows = [s * byAge.length, (s + 1) * byAge.length - 1];
    sheet.chart({
      type: 'scatter',
      title: `${title}, ${byAge[0].sex}`,
      xTitle: 'First age of the band in the earlier survey',
      yTitle: yFormat.endsWith('%') ? 'Probability over the step' : 'People',
      yFormat,
      xRange: [byAge[0].from, byAge[byAge.length - 1].from],
      series: seriesOf((table, header) => table.area(header, ...rows)).map((one) => ({
        ...one,
        x: ages.area(ageColumn, ...rows),
      })),
    });
  });
}

/** An entry of a matrix whose `from` is 0 or 1 and whose `to` is 0 to 2, from its three chances or its own row. */
function matrixFormula(
  from: number,
  to: number,
  chance: (name: string) => string,
  own: (to: number) => string,
): string {
  if (from === 0) return to === 0 ? `MAX(0,1-${own(1)}-${own(2)})` : chance(CHANCES[to - 1]);
  return ['0', `1-${own(2)}`, chance(CHANCES[2])][to];
}

function placeSolution(
  book: Book,
  fit: TwoSurveyFit,
  stage: Stage,
  shares?: Table,
): { sheet: Sheet; solution: Table } {
  const sheet = book.sheet('Solution', {
    leads: true,
    title: `Each band’s probabilities over ${counted(fit.step, 'year')}`,
    notes: [
      'Every value from low to high fits the two surveys equally well. The mortality ratio picks the one shown first.',
      'Unexplained is the share of the cohort by which the independent grow in number, which needs recovery.',
    ],
  });
  const grid = TWO_SURVEY_TABLES.solution(fit);
  const solution: Table = placeResult(book, sheet, {
    heading: 'Solved, with feasible intervals',
    grid,
    spill: stage('solution'),
    keys: 2,
    format: () => FINE_CHANCE,
    formula: (row, column) =>
      shares &&
      solutionFormula(
        String(grid[0][column]),
        (header) => shares.cell(header, row),
        (header) => solution.cell(header, row),
      ),
  });
  return { sheet, solution };
}

function placeYearly(book: Book, fit: TwoSurveyFit, stage: Stage, roots?: Table): void {
  const sheet = book.sheet('Transitions', {
    chartsFirst: true,
    leads: true,
    title: 'One-year transition probabilities',
    notes: [
      'Each band’s matrix is taken to its one-year root, which stands at the band’s mean age over the step. Lines join them.',
      'The top group’s rates hold at every older age.',
    ],
  });
  const transitions = yearlyTransitions(fit);
  const { ages } = transitions.series[0];
  const centres = fit.cohorts[0].map(({ from }) => centreOf(from, fit.step));
  const table: Table = placeResult(book, sheet, {
    heading: 'Transitions',
    output: 'transitions',
    grid: TWO_SURVEY_TABLES.yearly(fit),
    spill: stage('yearly'),
    keys: 3,
    format: () => FINE_CHANCE,
    formula: (row, column) => {
      if (!roots) return undefined;
      const at = Math.floor(row / 2);
      const first =
        Math.floor(at / ages.length) * centres.length + between(centres, ages[at % ages.length]).earlier;
      const pair = (header: string): string[] => [first, first + 1].map((band) => roots.cell(header, band));
      const [from, to] = pair('centre');
      const chance = (name: string): string => {
        const [a, b] = pair(name);
        return `${a}+(${b}-${a})*MAX(0,MIN(1,(${table.cell('age', row)}-${from})/(${to}-${from})))`;
      };
      return matrixFormula(row % 2, column - 3, chance, (end) => table.cell(3 + end, row));
    },
  });
  checkTransitions(book, table, 2, 'one-year transitions');
  chartTransitions(sheet, table, transitions);
}

export function layOutTwoSurveys(book: Book, blocks: Tables): void {
  const values = readOptions(blocks.settings, TWO_SURVEY_SETTINGS);
  const tables = surveyTables(blocks);
  const fit = fitTwoSurveys(pairSurveys(tables, values), values);
  const first = book.sheet('Settings', {
    title: 'Settings',
    notes: [
      'The sheets follow the mortality ratio and lambda at once. Run the model again after any other change.',
    ],
  });
  const settings = book.settings(first, TWO_SURVEY_SETTINGS);
  const options = book.plain ? '' : optionsTable(first, settings, Object.keys(TWO_SURVEY_OPTIONS)).all();
  guardShape(book, first, settings, {
    'projection years': values['projection years'],
    'first age': values['first age'],
    'top age': values['top age'],
  });
  const data = placeSurveys(book, blocks, tables);
  const entrants = blocks.entrants && {
    source: blocks.entrants,
    table: data.sheet.block('entrants', { heading: 'Entrants' }),
  };
  const stage: Stage = (name) => () => `LTC.TWOSURVEYS(${data.args},${options},"${name}")`;
  const counts = book.plain
    ? placeCounts({ book, data, tables, pair: fit, ends: values['end ages'] })
    : undefined;
  const cohorts = placeCohorts(book, fit, stage, counts);
  const working = book.plain
    ? book.sheet('Working', {
        title: 'Working',
        notes: ['From each cohort’s counts to its solution, its smoothing and its one-year root.'],
      })
    : undefined;
  const shares = working && placeShares(book, working, fit, cohorts, settings.name('mortality ratio'));
  const { sheet, solution } = placeSolution(book, fit, stage, shares);
  const smoothed = working && placeGraduation(working, fit, solution, values, settings.name('lambda'));

  const stepSheet = book.sheet('Smoothed', {
    title: 'Smoothed matrices over a whole step',
    notes: ['Whittaker-Henderson graduation over age, on second differences, with each row kept valid.'],
  });
  const grid = TWO_SURVEY_TABLES.step(fit);
  const keys = grid[0].length - 3;
  const steps: Table = placeResult(book, stepSheet, {
    heading: 'Transitions over a step',
    grid,
    spill: stage('step'),
    keys,
    format: () => FINE_CHANCE,
    formula: (row, column) =>
      smoothed &&
      matrixFormula(
        row % 2,
        column - keys,
        (name) => smoothed.cell(name, Math.floor(row / 2)),
        (to) => steps.cell(keys + to, row),
      ),
  });
  checkTransitions(book, steps, 2, 'smoothed matrices');
  const byBand = placeSteps(stepSheet, 'By band', fit, [
    [CHANCES[0], (_, row) => steps.cell('dependent', 2 * row)],
    [CHANCES[1], (_, row) => steps.cell('dead', 2 * row)],
    [CHANCES[2], (_, row) => steps.cell('dead', 2 * row + 1)],
  ]);
  for (const name of CHANCES) {
    chartBySex(sheet, fit, solution, 1, capitalised(name), '0.0%', (area) => [
      { name: 'solved', colour: 0, look: 'markers', y: area(solution, name) },
      { name: 'smoothed', colour: 0, y: area(byBand, name) },
      { name: 'lowest feasible', colour: 6, look: 'dashed', y: area(solution, `${name} low`) },
      { name: 'highest feasible', colour: 1, look: 'dashed', y: area(solution, `${name} high`) },
    ]);
  }
  placeYearly(book, fit, stage, working && placeRoots(book, working, fit, steps));
  placeProjection(book, {
    fit,
    cohorts,
    steps,
    youngest: counts?.entrants,
    entrants,
    years: values['projection years'],
    yearsName: settings.name('projection years'),
    stage,
  });
}
