import type { Source } from './cells.ts';
import { InputError } from './errors.ts';
import { headedRows } from './headed.ts';
import { labelKey, matchLabel } from './options.ts';
import { readAgeTable } from './read.ts';
import { parseSex } from './text/sexes.ts';
import { usedExtent } from './trim.ts';
import type { AgeTable, Sex } from './types.ts';

/** The people in a projection's youngest band. */
export interface Entrants {
  sex: Sex;
  year: number;
  people: number;
}

/** `[sex], year, entrants`, in order of year. A table with no such column is read as a population by year and age. */
export function readEntrants(source: Source): Entrants[] | AgeTable {
  const header = source.cells[usedExtent(source).top];
  if (!header.some((cell) => labelKey(String(cell)) === 'entrants'))
    return readAgeTable(source, 'population');
  const seen = new Set<string>();
  const rows = headedRows(source, ['sex', 'year', 'entrants'], ['year', 'entrants']).map((row) => {
    const text = row.text('sex') ?? 'both';
    const sex = parseSex(text) ?? matchLabel<Sex>(text, ['male', 'female', 'both'], row.place('sex'));
    const [year, people] = [
      row.number('year', { min: 0, max: 2500, integer: true }),
      row.number('entrants', { min: 0, max: 1e12 }),
    ];
    if (year === undefined || people === undefined)
      throw new InputError(
        `${row.place(year === undefined ? 'year' : 'entrants')}: found a blank; expected a number.`,
      );
    if (seen.has(`${sex} ${year}`)) throw new InputError(`${row.place('year')}: ${year} is given twice.`);
    seen.add(`${sex} ${year}`);
    return { sex, year, people };
  });
  return rows.sort((a, b) => a.year - b.year);
}
