import { graduatedCount } from '../../../../disability/two-surveys/solve.ts';
import type { TwoSurveyFit } from '../../../../disability/two-surveys/solve.ts';
import { CHANCES } from '../../../../disability/two-surveys/grids.ts';
import type { TwoSurveyOptions } from '../../../../disability/two-surveys/options.ts';
import { zeroRows } from '../../../../numerics/cholesky.ts';
import { penalisedMatrix } from '../../../../numerics/smoothing.ts';
import { FINE_CHANCE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { listTable } from '../../pieces/placed.ts';

/** A column's header, and its formula in terms of the same row's other cells. */
type Step = [
  header: string,
  formula: (cell: (header: string, down?: number) => string, row: number) => string | undefined,
];

/** A table with one row a cohort. */
export function placeSteps(
  sheet: Sheet,
  heading: string,
  { cohorts }: TwoSurveyFit,
  steps: Step[],
  format = FINE_CHANCE,
): Table {
  const table: Table = listTable(sheet, { heading }, cohorts.flat(), [
    { header: 'sex', value: ({ sex }) => sex },
    { header: 'age', value: ({ from }) => from },
    ...steps.map(([header, formula]) => ({
      header,
      format,
      formula: (_: unknown, row: number) => formula((other, down = 0) => table.cell(other, row + down), row),
    })),
  ]);
  return table;
}

/** The plain form of `solveBand`. Every figure is a share of the cohort in the earlier survey. */
export function placeShares(
  book: Book,
  sheet: Sheet,
  fit: TwoSurveyFit,
  cohorts: Table,
  ratio: string,
): Table {
  const half = book.constant(
    'half',
    0.5,
    'Least squares shares what is unexplained equally between dependent and dead.',
  );
  return placeSteps(sheet, 'Shares of each cohort', fit, [
    ['dependent', (_, row) => cohorts.cell('earlier prevalence', row)],
    ['independent', (cell) => `1-${cell('dependent')}`],
    ['dying', (_, row) => `MAX(0,${cohorts.cell('deaths', row)})/${cohorts.cell('earlier smoothed', row)}`],
    ['independent later', (cell, row) => `(1-${cell('dying')})*(1-${cohorts.cell('later prevalence', row)})`],
    ['unexplained', (cell) => `MAX(0,${cell('independent later')}-${cell('independent')})`],
    ['leaving independence', (cell) => `MAX(0,${cell('independent')}-${cell('independent later')})`],
    ['dead', (cell) => `${cell('dying')}+${half}*${cell('unexplained')}`],
    [
      'dependent death at the ratio',
      (cell) => `${ratio}*${cell('dead')}/(${cell('independent')}+${ratio}*${cell('dependent')})`,
    ],
  ]);
}

/** The formula for one column of the solution, from the shares and the same row's other columns. */
export function solutionFormula(
  header: string,
  share: (header: string) => string,
  own: (header: string) => string,
): string {
  const [dependent, independent, dead, leaving] = [
    'dependent',
    'independent',
    'dead',
    'leaving independence',
  ].map(share);
  const death = (end: string): string =>
    `MAX(0,MIN(${leaving},${dead}-${dependent}*${own(`dependent death${end}`)}))/${independent}`;
  const onset = (end: string): string => `${leaving}/${independent}-${own(`independent death${end}`)}`;
  const formulas: Record<string, () => string> = {
    onset: () => onset(''),
    'onset low': () => onset(' high'),
    'onset high': () => onset(' low'),
    'independent death': () => death(''),
    'independent death low': () => death(' high'),
    'independent death high': () => death(' low'),
    'dependent death': () =>
      `MAX(${own('dependent death low')},MIN(${own('dependent death high')},${share('dependent death at the ratio')}))`,
    'dependent death low': () => `IF(${dependent}>0,MAX(0,MIN(1,(${dead}-${leaving})/${dependent})),0)`,
    'dependent death high': () => `IF(${dependent}>0,MIN(1,${dead}/${dependent}),1)`,
    unexplained: () => share('unexplained'),
  };
  return formulas[header]();
}

/**
 * Whittaker-Henderson graduation in plain formulas: I + lambda D'D has five diagonals, so it factorises as L x pivots x
 * L' a row at a time, and each curve takes one pass forward and one back. Gives a table with the smoothed chances.
 */
export function placeGraduation(
  sheet: Sheet,
  fit: TwoSurveyFit,
  solution: Table,
  { graduation }: TwoSurveyOptions,
  lambda: string,
): Table {
  const [bands, count] = [fit.cohorts[0].length, graduatedCount(fit.cohorts[0], { graduation })];
  const penalty = penalisedMatrix(zeroRows(count), { lambda: 1, order: 2 });
  const rows = fit.cohorts.flat().map((_, row) => row % bands);
  const weights = listTable(
    sheet,
    { heading: 'Penalty, D’D' },
    rows,
    [2, 1, 0].map((back) => ({
      header: ['diagonal', 'one back', 'two back'][back],
      value: (band: number) => penalty[band]?.[band - back] ?? 0,
    })),
  );
  /** Terms that reach `down` rows away, left out where that passes the sex's first or last band. */
  const near = (row: number, down: number, term: () => string): string =>
    (row % bands) + down >= 0 && (row % bands) + down < bands ? term() : '';
  const penalised = (header: string, row: number): string => `${lambda}*${weights.cell(header, row)}`;
  const factors = placeSteps(sheet, 'Factors', fit, [
    ['L, two back', (cell, row) => penalised('two back', row) + near(row, -2, () => `/${cell('pivot', -2)}`)],
    [
      'L, one back',
      (cell, row) =>
        `(${penalised('one back', row)}${near(row, -1, () => `-${penalised('two back', row)}*${cell('L, one back', -1)}`)})${near(row, -1, () => `/${cell('pivot', -1)}`)}`,
    ],
    [
      'pivot',
      (cell, row) =>
        `1+${penalised('diagonal', row)}${['L, one back', 'L, two back'].map((L, i) => near(row, -1 - i, () => `-SUMSQ(${cell(L)})*${cell('pivot', -1 - i)}`)).join('')}`,
    ],
  ]);
  const roots = graduation === 'square-root';
  const passes = placeSteps(
    sheet,
    `Smoothing the ${roots ? 'square roots' : 'probabilities'}`,
    fit,
    CHANCES.flatMap((name): Step[] => [
      [
        `${name}, forward`,
        (cell, row) =>
          (roots ? `SQRT(MAX(0,${solution.cell(name, row)}))` : solution.cell(name, row)) +
          [1, 2]
            .map((back) =>
              near(row, -back, () => `-${factors.cell(4 - back, row)}*${cell(`${name}, forward`, -back)}`),
            )
            .join(''),
      ],
      [
        `${name}, back`,
        (cell, row) =>
          `${cell(`${name}, forward`)}/${factors.cell('pivot', row)}` +
          [1, 2]
            .map((on) =>
              near(row, on, () => `-${factors.cell(4 - on, row + on)}*${cell(`${name}, back`, on)}`),
            )
            .join(''),
      ],
    ]),
  );
  const valid = (name: string, row: number): string => {
    const kept = `MAX(0,MIN(1,${passes.cell(`${name}, back`, row)}))`;
    return roots ? `SUMSQ(${kept})` : kept;
  };
  return placeSteps(
    sheet,
    'Smoothed and valid',
    fit,
    CHANCES.map((name): Step => [
      name,
      (cell, row) => (name === 'onset' ? `MIN(${valid(name, row)},1-${cell(CHANCES[1])})` : valid(name, row)),
    ]),
  );
}

/** The plain form of `yearlyChances`. `step` holds two rows a band. */
export function placeRoots(book: Book, sheet: Sheet, fit: TwoSurveyFit, transitions: Table): Table {
  const step = book.constant('step', fit.step, 'The years between the surveys.');
  const close = book.constant(
    'close',
    1e-6,
    'Two chances of staying that are closer than this count as equal.',
  );
  const [u, v] = ['stays independent', 'stays dependent'];
  return placeSteps(sheet, 'One-year roots', fit, [
    ['centre', (cell) => `${cell('age')}+${step}-1`],
    [u, (_, row) => `${transitions.cell('independent', 2 * row)}^(1/${step})`],
    [v, (_, row) => `${transitions.cell('dependent', 2 * row + 1)}^(1/${step})`],
    [
      'ways into dependence',
      (cell) =>
        fit.step === 1
          ? '1'
          : `IF(ABS(${cell(u)}-${cell(v)})<${close},${step}*AVERAGE(${cell(u)},${cell(v)})^(${step}-1),(${cell(u)}^${step}-${cell(v)}^${step})/(${cell(u)}-${cell(v)}))`,
    ],
    [
      CHANCES[0],
      (cell, row) =>
        `MIN(1-${cell(u)},${transitions.cell('dependent', 2 * row)}/IF(${cell('ways into dependence')}>0,${cell('ways into dependence')},1))`,
    ],
    [CHANCES[1], (cell) => `1-${cell(u)}-${cell(CHANCES[0])}`],
    [CHANCES[2], (cell) => `1-${cell(v)}`],
  ]);
}
