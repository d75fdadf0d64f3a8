import type { OneSurveyFit } from '../../../disability/rickayzen-walsh/fit/types.ts';
import {
  LIFE_TABLES,
  ORDERS,
  parameterInfo,
  parameterLabels,
} from '../../../disability/rickayzen-walsh/parameters.ts';
import type { ParameterLabel, ParameterSet } from '../../../disability/rickayzen-walsh/parameters.ts';
import { parameterEntries } from '../../../disability/rickayzen-walsh/write.ts';
import { fullAddress } from '../../../tables/area.ts';
import type { Cell, Grid, Source } from '../../../tables/cells.ts';
import { InputError } from '../../../tables/errors.ts';
import { labelKey } from '../../../tables/options.ts';
import type { Sex } from '../../../tables/types.ts';
import type { Book } from '../../layout/book.ts';
import type { Table } from '../../layout/table.ts';
import type { StyleName } from '../../styles.ts';

/** These decide which rows the sheets have, so a change takes a new fit. */
const STRUCTURAL = /^(basis|interpolation|extension|entry age|state\d+)$/;

const MEANINGS: Record<string, string | undefined> = {
  basis: 'Where the assumptions come from. Change it in the pane.',
  order: 'survive-first: only survivors worsen. as-tabulated: worsening ignores death.',
  'life table': 'whole-population: all states together die at its rate. healthy: the able do.',
  interpolation: "Mortality between the table's ages. Change it in the pane.",
  extension: "Mortality past the table's last age. Change it in the pane.",
};

/** One row a parameter and sex: the fitted ones first, then the assumptions. */
export function parametersBlock({ fits }: OneSurveyFit): Grid {
  const rows = fits.flatMap(({ sex, set, parameters }) => {
    const entries = parameterEntries(set).map(([label, value]): Cell[] => {
      const fitted = parameters.find((parameter) => parameter.label === label);
      const limits = fitted
        ? [fitted.lower, fitted.upper, fitted.fixed, fitted.status]
        : [null, null, null, null];
      return [sex, label, value, ...limits];
    });
    const rank = ([, , , , , fixed]: Cell[]): number => (fixed === null ? 2 : Number(fixed));
    return entries.sort((a, b) => rank(a) - rank(b));
  });
  return [['sex', 'parameter', 'value', 'lower', 'upper', 'fixed', 'status'], ...rows];
}

interface PlacedParameters {
  table: Table;
  /** The defined name of a parameter's cell. */
  name(sex: Sex, label: string): string;
}

export function placeParameters(book: Book, block: Source, sets: ParameterSet[]): PlacedParameters {
  const sheet = book.sheet('Parameters', {
    title: 'Parameters',
    notes: [
      'Change a value, and the transitions, the fit error and the projection recalculate.',
      'To steer the next fit, change a bound, or set "fixed" to TRUE beside a value. Values not fixed do not affect it.',
    ],
  });
  const rows = block.cells.slice(1);
  const labelOf = (row: number): string => String(rows[row][1]);
  const style = (row: number, column: number): StyleName => {
    if (column < 2 || column > 5) return 'label';
    if (STRUCTURAL.test(labelOf(row))) return 'calculation';
    if (column > 2) return rows[row][column] === null ? 'label' : 'input';
    return rows[row][5] === false ? 'solved' : 'input';
  };
  const table = sheet.block('parameters', {
    heading: 'Rickayzen-Walsh model',
    output: 'parameters',
    style,
    format: { lower: 'General', upper: 'General' },
  });
  const numeric: string[] = parameterLabels(sets[0].states.length - 1);
  sheet.remarks(table, (row) => {
    const label = labelOf(row);
    if (numeric.includes(label)) return parameterInfo(label as ParameterLabel).help;
    return MEANINGS[label] ?? (STRUCTURAL.test(label) ? "A state's name." : 'A point of a curve by age.');
  });

  const named = (sex: Cell, label: string): string => (sets.length > 1 ? `${sex} ${label}` : label);
  const names = new Map(
    rows.map(([sex], row) => {
      const area = table.area('value', row, row);
      const point = / at \d/.test(labelOf(row));
      return [
        labelKey(`${sex} ${labelOf(row)}`),
        point ? fullAddress(area, true) : book.name(named(sex, labelOf(row)), area),
      ];
    }),
  );
  for (const { sex } of sets) {
    const [first, last] = [
      rows.findIndex(([one]) => one === sex),
      rows.findLastIndex(([one]) => one === sex),
    ];
    book.name(named(sex, 'parameters'), { ...table.area('parameter', first, last), columns: 2 });
  }
  const name = (sex: Sex, label: string): string => {
    const found = names.get(labelKey(`${sex} ${label}`));
    if (!found)
      throw new InputError(
        `parameters: the row for ${sex} ${label} is missing. Undo its deletion, or fit again.`,
      );
    return found;
  };
  const isOneOf = (cell: string, words: readonly string[]): string =>
    words.map((word) => `${cell}="${word}"`).join(',');
  for (const { sex, values } of sets) {
    const entry = book.constant(
      named(sex, 'entry age laid out'),
      values['entry age'],
      `Entry age that the sheets were laid out for (${sex})`,
    );
    const switches = `OR(${isOneOf(name(sex, 'order'), ORDERS)}),OR(${isOneOf(name(sex, 'life table'), LIFE_TABLES)})`;
    book.check(
      `The switches are spelt as shown beside them, and the entry age is unchanged (${sex})`,
      () => `IF(AND(${switches},${name(sex, 'entry age')}=${entry}),0,1)`,
    );
  }
  return { table, name };
}
