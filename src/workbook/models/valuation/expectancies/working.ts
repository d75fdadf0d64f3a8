import { upTo } from '../../../../numerics/sequences.ts';
import { CHANCE, YEARS } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Column, Table } from '../../../layout/table.ts';
import type { Frame, PlacedTransitions } from '../lives/frame.ts';
import type { Subject } from '../lives/settings.ts';
import { Working } from '../lives/working.ts';

const FLAGS = ['at the start', 'in care', 'alive'] as const;

/** One row of flags for each of `FLAGS`, with the states across. */
export function placeFlags({ book, table, settings }: Frame, setup: Sheet, inCare: number[]): Table {
  const flags: Table = setup.table({
    heading: 'States',
    rows: FLAGS.length,
    columns: [
      { header: 'flag', style: 'label', value: (row) => FLAGS[row] },
      ...table.states.map((name, state): Column => ({
        key: `state ${state}`,
        header: name,
        formula: (row) =>
          row === 0 ? `IF(${flags.header(state + 1)}=${settings.name('state')},1,0)` : undefined,
        value: (row) => (FLAGS[row] === 'in care' ? inCare[state] : 1),
      })),
    ],
  });
  book.check(
    'The starting state is one of the table’s',
    () => `SUM(${flags.range(1, table.states.length, 0, 0)})-1`,
    0,
  );
  return flags;
}

/** The expectancies in plain formulas, all from the top row down. */
export class LifetimeWorking {
  readonly rows: Working;
  readonly chances: Table;
  private readonly moments: Table;
  private readonly count: number;

  constructor(
    private readonly frame: Frame,
    subjects: Subject[],
    transitions: PlacedTransitions,
    private readonly flags: Table,
  ) {
    const key = (name: string): string => (subjects[0].rates === 'period' ? `${name} period` : name);
    this.count = frame.table.states.length;
    this.rows = new Working(frame, subjects, transitions, key('Rates'));
    this.chances = this.placeChances(key('Steps'));
    this.moments = this.placeMoments(key('Spread'));
  }

  private flag(name: (typeof FLAGS)[number], state: number): string {
    return this.flags.fixed(state + 1, FLAGS.indexOf(name));
  }

  private flagRow(name: (typeof FLAGS)[number]): string {
    return this.flags.range(1, this.count, FLAGS.indexOf(name), FLAGS.indexOf(name));
  }

  private placeChances(key: string): Table {
    const { rows, frame } = this;
    const sheet = frame.book.sheet(key, {
      title: 'Working: the chance of each state',
      notes: [
        'Moves fall in the middle of a step, so each birthday stands for half a step on either side of it.',
      ],
    });
    const half = frame.book.constant(
      'half step',
      frame.table.step / 2,
      'Half the years between two ages of the table',
    );
    const moving = (
      name: string,
      header: string,
      amount: (from: number, above: number) => string,
    ): Column[] =>
      rows.byState(
        name,
        (state) => `${header}: ${state}`,
        (state, row) =>
          rows.fromStart(
            table,
            row,
            this.flag('at the start', state),
            () => `${table.cell('counted', row - 1)}*(${rows.arriving(state, row, amount)})`,
          ),
      );
    const outsideCare = (name: string) => (from: number, above: number) =>
      `(1-${this.flag('in care', from)})*${table.cell(`${name} ${from}`, above)}`;
    const inCare = (header: string, name: string): Column => ({
      header,
      format: CHANCE,
      formula: (row) => `SUMPRODUCT(${rows.across(table, name, row)},${this.flagRow('in care')})`,
    });
    const table: Table = rows.table(sheet, 'Chances', [
      {
        header: 'years stood for',
        key: 'weight',
        format: '0.0',
        formula: (row) =>
          `${half}*(${table.cell('counted', row)}+${rows.steps[row].first ? 0 : table.cell('counted', row - 1)})`,
      },
      ...moving('chance', 'chance', (from, above) => table.cell(`chance ${from}`, above)),
      { header: 'alive', format: CHANCE, formula: (row) => `SUM(${rows.across(table, 'chance', row)})` },
      inCare('in care', 'chance'),
      ...moving('entering', 'not in care a step ago', outsideCare('chance')),
      inCare('entries to care', 'entering'),
      ...moving('first', 'never in care before', outsideCare('first')),
      inCare('first entries', 'first'),
      {
        header: 'age at entry',
        format: '0.0',
        formula: (row) => `${table.cell('attained', row)}-IF(${table.cell('year', row)}=0,0,${half})`,
      },
      ...(frame.settings.has('discount rate')
        ? [
            {
              header: 'discount',
              format: CHANCE,
              formula: (row: number) =>
                `1/(1+${frame.settings.name('discount rate')})^${table.cell('year', row)}`,
            },
          ]
        : []),
    ]);
    return table;
  }

  /** `target` is a state, or after the states all of them, or after that those in care. */
  private targetName(target: number): string {
    return this.frame.table.states[target] ?? (target === this.count ? 'alive' : 'in care');
  }

  private chanceKey(target: number): string {
    return target < this.count ? `chance ${target}` : this.targetName(target);
  }

  private momentColumns(target: number): Column[] {
    const { rows, count, chances } = this;
    const key = `so far ${target}`;
    const flags = target === count ? 'alive' : 'in care';
    const weight = (row: number): string => chances.cell('weight', row);
    const soFar = (state: number, row: number): string => {
      const earned = `${weight(row)}*${chances.cell(`chance ${state}`, row)}`;
      const terms = [
        ...(rows.steps[row].first
          ? []
          : [rows.arriving(state, row, (from, above) => this.moments.cell(`${key} ${from}`, above))]),
        ...(target >= count ? [`${this.flag(flags, state)}*${earned}`] : state === target ? [earned] : []),
      ];
      return terms.join('+') || '0';
    };
    const counted = (row: number): string =>
      target < count
        ? this.moments.cell(`${key} ${target}`, row)
        : `SUMPRODUCT(${rows.across(this.moments, key, row)},${this.flagRow(flags)})`;
    return [
      ...rows.byState(key, (state) => `years ${this.targetName(target)} so far, if now ${state}`, soFar),
      {
        key: `square ${target}`,
        header: `added to the square of years ${this.targetName(target)}`,
        format: YEARS,
        formula: (row) =>
          `${weight(row)}*(2*${counted(row)}-${weight(row)}*${chances.cell(this.chanceKey(target), row)})`,
      },
    ];
  }

  private placeMoments(key: string): Table {
    const sheet = this.frame.book.sheet(key, {
      title: 'Working: the spread of the years between lives',
      notes: [
        'Years so far are weighted by the chance of the present state. Adding w years to y adds w(2(y+w)-w) to its square.',
      ],
    });
    return this.rows.table(
      sheet,
      'Second moments',
      upTo(this.count + 2).flatMap((target) => this.momentColumns(target)),
    );
  }

  /** The sum over one life's rows of the product of some columns of the chances. */
  total(life: number, ...keys: string[]): string {
    return `${keys.length > 1 ? 'SUMPRODUCT' : 'SUM'}(${keys.map((key) => this.rows.of(life, this.chances, key)).join(',')})`;
  }

  years(life: number, target: number): string {
    return this.total(life, 'weight', this.chanceKey(target));
  }

  deviation(life: number, target: number, mean: string): string {
    return `SQRT(MAX(0,SUM(${this.rows.of(life, this.moments, `square ${target}`)})-${mean}^2))`;
  }
}
