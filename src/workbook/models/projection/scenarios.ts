import { ASSUMPTION_OPTIONS } from '../../../disability/projection/assumptions.ts';
import { MEASURES, TOTAL_OPTIONS } from '../../../disability/projection/results.ts';
import {
  readScenarios,
  scenarioTableGrid,
  sideBySideGrid,
} from '../../../disability/projection/scenarios.ts';
import { TABLE_HELP } from '../../../functions/projection/arguments.ts';
import type { Progress } from '../../../numerics/progress.ts';
import { fromTo, upTo } from '../../../numerics/sequences.ts';
import { PEOPLE } from '../../formats.ts';
import type { Book } from '../../layout/book.ts';
import type { Table } from '../../layout/table.ts';
import type { ModelKind, Solution, SolveRequest, Tables } from '../../model.ts';
import { STATES_CHART } from '../pieces/charts.ts';
import { listTable } from '../pieces/placed.ts';
import { required } from '../pieces/slots.ts';
import { yearWords } from '../pieces/words.ts';
import { MEASURE_TITLES, measureLook, reportChart } from './charts.ts';
import { THESIS_SCENARIOS } from './examples.ts';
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
import type { PlacedScenario } from './runs.ts';
import { describeSelection, measureFormat } from './totals.ts';
import { stateFields } from './working/context.ts';

function solve({ tables, settings }: SolveRequest, progress: Progress): Solution {
  const comparison = readComparison({ ...tables, settings });
  const { plan, values } = comparison;
  const table = readScenarios(required(tables, 'scenarios'));
  const { outcomes, blocks, warnings } = solveRuns(comparison, table.scenarios, table.labels, progress);
  const grid = sideBySideGrid(outcomes, values.result);
  const [year, ...finals] = grid[grid.length - 1].map(Number);
  const [lowest, highest] = [Math.min(...finals), Math.max(...finals)].map(
    (result) => `${shownResult(comparison, result)} in scenario ${outcomes[finals.indexOf(result)].name}`,
  );
  const title = MEASURE_TITLES[values.result];
  return {
    blocks: { ...blocks, scenarios: scenarioTableGrid(table) },
    report: {
      verdict: [
        `${title} in ${yearWords(year)}, among ${describeSelection(plan, values)}: ${lowest === highest ? lowest : `from ${lowest} to ${highest}`}.`,
      ],
      figures: outcomes.map(({ name }, index) => ({
        label: `${title}, ${yearWords(year)}: ${name}`,
        value: finals[index],
        format: measureFormat(values.result),
      })),
      warnings,
      charts: [
        reportChart(measureLook(plan.years, values.result, ' by scenario'), grid, fromTo(1, outcomes.length)),
      ],
    },
  };
}

function layout(book: Book, blocks: Tables): void {
  const comparison = readComparison(blocks);
  const {
    plan: { years, states },
    values,
  } = comparison;
  const { labels, scenarios } = readScenarios(required(blocks, 'scenarios'));
  const table = book
    .sheet('Table', {
      title: 'The scenarios',
      notes: [
        '"base" keeps the assumption on the Settings sheet. Change a number and the results follow; a new row, column or choice needs a new run.',
      ],
    })
    .block('scenarios', { heading: 'Scenarios', format: 'General' });
  const inputs = placeRunInputs(book, blocks, comparison);
  const sheet = book.sheet('Compared', {
    leads: true,
    title: 'Scenarios side by side',
    notes: ['For the ages, sex and care states chosen on the Settings sheet.'],
  });
  const detail = book.sheet('States', { title: 'Each scenario by year and state' });

  const placed = scenarios.map((scenario, row): PlacedScenario => ({
    ...scenario,
    cells: labels.map((label) => [label, table.fixed(label, row)]),
  }));
  const people = placeRuns(book, comparison, inputs, placed);
  const options = book.plain
    ? undefined
    : inputs.options(Object.keys({ ...TOTAL_OPTIONS, ...ASSUMPTION_OPTIONS }), { 'by state': 'yes' });
  const runs = scenarios.map(({ name }, index) => ({ name, people: people[index] }));
  const outcomes = placeOutcomes(
    detail,
    comparison,
    inputs,
    runs,
    upTo(years.length),
    options && (() => inputs.call('SCENARIOS', options, table)),
  );
  const outcome = (key: string, scenario: number, year = years.length - 1): string =>
    outcomes.cell(key, scenario * years.length + year);

  const compared = listTable(sheet, { heading: MEASURE_TITLES[values.result] }, upTo(years.length), [
    { header: 'year', value: (year) => years[year] },
    ...scenarios.map(({ name }, index) => ({
      key: `scenario ${index}`,
      header: name,
      format: measureFormat(values.result),
      formula: (year: number) => outcome(values.result, index, year),
    })),
  ]);
  const final: Table = listTable(
    sheet,
    { heading: `Year ${years[years.length - 1]}` },
    upTo(scenarios.length),
    [
      { header: 'scenario', value: (index) => scenarios[index].name },
      ...stateFields<number>(
        'state',
        upTo(states.length),
        (state) => states[state],
        PEOPLE,
        (state, index) => outcome(`state ${state}`, index),
      ),
      ...MEASURES.map((header) => ({
        header,
        format: measureFormat(header),
        formula: (index: number) => outcome(header, index),
      })),
    ],
  );
  sheet.chart({
    ...measureLook(years, values.result, ' by scenario'),
    series: scenarios.map(({ name }, index) => ({
      name,
      x: compared.area('year'),
      y: compared.area(`scenario ${index}`),
      colour: index,
    })),
  });
  sheet.chart({
    ...STATES_CHART,
    title: `${STATES_CHART.title}, ${yearWords(years[years.length - 1])}`,
    xTitle: 'Scenario',
    series: states.map((name, state) => ({
      name,
      x: final.area('scenario'),
      y: final.area(`state ${state}`),
      colour: state,
    })),
  });
  const starts = (): string => scenarios.map((_, index) => outcome('total', index, 0)).join(',');
  book.check(
    'Every scenario starts from the same people',
    () => `(MAX(${starts()})-MIN(${starts()}))/MAX(1,${outcome('total', 0, 0)})`,
  );
}

export const scenarios: ModelKind = {
  kind: 'scenarios',
  step: 'project',
  title: 'Scenarios',
  summary: 'Repeats a projection for each row of a table of assumptions, and compares the results.',
  stem: 'Scenario',
  tables: [
    ...PROJECTION_SLOTS.slice(0, 2),
    { key: 'scenarios', label: 'Scenarios', help: TABLE_HELP.scenarios },
    ...PROJECTION_SLOTS.slice(2),
  ],
  settings: COMPARISON_SETTINGS,
  examples: [THESIS_SCENARIOS],
  solve,
  layout,
};
