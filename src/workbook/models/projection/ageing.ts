import { AGEING_HEADERS, pyramidBands, pyramidColumns } from '../../../disability/projection/ageing.ts';
import type { PyramidBand } from '../../../disability/projection/ageing.ts';
import type { Plan } from '../../../disability/projection/plan.ts';
import { upTo } from '../../../numerics/sequences.ts';
import { MISSING } from '../../../tables/write.ts';
import { FACTOR, PEOPLE, PERCENT } from '../../formats.ts';
import type { Book, Settings } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import { listTable } from '../pieces/placed.ts';
import { pyramidLook } from './charts.ts';
import { yearRows } from './totals.ts';
import { cohortRow, sumTerms } from './working/context.ts';

interface AgeingSources {
  plan: Plan;
  people: Table;
  settings: Settings;
  /** 1 for each state that counts as care. */
  care: number[];
}

/** People from each of the ages that the indicators use, one row a year. */
function placeThresholds(sheet: Sheet, { plan, people, settings, care }: AgeingSources): Table {
  const from = (label: string, keys: string[], year: number): string => {
    const [ages, age] = [people.column('age', ...yearRows(plan, year)), settings.name(label)];
    const sum = sumTerms(
      keys.map((key) => `SUMIFS(${people.column(key, ...yearRows(plan, year))},${ages},">="&${age})`),
    );
    return `IF(COUNTIF(${ages},${age})=0,"${MISSING}",${sum ?? 0})`;
  };
  const careKeys = care.flatMap((counts, state) => (counts ? [`state ${state}`] : []));
  return listTable(sheet, { heading: 'People from each age' }, upTo(plan.years.length), [
    { header: 'year', value: (year) => plan.years[year] },
    {
      header: 'all',
      format: PEOPLE,
      formula: (year) => `SUM(${people.column('total', ...yearRows(plan, year))})`,
    },
    ...['adult age', 'working age', 'old age', 'oldest age'].map((key) => ({
      key,
      header: `from ${key}`,
      format: PEOPLE,
      formula: (year: number) => from(key, ['total'], year),
    })),
    {
      key: 'care',
      header: 'in care, from old age',
      format: PEOPLE,
      formula: (year) => from('old age', careKeys, year),
    },
  ]);
}

/** The plain form of the median age: how much of each age group lies below it. */
function placeMedians(
  book: Book,
  sheet: Sheet,
  { plan, people }: AgeingSources,
  thresholds: Table,
): (year: number) => string {
  const { years, ages, sexes } = plan;
  const items = years.flatMap((_, year) => ages.map((_, age) => ({ year, age })));
  const at = (key: string, row: number): string => table.cell(key, row);
  const table: Table = listTable(sheet, { heading: 'Finding the median age' }, items, [
    { header: 'year', value: ({ year }) => years[year] },
    { header: 'age', value: ({ age }) => ages[age] },
    {
      header: 'people',
      format: PEOPLE,
      formula: (item) =>
        sumTerms(sexes.map((_, sex) => people.cell('total', cohortRow(plan, { ...item, sex })))),
    },
    {
      key: 'wanted',
      header: 'still short of half',
      format: PEOPLE,
      formula: ({ year, age }, row) =>
        age === 0
          ? `${thresholds.fixed('all', year)}*${book.constant('median share', 0.5, 'The share of people below the median age.')}`
          : `${at('wanted', row - 1)}-${at('people', row - 1)}`,
    },
    {
      key: 'below',
      header: 'part below the median',
      format: FACTOR,
      formula: (_, row) =>
        `IF(${at('wanted', row)}>0,${at('wanted', row)}/MAX(${at('people', row)},${at('wanted', row)}),0)`,
    },
  ]);
  const step = book.constant('years in an age group', plan.step, 'The step of the transition table.');
  return (year) =>
    `${table.fixed('age', 0)}+${step}*SUM(${table.column('below', year * ages.length, (year + 1) * ages.length - 1)})`;
}

const RATIO = '0.000';
const AGEING_FORMATS = [PEOPLE, PEOPLE, PERCENT, PERCENT, '0.0', RATIO, RATIO, RATIO];

/** The table that AGEING gives. `working` is there in plain formulas only. */
export function placeAgeing(
  book: Book,
  sheet: Sheet,
  working: Sheet | undefined,
  sources: AgeingSources,
  spill: () => string,
): Table {
  const { years, ages } = sources.plan;
  const thresholds = working && placeThresholds(working, sources);
  const median = thresholds && placeMedians(book, working, sources, thresholds);
  const formulas = (year: number): (string | undefined)[] => {
    if (!thresholds) return [];
    const [all, adults, workers, older, oldest, care] = [
      'all',
      'adult age',
      'working age',
      'old age',
      'oldest age',
      'care',
    ].map((key) => thresholds.cell(key, year));
    const ratio = (top: string, bottom: string): string => `IFERROR(${top}/${bottom},"${MISSING}")`;
    const index = ages[0] === 0 ? ratio(older, `(${all}-${adults})`) : undefined;
    return [
      all,
      older,
      ratio(older, all),
      ratio(oldest, all),
      median?.(year),
      ratio(older, `(${workers}-${older})`),
      ratio(care, `(${workers}-${older})`),
      index,
    ];
  };
  return listTable(sheet, { heading: 'Indicators of ageing', spill }, upTo(years.length), [
    { header: 'year', value: (year) => years[year] },
    ...AGEING_HEADERS.map((header, index) => ({
      header,
      format: AGEING_FORMATS[index],
      value: () => MISSING,
      formula: (year: number) => formulas(year)[index],
    })),
  ]);
}

/** The table that PYRAMID gives for one year, and its chart. */
export function placePyramid(sheet: Sheet, { plan, people }: AgeingSources, year: number): void {
  const columns = pyramidColumns(plan);
  const spill = (): string => `LTC.PYRAMID(${people.all()},${people.fixed('year', yearRows(plan, year)[0])})`;
  const table = listTable(sheet, { heading: `Year ${plan.years[year]}`, spill }, pyramidBands(plan), [
    { header: 'age', value: ({ label }) => label },
    ...columns.map(({ header, sex, state, left }, index) => ({
      key: `column ${index}`,
      header,
      format: `${PEOPLE};${PEOPLE}`,
      formula({ groups }: PyramidBand) {
        const [first, last] = groups.map((age) => cohortRow(plan, { year, sex, age }));
        return `${left ? '-' : ''}SUM(${people.column(`state ${state}`, first, last)})`;
      },
    })),
  ]);
  sheet.chart({
    ...pyramidLook(plan, plan.years[year]),
    series: columns.map(({ header, state }, index) => ({
      name: header,
      x: table.area('age'),
      y: table.area(`column ${index}`),
      colour: state,
    })),
  });
}
