import type { Premiums } from '../../../../valuation/premiums.ts';
import { CHANCE, MONEY, WHOLE } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import type { ChartLook } from '../../../spec.ts';
import { resultTable, whileListedInFull } from '../lives/frame.ts';
import type { Frame, ItemColumn } from '../lives/frame.ts';
import { describeSubject } from '../lives/settings.ts';
import type { Subject } from '../lives/settings.ts';
import type { Cover } from './settings.ts';
import type { PolicyWorking } from './working.ts';

/** What the sheets of results share. `life` counts along `cover.subjects`. */
export interface Pricing {
  frame: Frame;
  cover: Cover;
  /** The policy years and the lengths of claim that are listed. */
  years: number;
  longestClaim: number;
  /** The add-in formula for one of the insurance functions. */
  call(name: string): string;
  /** For plain formulas only. */
  working(): PolicyWorking;
  figure(life: number, key: keyof Premiums): string;
  /** A check on every life, whose gap is an amount of money. It is measured against the single premium. */
  checkEach(label: string, gap: (life: number) => string, tolerance?: number): void;
}

export function chartByAge(what: 'Reserve' | 'Expected cash flow', subject: Subject): ChartLook {
  return {
    type: 'scatter',
    title: `${what} (${describeSubject(subject)})`,
    xTitle: 'Age',
    yTitle: what,
    yFormat: WHOLE,
    xRange: [subject.age, subject.toAge],
  };
}

/** One chart for each sex, at the first age at issue. */
function addCharts(
  sheet: Sheet,
  { cover, years }: Pricing,
  table: Table,
  what: Parameters<typeof chartByAge>[0],
  columns: [key: string, name: string][],
): void {
  cover.subjects.forEach((subject, life) => {
    if (subject.ageIndex > 0) return;
    const first = (life * table.rows) / cover.subjects.length;
    const series = columns.map(([key, name], colour) => {
      const [x, y] = ['age', key].map((column) => table.area(column, first, first + years - 1));
      return { name, x, y, colour };
    });
    sheet.chart({ ...chartByAge(what, subject), series });
  });
}

function yearColumns({ frame, cover, years }: Pricing, table: () => Table): ItemColumn[] {
  return [
    { header: 'policy year', value: (item) => item % years },
    {
      header: 'age',
      formula: (life, _, row) => `${frame.ageOf(cover.subjects[life])}+${table().cell('policy year', row)}`,
    },
  ];
}

export function placeReserves(sheet: Sheet, pricing: Pricing): void {
  const { frame, cover, years, longestClaim, call } = pricing;
  const { states } = cover.table;
  const items = years * (longestClaim + 1);
  const reserveIn = (name: string, state: number): ItemColumn => ({
    key: `state ${state}`,
    header: name,
    format: MONEY,
    formula: (life, item, row) => {
      const { rows, reserves, claims } = pricing.working();
      const year = table.cell('policy year', row);
      const claim = rows.inYear(life, claims, `claim ${Math.floor(item / years)} ${state}`, year);
      const initial = `IF(${year}=0,${frame.settings.name('initial expense')},0)`;
      return `${rows.inYear(life, reserves, `reserve ${state}`, year)}+${claim}*(1+${frame.settings.name('claim expense')})+${initial}`;
    },
  });
  const table: Table = resultTable(frame, sheet, cover.subjects, {
    heading: 'Reserves by state',
    output: 'reserves',
    items,
    spill: () => call('RESERVES'),
    columns: [
      ...yearColumns(pricing, () => table),
      { header: 'years in claim', value: (item) => Math.floor(item / years) },
      ...states.map(reserveIn),
    ],
  });
  const atIssue = (life: number): string => {
    const headers = table.range('state 0', `state ${states.length - 1}`, -1, -1);
    const reserves = table.range('state 0', `state ${states.length - 1}`, life * items, life * items);
    return `SUMPRODUCT((${headers}=${frame.settings.name('state')})*${reserves})`;
  };
  pricing.checkEach('The reserve at issue is 0', atIssue);
  addCharts(
    sheet,
    pricing,
    table,
    'Reserve',
    states.map((name, state) => [`state ${state}`, name]),
  );
}

export const CASH_FLOWS = ['premiums', 'benefits', 'expenses'] as const;

export function placeCashFlows(sheet: Sheet, pricing: Pricing): void {
  const { frame, cover, years, call, figure } = pricing;
  const setting = (label: string): string => frame.settings.name(label);
  const expected = (life: number, key: string, row: number): string => {
    const { rows, inForce } = pricing.working();
    return rows.inYear(life, inForce, key, table.cell('policy year', row));
  };
  const money = (header: string, formula: (life: number, row: number) => string): ItemColumn => ({
    header,
    format: MONEY,
    formula: (life, _, row) => formula(life, row),
  });
  const table: Table = resultTable(frame, sheet, cover.subjects, {
    heading: 'Cash flows',
    items: years,
    spill: () => call('CASHFLOWS'),
    columns: [
      ...yearColumns(pricing, () => table),
      { header: 'in force', format: CHANCE, formula: (life, _, row) => expected(life, 'in force', row) },
      money(
        'premiums',
        (life, row) => `${figure(life, 'grossLevel')}*${expected(life, 'premiums of 1', row)}`,
      ),
      money('benefits', (life, row) => expected(life, 'benefits', row)),
      money('expenses', (life, row) =>
        [
          `IF(${table.cell('policy year', row)}=0,${setting('initial expense')},0)`,
          expected(life, 'renewal expenses', row),
          `${setting('premium expense')}*${table.cell('premiums', row)}`,
          `${setting('claim expense')}*${table.cell('benefits', row)}`,
        ].join('+'),
      ),
      money('net cash flow', (_, row) => CASH_FLOWS.map((key) => table.cell(key, row)).join('-')),
    ],
  });
  pricing.checkEach(
    'Equivalence: the net cash flows, where listed in full, have a present value of 0',
    (life) =>
      whileListedInFull(
        frame,
        `NPV(${setting('interest')},${table.column('net cash flow', life * years, (life + 1) * years - 1)})`,
      ),
  );
  addCharts(
    sheet,
    pricing,
    table,
    'Expected cash flow',
    CASH_FLOWS.map((key) => [key, key]),
  );
}
