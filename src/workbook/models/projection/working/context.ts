import { seriesOfSex } from '../../../../demography/series.ts';
import type { Assumptions } from '../../../../disability/projection/assumptions.ts';
import { inForce } from '../../../../disability/projection/plan.ts';
import type { Plan, ProjectionTables } from '../../../../disability/projection/plan.ts';
import { upTo } from '../../../../numerics/sequences.ts';
import type { SeriesKey, Sex } from '../../../../tables/types.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import type { Field, Placed } from '../../pieces/placed.ts';

export type PlacedTables = { [Key in keyof ProjectionTables]: Placed<NonNullable<ProjectionTables[Key]>> };

export function dataOf(tables: PlacedTables): ProjectionTables {
  const entries = Object.entries(tables).map(([key, placed]) => [key, placed?.data]);
  return Object.fromEntries(entries) as ProjectionTables;
}

/** What every run of a projection shares, and the sheet for the working that they share. */
export interface Context {
  book: Book;
  sheet: Sheet;
  tables: PlacedTables;
  plan: Plan;
  values: Assumptions;
}

export type NumberLabel = {
  [Label in keyof Assumptions]: Assumptions[Label] extends number | undefined ? Label : never;
}[keyof Assumptions];

/** One set of assumptions. Numbers are read from cells; choices shape the formulas. */
export interface Run {
  values: Assumptions;
  /** The cell that holds an assumption, if the sheets show it. */
  cell(label: NumberLabel): string | undefined;
}

/** An assumption's cell, or a constant for the default that stands in for it. */
export function assumed(book: Book, run: Run, label: NumberLabel): string {
  return (
    run.cell(label) ??
    book.constant(label, run.values[label] ?? 0, 'An assumption of the projection, left at this value.')
  );
}

/** One cohort in one year. All three are indexes into the plan. */
export interface Cohort {
  year: number;
  sex: number;
  age: number;
}

/** Year by year, sex by sex, age by age. */
export function cohortsOf({ sexes, ages }: Plan, years: number): Cohort[] {
  return upTo(years).flatMap((year) => sexes.flatMap((_, sex) => ages.map((_, age) => ({ year, sex, age }))));
}

export function cohortRow({ sexes, ages }: Plan, { year, sex, age }: Cohort): number {
  return (year * sexes.length + sex) * ages.length + age;
}

export function cohortFields({ years, sexes, ages }: Plan): Record<keyof Cohort, Field<Cohort>> {
  return {
    year: { header: 'year', value: ({ year }) => years[year] },
    sex: { header: 'sex', value: ({ sex }) => sexes[sex] },
    age: { header: 'age', value: ({ age }) => ages[age] },
  };
}

/** The years in which a step starts; the base year even if there is no step. */
export function stepYears({ years }: Plan): number[] {
  return years.slice(0, Math.max(1, years.length - 1));
}

/** For one sex, the series in force in each of `years`. */
export function seriesByYear<Series extends SeriesKey>(
  all: Series[],
  sex: Sex,
  years: number[],
  label: string,
): Series[] {
  const byYear = seriesOfSex(all, { sex }, label, 'population');
  return years.map((year) => inForce(byYear, year, label));
}

/** `$B$7:$E$7` without the marks: one state a column, keyed `name 0`, `name 1` and so on. */
export function statesRow(table: Table, name: string, row: number, first: number, last: number): string {
  return table.row(row, `${name} ${first}`, `${name} ${last}`);
}

/** One column for each of some states, keyed `name 0`, `name 1` and so on. */
export function stateFields<Item>(
  name: string,
  states: number[],
  header: (state: number) => string,
  format: string,
  formula: (state: number, item: Item, row: number) => string | undefined,
): Field<Item>[] {
  return states.map((state) => ({
    key: `${name} ${state}`,
    header: header(state),
    format,
    value: () => 0,
    formula: (item, row) => formula(state, item, row),
  }));
}

/** Adds the terms that are there. */
export function sumTerms(terms: (string | false | undefined)[]): string | undefined {
  return terms.filter(Boolean).join('+') || undefined;
}
