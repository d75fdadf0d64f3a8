import {
  AGEING_OPTIONS,
  ageingGrid,
  pyramidColumns,
  pyramidGrid,
} from '../../../disability/projection/ageing.ts';
import { ASSUMPTION_OPTIONS } from '../../../disability/projection/assumptions.ts';
import { planProjection } from '../../../disability/projection/plan.ts';
import { project } from '../../../disability/projection/project.ts';
import type { Projection } from '../../../disability/projection/project.ts';
import {
  measureOf,
  MEASURES,
  TOTAL_OPTIONS,
  totalsGrid,
  totalsOf,
} from '../../../disability/projection/results.ts';
import type { Progress } from '../../../numerics/progress.ts';
import { fromTo } from '../../../numerics/sequences.ts';
import { readOptions } from '../../../tables/options.ts';
import type { OptionValues } from '../../../tables/options.ts';
import { careStatesIn, stateList } from '../../../tables/valuation/states.ts';
import type { Book } from '../../layout/book.ts';
import type { Table } from '../../layout/table.ts';
import type { ModelKind, Report, Solution, SolveRequest, Tables } from '../../model.ts';
import { STATES_CHART } from '../pieces/charts.ts';
import { listTable } from '../pieces/placed.ts';
import { RANGE, reportBand, unlessUnfit } from '../pieces/ranges.ts';
import { percent, shown, yearWords } from '../pieces/words.ts';
import { placeAgeing, placePyramid } from './ageing.ts';
import { BAND_SLOTS, bandBlocks, bandLook, placeBands } from './bands.ts';
import { chartStates, MEASURE_TITLES, measureLook, pyramidLook, reportChart } from './charts.ts';
import { OLDER_PEOPLE, WHOLE_POPULATION } from './examples.ts';
import {
  checkLength,
  inputSheets,
  placeInputs,
  PROJECTION_SLOTS,
  projectionSettings,
  readTables,
  settingsBlock,
  tableBlocks,
} from './inputs.ts';
import { describeSelection, measureFormat, totalFields } from './totals.ts';
import { planWarnings, shortfallWarnings } from './warnings.ts';
import { checkFlows, placeFlowsTable } from './working/flows.ts';
import { placePeopleTable, placeRun, placeShared } from './working/people.ts';

const SETTINGS = projectionSettings({ ...TOTAL_OPTIONS, ...AGEING_OPTIONS });

function reportOn(projection: Projection, values: OptionValues<typeof SETTINGS>): Omit<Report, 'warnings'> {
  const { years, states } = projection;
  const [base, final] = [years[0], years[years.length - 1]];
  const totals = totalsOf(projection, values);
  const ends = [totals[0], totals[totals.length - 1]];
  const [[total, inCare, share], [lastTotal, lastInCare, lastShare]] = ends.map((row) =>
    MEASURES.map((measure) => measureOf(row, measure)),
  );
  const care = stateList(careStatesIn(values['care states'], states), states);
  const grid = totalsGrid(projection, values);
  const columns = pyramidColumns(projection);
  return {
    verdict: [
      `From ${yearWords(base)} to ${yearWords(final)}, the number of ${describeSelection(projection, values)} goes from ${shown(total)} to ${shown(lastTotal)}.`,
      ...(care
        ? [
            `Those in care (${care}) go from ${shown(inCare)} to ${shown(lastInCare)}, or from ${percent(share)} to ${percent(lastShare)} of them.`,
          ]
        : []),
    ],
    figures: MEASURES.flatMap((measure) =>
      ends.map((row, end) => ({
        label: `${MEASURE_TITLES[measure]}, ${yearWords([base, final][end])}`,
        value: measureOf(row, measure),
        format: measureFormat(measure),
      })),
    ),
    charts: [
      reportChart(STATES_CHART, grid, fromTo(1, states.length)),
      reportChart(
        pyramidLook(projection, final),
        pyramidGrid(projection, final),
        fromTo(1, columns.length),
        (index) => columns[index].state,
      ),
    ],
  };
}

function solve({ tables: sources, settings }: SolveRequest, progress: Progress): Solution {
  const [tables, values] = [readTables(sources), readOptions(settings, SETTINGS)];
  const projection = project(tables, values.years, values);
  checkLength(projection);
  ageingGrid(projection, values);
  const warnings = [
    ...shortfallWarnings(projection.shortfalls),
    ...planWarnings(tables, projection, values, values['from age']),
  ];
  const report = { ...reportOn(projection, values), warnings };
  const ranges =
    sources.draws &&
    unlessUnfit('Ranges', warnings, () => bandBlocks(sources, tables, projection, values, progress));
  if (ranges) {
    const [year, , low, high] = ranges.bands[ranges.bands.length - 1].map(Number);
    report.verdict.push(
      `Allowing for the survey’s sampling error and the fit’s assumptions, the ${RANGE} of people in care in ${yearWords(year)} is ${shown(low)} to ${shown(high)}.`,
    );
    report.charts.push(reportBand(bandLook(projection.years), ranges.bands, 'year'));
  }
  return {
    blocks: { ...tableBlocks(tables), settings: settingsBlock(SETTINGS, values, tables), ...ranges },
    report,
  };
}

