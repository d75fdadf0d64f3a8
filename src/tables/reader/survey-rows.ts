import { InputError } from '../errors.ts';
import { seriesLabel } from '../series.ts';
import { shiftDecimal } from '../text/numbers.ts';
import { isCount, UNIT_POWERS } from '../text/units.ts';
import { checkRange, completeRows, valuesAt } from './figures.ts';
import type { Figures, FigureReader } from './figures.ts';
import { relativeErrors } from './precision.ts';
import type { Sheet, SurveyRow } from './scale.ts';
import type { Series } from './select.ts';
import type { Strip, Table } from './strips.ts';

/** `sample size`, `population` or `total` for a strip that gives the size of a band. */
export function sizeRole({ quantity, name, unit }: Strip): string | undefined {
  if (quantity === 'total' && unit !== 'thousands' && unit !== 'millions') return 'total';
  if (quantity === 'total') return 'population';
  if (name === '' && isCount(unit) && !quantity) return unit === 'count' ? 'sample size' : 'population';
  return quantity === 'population' || quantity === 'sample size' ? quantity : undefined;
}

/** One series' bands, each with its states in the sheet's order and unit. */
export function rowsOf(
  table: Table,
  reader: FigureReader,
  { key, strips }: Series,
  sheet: Sheet,
  isState: Set<Strip>,
): SurveyRow[] {
  const { reading } = table;
  if (!strips.some((strip) => isState.has(strip))) return [];
  const figures = sheet.states.map((state) => {
    const strip = strips.find((one) => isState.has(one) && one.name === state);
    if (strip) return reader.read(strip);
    throw new InputError(
      `${reading.source.label}: there are no figures for "${state}" (${seriesLabel(key)}). Pick the series or states that are complete with the options "sex", "year" or "states".`,
    );
  });
  for (const one of figures) checkRange(one, (value) => value >= 0, 'a figure of 0 or more');
  sheet.stated ??= figures.find(({ unit }) => unit)?.unit;
  sheet.hint ??= figures[0].strip.hint;
  const { bands } = figures[0];
  const { stated } = sheet;
  const shift = ({ unit }: Figures): number =>
    unit && stated && isCount(unit) === isCount(stated) ? UNIT_POWERS[unit] - UNIT_POWERS[stated] : 0;
  const mixed = figures.find(({ unit }) => unit && stated && isCount(unit) !== isCount(stated));
  if (mixed)
    throw new InputError(
      `${mixed.place(0)}: "${mixed.strip.name}" is given as ${mixed.unit} but other states as ${stated}; expected one unit.`,
    );
  const counts = stated ?? sheet.hint;
  const [sample, population, total] = ['sample size', 'population', 'total'].map((role) => {
    const strip = strips.find((one) => !isState.has(one) && !one.statistic && sizeRole(one) === role);
    const size = strip && reader.read(strip);
    if (size) checkRange(size, (value) => value >= 0, 'a number of 0 or more');
    const unit = size?.unit ?? (role === 'population' ? counts : undefined);
    const power = role === 'total' ? size && shift(size) : unit && isCount(unit) ? UNIT_POWERS[unit] : 0;
    return valuesAt(size, bands).map((value) => (value ? shiftDecimal(value, power ?? 0) : undefined));
  });
  const errors = reading.tidy
    ? []
    : figures.map((one) =>
        relativeErrors(
          reading,
          reader,
          one,
          strips.filter(({ statistic, name }) => statistic && name === one.strip.name),
        ),
      );
  return completeRows(reading, key, figures, true).map(({ band, index, values: typed }) => {
    const values = typed.map((value, at) => shiftDecimal(value, shift(figures[at])));
    return {
      key,
      band,
      values,
      places: figures.map((one) => () => one.place(index)),
      total: total[index],
      sample: sample[index],
      population: population[index],
      errors: errors.flatMap((list, at): SurveyRow['errors'] =>
        list[index] ? [[values[at], list[index]]] : [],
      ),
    };
  });
}
