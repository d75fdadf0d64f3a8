import { ASSUMPTION_OPTIONS } from '../../../disability/projection/assumptions.ts';
import type { Measure } from '../../../disability/projection/results.ts';
import { COMPARISON_OPTIONS } from '../../../disability/projection/scenarios.ts';
import {
  defaultSwings,
  readSwings,
  SWING_HEADERS,
  swingScenarios,
  swingsGrid,
  TIE_DECIMALS,
  TORNADO_HEADERS,
  tornadoGrid,
} from '../../../disability/projection/tornado.ts';
import type { Swing } from '../../../disability/projection/tornado.ts';
import { TABLE_HELP } from '../../../functions/projection/arguments.ts';
import type { Progress } from '../../../numerics/progress.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import type { ModelKind, Solution, SolveRequest, Tables } from '../../model.ts';
import type { ChartLook } from '../../spec.ts';
import { listTable } from '../pieces/placed.ts';
import { required } from '../pieces/slots.ts';
import { yearWords } from '../pieces/words.ts';
import { MEASURE_TITLES, measureAxis, reportChart } from './charts.ts';
import { WHAT_MATTERS } from './examples.ts';
import { PROJECTION_SLOTS } from './inputs.ts';
import {
  COMPARISON_SETTINGS,
  placeOutcomes,
  placeRunInputs,
  placeRuns,
  readComparison,
  shownResult,
  solveRuns,
} from './runs.ts';
import type { Comparison, PlacedScenario, RunInputs } from './runs.ts';
import { describeSelection, measureFormat } from './totals.ts';

const ENDS = ['low', 'high'] as const;

/** Not stacked: when both ends lie on one side of the base, their bars would add up. */
function tornadoLook(measure: Measure, year: number): ChartLook {
  const title = `What moves ${MEASURE_TITLES[measure].toLowerCase()} in ${yearWords(year)}`;
  return {
    type: 'bar',

    title,
    xTitle: 'Assumption',
    ...measureAxis(measure),
    yTitle: 'Change from the base result',
  };
}

function solve({ tables, settings }: SolveRequest, progress: Progress): Solution {
  const comparison = readComparison({ ...tables, settings });
  const { data, plan, values } = comparison;
  const swings = tables.swings ? readSwings(tables.swings) : defaultSwings(data, values);
  const { outcomes, blocks, warnings } = solveRuns(
    comparison,
    swingScenarios(swings),
    swings.map(({ label }) => label),
    progress,
  );
  const bars = tornadoGrid(swings, outcomes, values.result)
    .slice(1)
    .map(([label, ...cells]) => {
      const [, , low, high, base, swing] = cells.map(Number);
      return { label: String(label), low, high, base, swing };
    });
  const [widest] = bars;
  const year = plan.years[plan.years.length - 1];
  const idle = bars.filter(({ low, high, base }) => low === base && high === base).map(({ label }) => label);
  if (idle.length > 0)
    warnings.push(`These change nothing with the tables and assumptions given: ${idle.join(', ')}.`);
  const changes = bars.toReversed().map(({ label, low, high, base }) => [label, low - base, high - base]);
  return {
    blocks: { ...blocks, swings: swingsGrid(swings) },
    report: {
      verdict: [
        `${MEASURE_TITLES[values.result]} in ${yearWords(year)}, among ${describeSelection(plan, values)}: ${shownResult(comparison, widest.base)} on the base assumptions.`,
        `"${widest.label}" moves it most: ${shownResult(comparison, widest.low)} at its low and ${shownResult(comparison, widest.high)} at its high.`,
      ],
      figures: bars.map(({ label, swing }) => ({
        label: `Swing: ${label}`,
        value: swing,
        format: measureFormat(values.result),
      })),
      warnings,
      charts: [
        reportChart(
          tornadoLook(values.result, year),
          [['', ...ENDS.map((end) => `at ${end}`)], ...changes],
          [1, 2],
        ),
      ],
    },
  };
}