function layout(book: Book, blocks: Tables): void {
  const [data, values] = [readTables(blocks), readOptions(blocks.settings, SETTINGS)];
  const plan = planProjection(data, values.years, values);
  const sheets = inputSheets(book);
  const inputs = placeInputs(book, sheets, blocks, data, SETTINGS, values);
  const { settings } = inputs;
  const { working } = sheets;
  const peopleSheet = book.sheet('People', {
    title: 'People by year, sex, age and state',
    notes: [
      `Age ${plan.ages[plan.ages.length - 1]} holds everybody of that age or older. A cost model can link to this table.`,
    ],
  });
  const flowsSheet = book.sheet('Flows', {
    title: 'Why the population changes',
    notes: ['Each row runs from the start of its year to the start of the next row for that sex.'],
  });
  const results = book.sheet('Results', {
    leads: true,
    title: 'People by state, year by year',
    notes: ['For the ages, sex and care states chosen on the Settings sheet.'],
  });
  const pyramids = book.sheet('Pyramids', {
    leads: true,
    title: 'Population by age and state',
    notes: ['Beside females, males are held as negative numbers, so that the charts draw them to the left.'],
  });
  const ageing = book.sheet('Ageing', {
    title: 'How the population ages',
    notes: [
      `Of the people projected: both sexes, from age ${plan.ages[0]}. n/a marks an indicator that needs other ages.`,
      'The dependency ratios are older people, and older people in care, for each person of working age.',
      'The ageing index is older people for each child.',
    ],
  });

  const run =
    working &&
    placeRun(
      placeShared({ book, sheet: working, tables: inputs.tables, plan, values }, [inputs.base]),
      { beside: peopleSheet, apart: working, flows: flowsSheet },
      inputs.base,
      { output: 'projection' },
    );
  const options = (heading: string, labels: object, fixed?: Record<string, string>): Table =>
    inputs.options(Object.keys(labels), fixed, `Options for ${heading}`);
  const given = run
    ? undefined
    : {
        project: options('PROJECT', ASSUMPTION_OPTIONS, { 'by age': 'yes' }),
        totals: options('TOTALS', TOTAL_OPTIONS),
        ageing: options('AGEING', AGEING_OPTIONS),
      };
  const people =
    run?.people ??
    placePeopleTable({ plan }, peopleSheet, {
      output: 'projection',
      spill: given && (() => inputs.call('PROJECT', given.project)),
    });
  const flows =
    run?.flows ?? placeFlowsTable(plan, flowsSheet, {}, given && (() => inputs.call('FLOWS', given.project)));
  checkFlows(book, flows, { emigration: data.migration && values['excess emigration'] === 'stop' });

  const totals: Table = listTable(
    results,
    { heading: 'People by state', spill: () => `LTC.TOTALS(${people.all()},${given?.totals.all()})` },
    plan.years.map((_, year) => ({ year, people })),
    [
      { header: 'year', value: ({ year }) => plan.years[year] },
      ...totalFields(plan, values, settings, () => totals),
    ],
  );
  chartStates(results, totals, plan.states);
  results.chart({
    ...measureLook(plan.years, 'share in care'),
    series: [{ name: 'share in care', x: totals.area('year'), y: totals.area('share in care'), colour: 0 }],
  });
  const sources = { plan, people, settings, care: careStatesIn(values['care states'], plan.states) };
  for (const year of [0, plan.years.length - 1]) placePyramid(pyramids, sources, year);
  placeAgeing(book, ageing, working, sources, () => `LTC.AGEING(${people.all()},${given?.ageing.all()})`);
  placeBands(book, blocks);
}

export const projection: ModelKind = {
  kind: 'projection',
  step: 'project',
  title: 'Population projection',
  summary: 'Projects people by age, sex and state, with births, migration and improvement if you want them.',
  stem: 'Project',
  tables: [...PROJECTION_SLOTS, ...BAND_SLOTS],
  settings: SETTINGS,
  examples: [OLDER_PEOPLE, WHOLE_POPULATION],
  solve,
  layout,
};
