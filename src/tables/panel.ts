import { sumSimple } from 'simple-statistics';
import { fromTo } from '../numerics/sequences.ts';
import type { Grid, Source } from './cells.ts';
import { InputError } from './errors.ts';
import { headedRows } from './headed.ts';
import { LIMITS } from './limits.ts';
import { labelKey, matchLabel } from './options.ts';
import { isVoid, usedExtent } from './trim.ts';
import type { Sex } from './types.ts';
import { MISSING } from './write.ts';

/** The people of one sex and single age in one year. */
export interface PanelCell {
  sex: Sex;
  year: number;
  age: number;
  people: number;
  /** One proportion a live state. */
  shares: number[];
  /** From the life table, if there is one. */
  qx?: number;
  /** The cohort's growth over the coming year, apart from deaths. None where the cohort leaves the panel. */
  migration?: number;
}

/** Repeated surveys, filled in to every year and single age. */
export interface Panel {
  states: string[];
  sexes: Sex[];
  years: number[];
  ages: number[];
  /** By year, then sex, then age. */
  cells: PanelCell[][][];
}

export const PANEL_HEADERS = ['sex', 'year', 'age', 'population', 'qx', 'migration'];

export function panelGrid({ states, cells }: Panel): Grid {
  const rows = cells
    .flat(2)
    .map(({ sex, year, age, people, qx, migration, shares }) => [
      sex,
      year,
      age,
      people,
      qx ?? MISSING,
      migration ?? MISSING,
      ...shares,
    ]);
  return [[...PANEL_HEADERS, ...states], ...rows];
}

function readCells(source: Source, states: string[]): PanelCell[] {
  return headedRows(source, [...PANEL_HEADERS, ...states], ['year', 'age', 'population']).map((row) => {
    const number = (header: string, min: number, max?: number, integer = false): number => {
      const value = row.number(header, { min, max, integer });
      if (value === undefined)
        throw new InputError(`${row.place(header)}: found a blank; expected a number.`);
      return value;
    };
    const shares = states.map((state) => number(state, 0, 1));
    const total = sumSimple(shares);
    if (Math.abs(total - 1) > 0.005)
      throw new InputError(
        `${row.place(states[0])}: the states add up to ${total.toPrecision(4)}; expected 1.`,
      );
    return {
      sex: matchLabel<Sex>(row.text('sex') ?? 'both', ['male', 'female', 'both'], row.place('sex')),
      year: number('year', 1800, 2300, true),
      age: number('age', 0, LIMITS.age, true),
      people: number('population', 1e-9, 1e12),
      shares: shares.map((share) => share / total),
      qx: row.number('qx', { min: 0, max: 1 }),
      migration: row.number('migration', { min: -1, max: 1000 }),
    };
  });
}

/** Reads what `panelGrid` writes, in any order of rows. */
export function readPanel(source: Source): Panel {
  const { top, left, right } = usedExtent(source);
  const headers = source.cells[top]
    .slice(left, right)
    .filter((cell) => !isVoid(cell))
    .map(String);
  const states = headers.filter((header) => !PANEL_HEADERS.includes(labelKey(header)));
  if (states.length < 2 || states.length > LIMITS.prevalenceStates) {
    throw new InputError(
      `${source.label}: found ${states.length} columns of states; expected the result of SURVEYPANEL, with 2 to ${LIMITS.prevalenceStates}.`,
    );
  }
  const list = readCells(source, states);
  const byKey = new Map(list.map((cell) => [`${cell.sex} ${cell.year} ${cell.age}`, cell]));
  if (byKey.size < list.length) throw new InputError(`${source.label}: a sex, year and age is given twice.`);
  const [years, ages] = (['year', 'age'] as const).map((key) => {
    const values = [...new Set(list.map((cell) => cell[key]))].sort((a, b) => a - b);
    if (values.length < 2) throw new InputError(`${source.label}: expected at least two ${key}s.`);
    return fromTo(values[0], values[values.length - 1]);
  });
  const sexes = [...new Set(list.map(({ sex }) => sex))];
  const cellAt = (sex: Sex, year: number, age: number): PanelCell => {
    const cell = byKey.get(`${sex} ${year} ${age}`);
    if (cell) return cell;
    throw new InputError(
      `${source.label}: found no row for ${sex}, ${year}, age ${age}; expected every year and age.`,
    );
  };
  const cells = years.map((year) => sexes.map((sex) => ages.map((age) => cellAt(sex, year, age))));
  return { states, sexes, years, ages, cells };
}