/** The plain form of `tornadoGrid`: every run, then the swings in the order given. Gives each cell of the sorted table. */
function placeUnsorted(
  book: Book,
  sheet: Sheet,
  comparison: Comparison,
  inputs: RunInputs,
  swings: Swing[],
  given: Table,
): (header: string, rank: number) => string {
  const { plan, values } = comparison;
  const scenarios = swingScenarios(swings).map((scenario, run): PlacedScenario => {
    const row = Math.floor((run - 1) / ENDS.length);
    return {
      ...scenario,
      cells: run === 0 ? [] : [[swings[row].label, given.fixed(ENDS[(run - 1) % ENDS.length], row)]],
    };
  });
  const runs = placeRuns(book, comparison, inputs, scenarios).map((people, run) => ({
    name: scenarios[run].name,
    people,
  }));
  const outcomes = placeOutcomes(sheet, comparison, inputs, runs, [plan.years.length - 1]);
  const format = measureFormat(values.result);
  const at = (key: string, row: number): string => table.cell(key, row);
  const table: Table = listTable(sheet, { heading: 'Swings in the order given' }, swings, [
    { header: 'number', value: (_, row) => row + 1 },
    ...SWING_HEADERS.map((header) => ({
      header,
      format: 'General',
      formula: (_: Swing, row: number) => given.cell(header, row),
    })),
    ...ENDS.map((end, side) => ({
      header: `result at ${end}`,
      format,
      formula: (_: Swing, row: number) => outcomes.cell(values.result, 1 + row * ENDS.length + side),
    })),
    { header: 'base result', format, formula: () => outcomes.fixed(values.result, 0) },
    {
      header: 'swing',
      format,
      formula: (_, row) => `ABS(${at('result at high', row)}-${at('result at low', row)})`,
    },
    {
      key: 'key',
      header: 'size, with ties broken',
      format: '#,##0.000',
      formula(_, row) {
        const [widest, grades] = [
          `MAX(${table.column('swing')})`,
          book.constant(
            'grades of swing',
            10 ** TIE_DECIMALS,
            'Swings within one such part of the widest keep the order given.',
          ),
        ];
        return `IF(${widest}>0,ROUND(${grades}*${at('swing', row)}/${widest},0),0)+1/(1+${at('number', row)})`;
      },
    },
    {
      key: 'sorted',
      header: 'number of the row with this rank',
      formula: (_, row) =>
        `INDEX(${table.column('number')},MATCH(LARGE(${table.column('key')},${at('number', row)}),${table.column('key')},0))`,
    },
  ]);
  return (header, rank) =>
    `INDEX(${table.column(header)},MATCH(${at('sorted', rank)},${table.column('number')},0))`;
}

function layout(book: Book, blocks: Tables): void {
  const comparison = readComparison(blocks);
  const { plan, values } = comparison;
  const swings = readSwings(required(blocks, 'swings'));
  const given = book
    .sheet('Swings', {
      title: 'The assumptions to test',
      notes: [
        'Each is set to its low and then its high, with the rest as on the Settings sheet. A new row needs a new run.',
      ],
    })
    .block('swings', {
      heading: 'Swings',
      format: 'General',
      style: (_, column) => (column === 0 ? 'label' : 'input'),
    });
  const inputs = placeRunInputs(book, blocks, comparison);
  const year = plan.years[plan.years.length - 1];
  const sheet = book.sheet('Results', {
    leads: true,
    title: `${MEASURE_TITLES[values.result]} in ${yearWords(year)}: which assumption matters most`,
  });
  const sorted = book.plain
    ? placeUnsorted(
        book,
        book.sheet('Runs', { title: 'The result of each run' }),
        comparison,
        inputs,
        swings,
        given,
      )
    : undefined;
  const options = sorted
    ? undefined
    : inputs.options(Object.keys({ ...COMPARISON_OPTIONS, ...ASSUMPTION_OPTIONS }));
  const format = measureFormat(values.result);
  const table = listTable(
    sheet,
    { heading: 'Widest swing first', spill: options && (() => inputs.call('TORNADO', options, given)) },
    swings,
    TORNADO_HEADERS.map((header, column) => ({
      header,
      format: column < SWING_HEADERS.length ? 'General' : format,
      formula: (_: Swing, rank: number) => sorted?.(header, rank),
    })),
  );
  // A bar chart draws its first row at the bottom.
  const upwards = (row: number): number => swings.length - 1 - row;
  const bars = listTable(sheet, { heading: 'Change from the base result, for the chart' }, swings, [
    { header: 'assumption', formula: (_, row) => table.cell('assumption', upwards(row)) },
    ...ENDS.map((end) => ({
      header: `at ${end}`,
      format,
      formula: (_: Swing, row: number) =>
        `${table.cell(`result at ${end}`, upwards(row))}-${table.cell('base result', upwards(row))}`,
    })),
  ]);
  sheet.chart({
    ...tornadoLook(values.result, year),
    series: ENDS.map((end, colour) => ({
      name: `at ${end}`,
      x: bars.area('assumption'),
      y: bars.area(`at ${end}`),
      colour,
    })),
  });
  book.check(
    'The widest swing comes first',
    () => `(MAX(${table.column('swing')})-${table.fixed('swing', 0)})/MAX(1,${table.fixed('swing', 0)})`,
  );
}

export const tornado: ModelKind = {
  kind: 'tornado',
  step: 'project',
  title: 'Which assumption matters most',
  summary:
    'Sets each assumption low and high in turn, and ranks them by how far they move the result: a tornado table.',
  stem: 'Tornado',
  tables: [
    ...PROJECTION_SLOTS.slice(0, 2),
    { key: 'swings', label: 'Assumptions to test', help: TABLE_HELP.swings, optional: true },
    ...PROJECTION_SLOTS.slice(2),
  ],
  settings: COMPARISON_SETTINGS,
  examples: [WHAT_MATTERS],
  solve,
  layout,
};
