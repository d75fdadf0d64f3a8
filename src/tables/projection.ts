import { sumSimple } from 'simple-statistics';
import { quoteCell } from './cells.ts';
import type { Grid, Source } from './cells.ts';
import { InputError } from './errors.ts';
import { labelKey, numberIn } from './options.ts';
import type { NumberLimits } from './options.ts';
import { isVoid } from './trim.ts';
import { headedRows, sexIn } from './valuation/columns.ts';
import type { PlacedCell } from './valuation/columns.ts';
import type { ProjectedPeople, ProjectedRow } from './valuation/types.ts';

const KEYS = ['draw', 'year', 'sex', 'age'];

function numberAt(cell: PlacedCell, limits: NumberLimits): number {
  const { value } = cell;
  // Naming the place is slow, and a projection has many cells.
  if (typeof value === 'number' && value >= 0 && (!limits.integer || Number.isInteger(value))) return value;
  return numberIn(value, cell.place, limits);
}

/** People by year and state, as PROJECT gives them: `[draw], year, [sex], [age], <states>, [total]`. */
export function readProjection(source: Source): ProjectedPeople {
  const { header, rows } = headedRows(source);
  const names = header.map(({ value }) => labelKey(String(value)));
  const keys = KEYS.map((key) => names.indexOf(key));
  const [draw, year, sex, age] = keys;
  const columns = [...header.keys()].filter(
    (column) => !keys.includes(column) && !isVoid(header[column].value),
  );
  if (columns.length > 1 && names[columns[columns.length - 1]] === 'total') columns.pop();
  if (year < 0 || columns.length === 0) {
    const found = header.slice(0, 8).map(({ value }) => quoteCell(value));
    throw new InputError(
      `${source.label}: found the columns ${found.join(', ')}; expected year, sex and one for each state, as PROJECT gives.`,
    );
  }
  const seen = new Set<string>();
  const whole = { min: 0, integer: true };
  const projected = rows.map((cells): ProjectedRow => {
    const row = {
      year: numberAt(cells[year], whole),
      sex: sexIn(cells[sex]),
      ...(age >= 0 && { age: numberAt(cells[age], whole) }),
      ...(draw >= 0 && { draw: numberAt(cells[draw], whole) }),
      people: columns.map((column) => numberAt(cells[column], { min: 0 })),
    };
    const key = `${row.draw} ${row.year} ${row.sex} ${row.age}`;
    if (seen.has(key)) throw new InputError(`${cells[year].place}: this year, sex and age appear twice.`);
    seen.add(key);
    return row;
  });
  const pooled = projected.findIndex((row) => row.sex === 'both');
  if (pooled >= 0 && projected.some((row) => row.sex !== 'both')) {
    throw new InputError(
      `${rows[pooled][sex].place}: found both sexes together, beside rows for each, which would count people twice. Leave out one or the other.`,
    );
  }
  return { states: columns.map((column) => String(header[column].value).trim()), rows: projected };
}

/** `year, sex, [age]`, one column a state, `total`. */
export function projectedGrid({ states, rows }: ProjectedPeople): Grid {
  const byAge = rows[0].age !== undefined;
  return [
    ['year', 'sex', ...(byAge ? ['age'] : []), ...states, 'total'],
    ...rows.map(({ year, sex, age = 0, people }) => [
      year,
      sex,
      ...(byAge ? [age] : []),
      ...people,
      sumSimple(people),
    ]),
  ];
}
