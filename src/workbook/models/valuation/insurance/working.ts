import { upTo } from '../../../../numerics/sequences.ts';
import { lastDuration } from '../../../../valuation/policy.ts';
import { CHANCE, MONEY } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Column, Table } from '../../../layout/table.ts';
import type { Frame, PlacedTransitions } from '../lives/frame.ts';
import { Working } from '../lives/working.ts';
import type { Cover } from './settings.ts';
import { claimLength, placePayableShares, placeStateFlags } from './setup.ts';

/** Columns for claims this long at least, so that the waiting period and benefit term can change without the add-in. */
const SPARE_DURATIONS = 6;

/**
 * The policy in plain formulas, by the inception-annuity method: the value of each claim backwards, the policies in
 * force forwards, and the reserve backwards.
 */
export class PolicyWorking {
  readonly rows: Working;
  readonly factors: Table;
  readonly claims: Table;
  readonly inForce: Table;
  readonly reserves: Table;
  private readonly states: Table;
  private readonly payable: Table;
  private readonly longest: number;

  constructor(
    private readonly frame: Frame,
    cover: Cover,
    placed: { transitions: PlacedTransitions; benefits: Table; setup: Sheet },
    private readonly premiumOf: (life: number) => string,
  ) {
    this.longest = Math.max(SPARE_DURATIONS, lastDuration(cover.policy));
    this.states = placeStateFlags(frame, placed.setup, placed.benefits);
    this.payable = placePayableShares(frame, placed.setup, this.longest);
    this.rows = new Working(frame, cover.subjects, placed.transitions);
    this.factors = this.yearlyFactors();
    this.claims = this.claimValues();
    this.inForce = this.policiesInForce();
    this.reserves = this.reserveRecursion();
  }

  private setting(label: string): string {
    return this.frame.settings.name(label);
  }

  private flag(key: 'in claim' | 'not in claim' | 'at issue' | 'yearly benefit', state: number): string {
    return this.states.fixed(key, state);
  }

  private yearlyFactors(): Table {
    const sheet = this.frame.book.sheet('Factors', { title: 'Working: discounting, indexation and lapses' });
    const year = (row: number): string => factors.cell('year', row);
    const grown = (label: string, row: number): string => `(1+${this.setting(label)})^${year(row)}`;
    const counted = (header: string, formula: (row: number) => string, format = CHANCE): Column => ({
      header,
      format,
      formula: (row) => `${factors.cell('counted', row)}*${formula(row)}`,
    });
    const term = this.setting('premium term');
    const factors: Table = this.rows.table(sheet, 'Factors by policy year', [
      counted('discount', (row) => `1/${grown('interest', row)}`),
      { header: 'one year’s discount', format: CHANCE, formula: () => `1/(1+${this.setting('interest')})` },
      counted('benefit index', (row) => grown('indexation', row)),
      counted('premium due', (row) => `IF(OR(${term}=0,${year(row)}<${term}),1,0)`, '0'),
      {
        header: 'premium index',
        format: CHANCE,
        formula: (row) => `${factors.cell('premium due', row)}*${grown('premium indexation', row)}`,
      },
      counted(
        'renewal expense',
        (row) => `${this.setting('renewal expense')}*${grown('expense inflation', row)}`,
        MONEY,
      ),
      ...this.rows.byState(
        'staying',
        (state) => `not lapsing: ${state}`,
        (state, row) =>
          `1-${this.flag('not in claim', state)}*${factors.cell('premium due', row)}*${this.setting('lapse rate')}`,
      ),
    ]);
    return factors;
  }

  /** The value now of next year's values by state. Nothing follows a life's last row, whose cells hold 0. */
  private carried(state: number, row: number, table: Table, key: string): string {
    return `${this.rows.expected(state, row, table, key)}*${this.factors.cell('one year’s discount', row)}`;
  }

  private backwards(
    key: string,
    header: (state: string) => string,
    formula: (state: number, row: number) => string,
  ): Column[] {
    const { rows } = this;
    return rows.byState(
      key,
      header,
      (state, row) => (rows.steps[row].last ? undefined : formula(state, row)),
      MONEY,
    );
  }

  private claimValues(): Table {
    const sheet = this.frame.book.sheet('Claims', {
      title: 'Working: the value of a claim',
      notes: [
        'The benefits still to come in the present claim, from the bottom row up; then the cost of a year’s new claims.',
      ],
    });
    const valueAfter = (duration: number): Column[] =>
      this.backwards(
        `claim ${duration}`,
        (state) => `${state}, ${claimLength(duration, this.longest)}`,
        (state, row) => {
          const share = this.payable.fixed(`year ${duration}`, 1);
          const paid = `${this.flag('yearly benefit', state)}*${share}*${this.factors.cell('benefit index', row)}`;
          const later = this.carried(state, row, claims, `claim ${Math.min(duration + 1, this.longest)}`);
          return `${claims.cell('counted', row)}*${this.flag('in claim', state)}*(${paid}+${later})`;
        },
      );
    const claims: Table = this.rows.table(sheet, 'Present values', [
      ...upTo(this.longest + 1).flatMap(valueAfter),
      ...this.backwards(
        'risk',
        (state) => `cost of new claims from ${state}`,
        (state, row) =>
          `${claims.cell('counted', row)}*${this.flag('not in claim', state)}*${this.carried(state, row, claims, 'claim 0')}`,
      ),
    ]);
    return claims;
  }

