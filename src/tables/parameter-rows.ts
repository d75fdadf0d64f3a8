import { isBlank, placeOf, quoteCell } from './cells.ts';
import type { Cell, Source } from './cells.ts';
import { InputError } from './errors.ts';
import { checkCellCount } from './limits.ts';
import { flagIn, labelKey, labelledValues, numberIn } from './options.ts';
import type { LabelledValue } from './options.ts';
import { pickRows } from './pick-rows.ts';
import { parseSex } from './text/sexes.ts';
import { isVoid } from './trim.ts';
import type { Sex } from './types.ts';

export interface ParameterRow extends LabelledValue {
  /** Left out where the row holds for every sex. */
  sex?: Sex;
  lower?: number;
  upper?: number;
  fixed?: boolean;
}

const HEADERS: Record<string, string[]> = {
  label: ['parameter', 'parameters', 'label', 'name', 'setting', 'assumption', 'assumptions'],
  value: ['value', 'values', 'estimate'],
  lower: ['lower', 'lowerbound', 'min', 'minimum'],
  upper: ['upper', 'upperbound', 'max', 'maximum'],
  fixed: ['fixed'],
  sex: ['sex', 'gender'],
  age: ['age'],
};

function sexIn(source: Source, row: number, column: number): Sex | undefined {
  const cell = source.cells[row][column];
  const sex = isVoid(cell) ? undefined : parseSex(cell);
  if (sex || isVoid(cell)) return sex;
  throw new InputError(
    `${placeOf(source, row, column)}: found ${quoteCell(cell)}; expected male, female or both.`,
  );
}

/** `age, [sex]` and a column a curve. Each cell becomes a row such as `recovery at 60`. */
function rowsByAge(source: Source, [top, ...body]: number[], age: number, sex: number): ParameterRow[] {
  const header = source.cells[top];
  const columns = [...header.keys()].filter(
    (column) => column !== age && column !== sex && !isVoid(header[column]),
  );
  return body.flatMap((row) => {
    const cells = source.cells[row];
    const at = numberIn(cells[age] ?? null, placeOf(source, row, age), { min: 0, max: 130 });
    return columns.map((column) => ({
      label: `${String(header[column]).trim()} at ${at}`,
      // A gap in a curve must not pass for a zero, nor for a point left out.
      value: numberIn(cells[column] ?? null, placeOf(source, row, column)),
      place: placeOf(source, row, column),
      sex: sex < 0 ? undefined : sexIn(source, row, sex),
    }));
  });
}

/**
 * Reads parameters in any of four layouts: label and value; a label and one column a sex; `[sex], parameter, value,
 * [lower], [upper], [fixed]`; or curves by age. Other columns under a header, such as notes, are passed over.
 */
export function readParameterRows(given: Source): ParameterRow[] {
  const source = pickRows(given);
  checkCellCount(source.cells.length * (source.cells.at(0)?.length ?? 0), source.label);
  const used = [...source.cells.keys()].filter((row) => !source.cells[row].every(isVoid));
  if (used.length === 0) return [];
  const header = source.cells[used[0]];
  const keys = header.map((cell) => (typeof cell === 'string' ? labelKey(cell) : ''));
  const find = (role: string): number => keys.findIndex((key) => HEADERS[role].includes(key));
  const [value, sex, age] = [find('value'), find('sex'), find('age')];
  if (age >= 0) return rowsByAge(source, used, age, sex);

  const firstLabel = source.cells[used.at(1) ?? used[0]].findIndex((cell) => !isVoid(cell));
  const label = find('label') >= 0 ? find('label') : firstLabel;
  const sexColumns = header.flatMap((cell, column) => {
    // In `sex, male` the first row is a label and its value, not a header.
    const named = sex < 0 && column > label && typeof cell === 'string' ? parseSex(cell) : undefined;
    return named ? [{ column, named }] : [];
  });
  if (value < 0 && sexColumns.length === 0) return labelledValues(source);

  const valueColumns = value < 0 ? sexColumns : [{ column: value, named: undefined }];
  return used.slice(1).flatMap((row) => {
    const cells = source.cells[row];
    const text = cells[label];
    if (typeof text !== 'string' || isBlank(text))
      throw new InputError(`${placeOf(source, row, label)}: found ${quoteCell(text)}; expected a label.`);
    const optional = <Value>(role: string, read: (cell: Cell, place: string) => Value): Value | undefined => {
      const column = find(role);
      return isBlank(cells[column]) ? undefined : read(cells[column], placeOf(source, row, column));
    };
    const limits = {
      lower: optional('lower', numberIn),
      upper: optional('upper', numberIn),
      fixed: optional('fixed', flagIn),
    };
    return valueColumns.map(({ column, named }) => ({
      label: text.trim(),
      value: cells[column] ?? null,
      place: placeOf(source, row, column),
      sex: named ?? (sex < 0 ? undefined : sexIn(source, row, sex)),
      ...limits,
    }));
  });
}
