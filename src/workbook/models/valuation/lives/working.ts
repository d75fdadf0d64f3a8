import { lifeCourse, seriesFor } from '../../../../disability/expectancy/course.ts';
import { InputError } from '../../../../tables/errors.ts';
import type { TransitionMatrix, TransitionTable } from '../../../../tables/types.ts';
import { CHANCE } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Column, Table } from '../../../layout/table.ts';
import { keyColumns } from './frame.ts';
import type { Frame, PlacedTransitions } from './frame.ts';
import { isByYear } from './settings.ts';
import type { Subject } from './settings.ts';

/** Rows before the starting age, so that it can be lowered without the add-in. */
const SPARE_YEARS = 15;

/** One row of the plain-formula working: one life at one age. */
interface Step {
  life: number;
  age: number;
  matrix: TransitionMatrix;
  first: boolean;
  last: boolean;
}

function firstRowAge(table: TransitionTable, { sex, age }: Subject): number {
  if (isByYear(table)) return age;
  const ages = seriesFor(table, sex)[0].ages.map(Math.floor);
  let first = age;
  while (first > age - SPARE_YEARS && ages.includes(first - table.step)) first -= table.step;
  return first;
}

function stepsOf(table: TransitionTable, subjects: Subject[]): Step[] {
  return subjects.flatMap((subject, life) => {
    const age = firstRowAge(table, subject);
    const { matrices } = lifeCourse(table, { ...subject, age, toAge: subject.toAge + table.step });
    return matrices.map((matrix, index) => ({
      life,
      age: age + index * table.step,
      matrix,
      first: index === 0,
      last: index === matrices.length - 1,
    }));
  });
}

/** Finds the cell of the placed table that holds one probability of a matrix. */
function cellFinder(
  table: TransitionTable,
  { placed, cells: [header, ...rows] }: PlacedTransitions,
): (matrix: TransitionMatrix, from: number, to: number) => string {
  const [sex, age, year, from] = ['sex', 'age', 'year', 'from'].map((name) => header.indexOf(name));
  const dated = year >= 0 && year < from;
  const rowOf = new Map(
    rows.map((cells, row) => [
      `${cells[sex]} ${cells[age]} ${(dated && Number(cells[year])) || 0} ${cells[from]}`,
      row,
    ]),
  );
  const keyOf = new Map(
    table.series.flatMap((series) =>
      series.matrices.map(
        (matrix, at) => [matrix, `${series.sex} ${series.ages[at]} ${series.year ?? 0}`] as const,
      ),
    ),
  );
  return (matrix, state, to) => {
    const row = rowOf.get(`${keyOf.get(matrix)} ${table.states[state]}`);
    if (row !== undefined) return placed.cell(from + 1 + to, row);
    throw new InputError('transitions: the model’s copy is no longer in its tidy form. Run the model again.');
  };
}

/** The tables of plain-formula working. They all have the same rows, so one row is one age on every sheet. */
export class Working {
  readonly steps: Step[];
  private readonly rates: Table;

  constructor(
    private readonly frame: Frame,
    readonly subjects: Subject[],
    transitions: PlacedTransitions,
    key = 'Rates',
  ) {
    const { book, table, settings } = frame;
    this.steps = stepsOf(table, subjects);
    const cellOf = cellFinder(table, transitions);
    const sheet = book.sheet(key, {
      title: `Working: the probabilities that each life meets${isByYear(table) ? `, by ${subjects[0].rates}` : ''}`,
      notes: ['Every working sheet has these rows. Any before year 0 leave room for a lower starting age.'],
    });
    this.rates = sheet.table({
      heading: 'Moves between live states',
      rows: this.steps.length,
      columns: [
        ...this.keys(),
        { header: 'age', key: 'attained', value: (row) => this.steps[row].age },
        { header: 'year', formula: (row) => `${this.age(row)}-${frame.ageOf(this.subjectAt(row))}` },
        {
          header: 'counted',
          formula: (row) => `IF(AND(${this.year(row)}>=0,${this.age(row)}<${settings.name('to age')}),1,0)`,
        },
        ...table.states.flatMap((name, from) =>
          this.byState(
            `${from} to`,
            (to) => `${name} to ${to}`,
            (to, row) => cellOf(this.steps[row].matrix, from, to),
          ),
        ),
      ],
    });
    book.check(
      `${sheet.name} has a row for each starting age and for "to age". If not, run the model again`,
      () => {
        const starts = `COUNTIF(${this.rates.column('year')},0)`;
        const ends = `COUNTIF(${this.rates.column('attained')},${settings.name('to age')})`;
        const lives = book.constant('lives', subjects.length, 'Lives followed: sexes times starting ages');
        return `ABS(${starts}-${lives})+ABS(${ends}-${lives})`;
      },
      0,
    );
  }

  subjectAt(row: number): Subject {
    return this.subjects[this.steps[row].life];
  }

  private keys(): Column[] {
    return keyColumns({ ...this.frame, ageHeader: 'starting age' }, this.subjects, (row) =>
      this.subjectAt(row),
    );
  }

  age(row: number): string {
    return this.rates.cell('attained', row);
  }

  /** Years since the start. */
  year(row: number): string {
    return this.rates.cell('year', row);
  }

  /** A table with these rows, led by the columns `age`, `year` and `counted`. */
  table(sheet: Sheet, heading: string, columns: Column[]): Table {
    const copies = [
      ['attained', 'age'],
      ['year', 'year'],
      ['counted', 'counted'],
    ].map(([key, header]): Column => ({ key, header, formula: (row) => this.rates.cell(key, row) }));
    return sheet.table({
      heading,
      rows: this.steps.length,
      columns: [...this.keys(), ...copies, ...columns],
    });
  }

  /** One column a state, known to formulas as `key 0`, `key 1`… */
  byState(
    key: string,
    header: (state: string) => string,
    formula: (state: number, row: number) => string | undefined,
    format = CHANCE,
  ): Column[] {
    return this.frame.table.states.map((name, state) => ({
      key: `${key} ${state}`,
      header: header(name),
      format,
      formula: (row) => formula(state, row),
      value: () => 0,
    }));
  }

  /** One row of the columns that `byState` made. */
  across(table: Table, key: string, row: number): string {
    return table.row(row, `${key} 0`, `${key} ${this.frame.table.states.length - 1}`);
  }

  /** What arrives in a state at `row`, of the amounts by state in the row above. */
  arriving(to: number, row: number, amount: (from: number, row: number) => string): string {
    return this.frame.table.states
      .map((_, from) => `${amount(from, row - 1)}*${this.rates.cell(`${from} to ${to}`, row - 1)}`)
      .join('+');
  }

  /** The chance of a state: its share at the start, then `moved`. */
  fromStart(table: Table, row: number, share: string, moved: () => string): string {
    return `IF(${table.cell('year', row)}=0,${share},${this.steps[row].first ? 0 : moved()})`;
  }

  /** The expected value, from a state at `row`, of the values by state in the row below. */
  expected(from: number, row: number, table: Table, key: string): string {
    return `SUMPRODUCT(${this.across(this.rates, `${from} to`, row)},${this.across(table, key, row + 1)})`;
  }

  /** One life's part of a column. */
  of(life: number, table: Table, key: string): string {
    const first = this.steps.findIndex((step) => step.life === life);
    return table.column(
      key,
      first,
      this.steps.findLastIndex((step) => step.life === life),
    );
  }

  /** One life's value in a year since the start, or 0 after its last. */
  inYear(life: number, table: Table, key: string, year: string): string {
    return `SUMIF(${this.of(life, table, 'year')},${year},${this.of(life, table, key)})`;
  }
}
