import { quoteCell } from '../../../../tables/cells.ts';
import { InputError } from '../../../../tables/errors.ts';
import { optionsGrid } from '../../../../tables/options.ts';
import { valueSetGrid } from '../../../../tables/valuation/eq5d.ts';
import { healthStatesGrid, mergeCounts, programmesGrid } from '../../../../tables/valuation/programmes.ts';
import type { Programme } from '../../../../tables/valuation/programmes.ts';
import { eq5dScore, meanScore, verdictOn } from '../../../../valuation/eq5d.ts';
import { WHOLE } from '../../../formats.ts';
import type { ModelKind, Solution, SolveRequest } from '../../../model.ts';
import { PAPERS, PUBLISHED } from '../../../published.ts';
import { shown } from '../../pieces/words.ts';
import { QUALITY_SETTINGS, RATIO_CHART, readAppraisal } from './settings.ts';
import type { Appraisal } from './settings.ts';
import { layoutQuality } from './sheets.ts';

function qalysOf({ name, qalys }: Programme, { counts, valueSet, values }: Appraisal): number {
  if (qalys !== undefined) return qalys;
  const own = counts.filter(({ programme, people }) => programme === name && people > 0);
  if (own.length === 0)
    throw new InputError(
      `programmes: ${quoteCell(name)} has no qalys, and no health states to find them from.`,
    );
  const scores = own.map(({ levels }) => eq5dScore(levels, valueSet));
  const mean = meanScore(
    scores,
    own.map(({ people }) => (values.weighting === 'people' ? people : 1)),
  );
  if (mean > 0) return mean;
  throw new InputError(
    `healthStates: the mean score of ${quoteCell(name)} is ${shown(mean, 3)}, so it has no cost per QALY.`,
  );
}

function solve({ tables, settings, previous }: SolveRequest): Solution {
  const read = readAppraisal({ ...tables, settings, valueSet: tables.valueSet ?? previous?.valueSet });
  const appraisal = { ...read, counts: mergeCounts(read.counts) };
  const { programmes, counts, valueSet, values } = appraisal;
  const { 'low threshold': low, 'high threshold': high } = values;
  const names = programmes.map(({ name }) => name);
  const ratios = programmes.map((programme) => programme.cost / qalysOf(programme, appraisal));
  const against = (ratio: number): string =>
    low === undefined || high === undefined
      ? ''
      : `, ${verdictOn(ratio, low, high)} of ${shown(low)} to ${shown(high)}`;
  const bars = Object.entries({ 'low threshold': low, 'high threshold': high }).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, y: names.map(() => value) }],
  );
  return {
    blocks: {
      settings: optionsGrid(values),
      programmes: programmesGrid(programmes),
      ...(counts.length > 0 && { healthStates: healthStatesGrid(counts), valueSet: valueSetGrid(valueSet) }),
    },
    report: {
      verdict: ratios.map((ratio, at) => `For ${names[at]}, a QALY costs ${shown(ratio)}${against(ratio)}.`),
      figures: ratios.map((value, at) => ({ label: `cost per QALY (${names[at]})`, value, format: WHOLE })),
      warnings: [],
      charts: [
        {
          ...RATIO_CHART,
          series: [{ name: 'cost per QALY', y: ratios }, ...bars].map((series, colour) => ({
            ...series,
            x: names,
            colour,
          })),
        },
      ],
    },
  };
}

/** The published list gives the states of residential care first. */
const NURSING_HOME_STATES = PUBLISHED['malaysia-eq5d-scores']
  .slice(-21)
  .map((row) => Number(row.slice(0, 5).join('')));

export const costPerQaly: ModelKind = {
  kind: 'cost-per-qaly',
  step: 'cost',
  title: 'Cost per QALY',
  summary:
    'Scores EQ-5D health states and sets each programme’s cost per QALY against the willingness to pay.',
  stem: 'Qaly',
  tables: [
    {
      key: 'programmes',
      label: 'Programmes',
      help: 'Columns programme and cost, and qalys where no health states are given.',
    },
    {
      key: 'healthStates',
      label: 'Health states',
      help: 'Columns programme, state (five EQ-5D digits) and, unless each row is one person, people.',
      optional: true,
    },
    {
      key: 'valueSet',
      label: 'Value set',
      help: 'Your own EQ-5D value set, as rows of term and value. The Malaysian one when left out.',
      optional: true,
      expert: true,
    },
  ],
  settings: QUALITY_SETTINGS,
  examples: [
    {
      title: 'Malaysia’s residential and nursing homes, 2012',
      credit: `Yearly costs in ringgit, health states and willingness to pay from ${PAPERS.thesis}, Table 4.22 and Appendix 4.B.`,
      tables: {
        programmes: [
          ['programme', 'cost', 'qalys'],
          ['residential care', 14_504, 0.632],
          ['nursing home', 24_472, 'n/a'],
        ],
        healthStates: [
          ['programme', 'state'],
          ...NURSING_HOME_STATES.map((state) => ['nursing home', state]),
        ],
      },
      settings: { 'low threshold': 19_929, 'high threshold': 28_469, weighting: 'states' },
    },
  ],
  solve,
  layout: layoutQuality,
};
