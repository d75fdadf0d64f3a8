import { labelKey } from '../../../../tables/options.ts';
import { DIMENSIONS } from '../../../../tables/valuation/eq5d.ts';
import { VERDICTS } from '../../../../valuation/eq5d.ts';
import { MONEY, WHOLE, YEARS } from '../../../formats.ts';
import type { Book, Settings } from '../../../layout/book.ts';
import type { Column, Table } from '../../../layout/table.ts';
import type { Tables } from '../../../model.ts';
import { required } from '../../pieces/slots.ts';
import { QUALITY_SETTINGS, RATIO_CHART, readAppraisal } from './settings.ts';
import type { Appraisal } from './settings.ts';

const THRESHOLDS = ['low threshold', 'high threshold'];

/** What each dimension and each further term takes off the score. */
function deductionColumns(
  book: Book,
  worst: number,
  states: Table,
  term: (label: string) => string,
): Column[] {
  const highest = (row: number): string => `MAX(${states.row(row, DIMENSIONS[0], DIMENSIONS[4])})`;
  const column = (header: string, formula: (row: number) => string): Column => ({
    header,
    format: YEARS,
    formula,
  });
  return [
    ...DIMENSIONS.map((name) => {
      const amounts = [2, 3, 4, 5].slice(0, worst - 1).map((level) => term(`${name} ${level}`));
      return column(name, (row) => `CHOOSE(${states.cell(name, row)},0,${amounts.join(',')})`);
    }),
    column('any problem', (row) => `IF(${highest(row)}>1,${term('any problem')},0)`),
    column(
      'any worst',
      (row) =>
        `IF(${highest(row)}=${book.constant('worst level', worst, 'The worst level of a dimension')},${term('any worst')},0)`,
    ),
  ];
}

/** Gives the formula for the mean score of the programme that a cell names. */
function placeScores(
  book: Book,
  blocks: Tables,
  { counts, valueSet }: Appraisal,
  settings: Settings,
): (name: string) => string {
  const tariff = book
    .sheet('Value set', {
      title: 'The EQ-5D value set',
      notes: ['Every figure but the constant is taken off the score.'],
    })
    .block('valueSet', { heading: 'Terms', style: (_, column) => (column === 0 ? 'label' : 'input') });
  const terms = required(blocks, 'valueSet')
    .cells.slice(1)
    .map(([label]) => labelKey(String(label)));
  const term = (label: string): string => tariff.fixed(1, terms.indexOf(labelKey(label)));
  const sheet = book.sheet('Scores', { title: 'Health states and their EQ-5D scores' });
  const states = sheet.block('healthStates', { heading: 'Health states' });
  const worst = valueSet.deductions[0].length;
  const taken = book.plain
    ? sheet.table({
        heading: 'Taken off',
        rows: counts.length,
        columns: deductionColumns(book, worst, states, term),
      })
    : undefined;
  const scores: Table = sheet.table({
    heading: 'Scores',
    rows: counts.length,
    columns: [
      {
        header: 'score',
        format: YEARS,
        formula: (row) =>
          taken
            ? `${term('constant')}-SUM(${taken.row(row, 0, 'any worst')})`
            : `LTC.EQ5D(${DIMENSIONS.map((name) => states.cell(name, row)).join('&')},${tariff.all()})`,
      },
      {
        header: 'weight',
        formula: (row) =>
          `IF(${settings.name('weighting')}="people",${states.cell('people', row)},SIGN(${states.cell('people', row)}))`,
      },
    ],
  });
  return (name) => {
    const weights = `(${states.column('programme')}=${name})*${scores.column('weight')}`;
    return `SUMPRODUCT(${weights},${scores.column('score')})/SUMPRODUCT(${weights})`;
  };
}

export function layoutQuality(book: Book, blocks: Tables): void {
  const appraisal = readAppraisal(blocks);
  const { programmes } = appraisal;
  const inputs = book.sheet('Inputs', {
    title: 'Programmes and the willingness to pay',
    notes: [
      'Cost and QALYs are for the same people and time, such as one person for a year. "n/a" takes the mean score.',
    ],
  });
  const given = inputs.block('programmes', { heading: 'Programmes' });
  const settings = book.settings(inputs, QUALITY_SETTINGS);
  const sheet = book.sheet('Results', { leads: true, title: 'Cost per quality-adjusted life year' });
  const meanScore = blocks.healthStates && placeScores(book, blocks, appraisal, settings);
  const thresholds = THRESHOLDS.filter((label) => settings.has(label));
  const verdict = (row: number): string => {
    const [ratio, low, high] = ['cost per QALY', ...THRESHOLDS].map((key) => results.cell(key, row));
    return `IF(${ratio}<${low},"${VERDICTS[0]}",IF(${ratio}<=${high},"${VERDICTS[1]}","${VERDICTS[2]}"))`;
  };
  const results: Table = sheet.table({
    heading: 'Cost per QALY',
    output: 'ratios',
    rows: programmes.length,
    columns: [
      { header: 'programme', style: 'label', formula: (row) => given.cell('programme', row) },
      { header: 'cost', format: MONEY, formula: (row) => given.cell('cost', row) },
      {
        header: 'qalys',
        format: '0.0000',
        formula: (row) => {
          const stated = given.cell('qalys', row);
          return meanScore
            ? `IF(N(${stated})>0,${stated},${meanScore(results.cell('programme', row))})`
            : stated;
        },
      },
      {
        header: 'cost per QALY',
        format: WHOLE,
        formula: (row) => `${results.cell('cost', row)}/${results.cell('qalys', row)}`,
      },
      ...thresholds.map((header) => ({ header, format: WHOLE, formula: () => settings.name(header) })),
      ...(thresholds.length === THRESHOLDS.length ? [{ header: 'verdict', formula: verdict }] : []),
    ],
  });
  const series = ['cost per QALY', ...thresholds].map((name, colour) => ({
    name,
    x: results.area('programme'),
    y: results.area(name),
    colour,
  }));
  sheet.chart({ ...RATIO_CHART, series });
  book.check('Every programme has QALYs above 0', () => `COUNTIF(${results.column('qalys')},"<=0")`, 0);
  if (thresholds.length === THRESHOLDS.length)
    book.check(
      'The low threshold is not above the high one',
      () => `MAX(0,${THRESHOLDS.map((label) => settings.name(label)).join('-')})`,
      0,
    );
}
