import { isBlank, quoteCell } from '../cells.ts';
import type { Source } from '../cells.ts';
import { InputError } from '../errors.ts';
import { labelKey, numberIn } from '../options.ts';
import { gatherSeries } from '../series.ts';
import type { SeriesKey } from '../types.ts';
import { placedRows, sexIn } from './columns.ts';
import type { SurvivalRow } from './types.ts';

export interface SurvivalSeries extends SeriesKey {
  rows: SurvivalRow[];
}

/** A finished life table, with columns `age`, `lx` and `Lx`, as it stands. `undefined` for any other table. */
export function readSurvival(source: Source): SurvivalSeries[] | undefined {
  const [header = [], ...rows] = placedRows(source);
  const names = header.map(({ value }) => String(value).trim());
  const [lx, Lx] = [/^l\(?x\)?$/, /^n?L\(?x\)?$/].map((pattern) =>
    names.findIndex((name) => pattern.test(name)),
  );
  const [age, sex, year, group] = ['age', 'sex', 'year', 'group'].map((name) =>
    names.map(labelKey).indexOf(name),
  );
  if (Math.min(age, lx, Lx) < 0 || rows.length === 0) return undefined;
  const entries = rows.map((row) => {
    const from = Number.parseInt(String(row[age].value));
    if (Number.isNaN(from))
      throw new InputError(`${row[age].place}: found ${quoteCell(row[age].value)}; expected an age.`);
    const [survivors, lived] = [lx, Lx].map((at) => numberIn(row[at].value, row[at].place, { min: 0 }));
    return {
      key: {
        sex: sexIn(row[sex]),
        year: year < 0 ? undefined : numberIn(row[year].value, row[year].place),
        group: group < 0 || isBlank(row[group].value) ? undefined : String(row[group].value),
      },
      row: { from, to: from, open: false, age: from, lx: survivors, Lx: lived },
      place: () => row[age].place,
    };
  });
  return gatherSeries(entries, () => true).map(({ key, rows: found }) => ({ ...key, rows: found }));
}