  /** The chance of being in one state with a claim of each length. */
  private claimants(state: number, name: string): Column[] {
    const at = (key: string, row: number): string => this.inForce.cell(key, row);
    return upTo(this.longest + 1).map((duration) => ({
      key: `claiming ${state} ${duration}`,
      header: `${name}, ${claimLength(duration, this.longest)}`,
      format: CHANCE,
      value: () => 0,
      formula: (row) => {
        if (duration === this.longest) {
          const shorter = this.inForce.row(row, `claiming ${state} 0`, `claiming ${state} ${duration - 1}`);
          return `${this.flag('in claim', state)}*${at(`force ${state}`, row)}-SUM(${shorter})`;
        }
        if (this.rows.steps[row].first) return undefined;
        const arriving = this.rows.arriving(state, row, (from, above) =>
          duration === 0
            ? `${this.flag('not in claim', from)}*${at(`force ${from}`, above)}`
            : at(`claiming ${from} ${duration - 1}`, above),
        );
        return `${at('counted', row)}*${this.flag('in claim', state)}*(${arriving})`;
      },
    }));
  }

  private policiesInForce(): Table {
    const { rows, longest, frame } = this;
    const sheet = frame.book.sheet('InForce', {
      title: 'Working: policies in force',
      notes: [
        'For one policy issued, from the top row down. The last columns follow a single-premium policy, which cannot lapse.',
      ],
    });
    const chances = (key: string, header: string, lapsing: boolean): Column[] =>
      rows.byState(
        key,
        (state) => `${header}: ${state}`,
        (state, row) =>
          rows.fromStart(table, row, this.flag('at issue', state), () => {
            const staying = lapsing ? `*${this.factors.cell(`staying ${state}`, row)}` : '';
            const arriving = rows.arriving(state, row, (from, above) => table.cell(`${key} ${from}`, above));
            return `${table.cell('counted', row)}${staying}*(${arriving})`;
          }),
      );
    const total = (header: string, key: string, format = CHANCE): Column => ({
      header,
      format,
      formula: (row) => `SUM(${rows.across(table, key, row)})`,
    });
    const lastClaimant = `claiming ${frame.table.states.length - 1} ${longest}`;
    const table: Table = rows.table(sheet, 'Chances and expected payments', [
      { header: 'discount', format: CHANCE, formula: (row) => this.factors.cell('discount', row) },
      ...chances('force', 'in force', true),
      total('in force', 'force'),
      ...frame.table.states.flatMap((name, state) => this.claimants(state, name)),
      {
        header: 'premiums of 1',
        format: CHANCE,
        formula: (row) =>
          `(${table.cell('in force', row)}-SUM(${table.row(row, 'claiming 0 0', lastClaimant)}))*${this.factors.cell('premium index', row)}`,
      },
      ...rows.byState(
        'paid',
        (state) => `benefits: ${state}`,
        (state, row) => {
          const claiming = table.row(row, `claiming ${state} 0`, `claiming ${state} ${longest}`);
          const paid = `SUMPRODUCT(${claiming},${this.payable.range('year 0', `year ${longest}`, 1, 1)})`;
          return `${this.flag('yearly benefit', state)}*${this.factors.cell('benefit index', row)}*${paid}`;
        },
        MONEY,
      ),
      total('benefits', 'paid', MONEY),
      {
        header: 'renewal expenses',
        format: MONEY,
        formula: (row) => `${table.cell('in force', row)}*${this.factors.cell('renewal expense', row)}`,
      },
      ...chances('paid up', 'paid up', false),
      {
        header: 'paid up: cost of new claims',
        format: MONEY,
        formula: (row) =>
          `SUMPRODUCT(${rows.across(table, 'paid up', row)},${rows.across(this.claims, 'risk', row)})`,
      },
      {
        header: 'paid up: renewal expenses',
        format: MONEY,
        formula: (row) =>
          `SUM(${rows.across(table, 'paid up', row)})*${this.factors.cell('renewal expense', row)}`,
      },
    ]);
    return table;
  }

  private reserveRecursion(): Table {
    const sheet = this.frame.book.sheet('Recursion', {
      title: 'Working: the reserve apart from any present claim',
      notes: [
        'From the bottom row up: the year’s outgo less its premium, plus next year’s reserve discounted.',
      ],
    });
    const table: Table = this.rows.table(sheet, 'Reserves', [
      {
        header: 'premium less its expense',
        key: 'income',
        format: MONEY,
        formula: (row) =>
          `${this.premiumOf(this.rows.steps[row].life)}*(1-${this.setting('premium expense')})*${this.factors.cell('premium index', row)}`,
      },
      ...this.backwards(
        'outgo',
        (state) => `net outgo: ${state}`,
        (state, row) => {
          const risk = `${this.claims.cell(`risk ${state}`, row)}*(1+${this.setting('claim expense')})`;
          const income = `${this.flag('not in claim', state)}*${table.cell('income', row)}`;
          return `${risk}+${this.factors.cell('renewal expense', row)}-${income}`;
        },
      ),
      ...this.backwards(
        'reserve',
        (state) => `reserve: ${state}`,
        (state, row) =>
          `${table.cell('counted', row)}*(${table.cell(`outgo ${state}`, row)}+${this.carried(state, row, table, 'kept')})`,
      ),
      ...this.backwards(
        'kept',
        (state) => `allowing for lapses: ${state}`,
        (state, row) =>
          `${table.cell(`reserve ${state}`, row)}*${this.factors.cell(`staying ${state}`, row)}`,
      ),
    ]);
    return table;
  }

  /** The present value at issue of a column of the policies in force. */
  presentValue(life: number, key: string): string {
    return `SUMPRODUCT(${this.rows.of(life, this.inForce, 'discount')},${this.rows.of(life, this.inForce, key)})`;
  }
}
