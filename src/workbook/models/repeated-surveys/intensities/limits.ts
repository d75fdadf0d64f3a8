import type { Rule } from '../../../../disability/intensities/conditions.ts';
import { needsLifeTable } from '../../../../disability/intensities/rules.ts';
import type { Constraint } from '../../../../tables/constraints.ts';
import { FINE_CHANCE } from '../../../formats.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { listTable } from '../../pieces/placed.ts';
import { PROFILE_FIELDS } from '../fields.ts';
import { panelRow } from './context.ts';
import type { Context } from './context.ts';

type Limit = 'low' | 'high' | 'times';

/** The plain form of `lifeTableRanges`: one row a rule, each of which has its sex and age. */
function placeRanges(sheet: Sheet, { panel, prepared, settings }: Context, rules: Rule[]): Table {
  const { years, sexes, ages } = panel;
  const placeOf = ({ sex, age }: Rule): string => `${sex} ${age}`;
  const places = [...new Map(rules.map((rule) => [placeOf(rule), rule])).values()];
  const cells = places.flatMap(({ sex = sexes[0], age = ages[0] }) =>
    years.map((year) => ({ sex, year, age })),
  );
  const rates = listTable(sheet, { heading: 'The life table’s rates' }, cells, [
    ...PROFILE_FIELDS,
    { header: 'qx', format: FINE_CHANCE, formula: (cell) => prepared.cell('qx', panelRow(panel, cell)) },
  ]);
  const points = (rule: Rule): string => {
    const first = places.findIndex((place) => placeOf(place) === placeOf(rule)) * years.length;
    return ['qx', 'year'].map((header) => rates.column(header, first, first + years.length - 1)).join(',');
  };
  const at = (header: string, row: number): string => table.cell(header, row);
  const ends = (row: number): string => table.row(row, 'line at first', 'line at last');
  const margin = settings.name('mortality margin');
  const table: Table = listTable(sheet, { heading: 'Ranges around their line' }, rules, [
    { header: 'row', value: ({ source }) => source },
    { header: 'sex', value: ({ sex }) => sex ?? null },
    { header: 'age', value: ({ age }) => age ?? null },
    { header: 'first year', value: ({ year }) => year ?? years[0] },
    { header: 'last year', value: ({ year }) => year ?? years[years.length - 1] },
    { header: 'intercept', format: FINE_CHANCE, formula: (rule) => `INTERCEPT(${points(rule)})` },
    { header: 'slope', format: FINE_CHANCE, formula: (rule) => `SLOPE(${points(rule)})` },
    ...['first', 'last'].map((end) => ({
      header: `line at ${end}`,
      format: FINE_CHANCE,
      formula: (_: Rule, row: number) =>
        `${at('intercept', row)}+${at('slope', row)}*${at(`${end} year`, row)}`,
    })),
    {
      header: 'low',
      format: FINE_CHANCE,
      formula: (_, row) => `MIN(${ends(row)},AVERAGE(${ends(row)})*(1-${margin}))`,
    },
    {
      header: 'high',
      format: FINE_CHANCE,
      formula: (_, row) => `MAX(${ends(row)},MIN(1,AVERAGE(${ends(row)})*(1+${margin})))`,
    },
  ]);
  return table;
}

/** The numbers in each rule, which follow the table of constraints or the life table. Gives the cell of one. */
export function placeLimits(
  sheet: Sheet,
  context: Context,
  block: Table,
  constraints: Constraint[],
  rules: Rule[],
): (rule: Rule, limit: Limit) => string {
  const ranged = rules.filter(({ source }) => needsLifeTable(constraints[source - 1]));
  const ranges = ranged.length > 0 ? placeRanges(sheet, context, ranged) : undefined;
  const formula = (rule: Rule, limit: Limit): string | undefined => {
    if (ranges && limit !== 'times' && ranged.includes(rule)) return ranges.cell(limit, ranged.indexOf(rule));
    if (!block.has(limit)) return undefined;
    const row = rule.source - 1;
    // A number that was typed as text, such as "5%", stays as it was read.
    const typed = block.spec.columns[block.indexOf(limit)].value?.(row);
    if (rule[limit] !== undefined && typed !== rule[limit]) return undefined;
    const cell = block.cell(limit, row);
    if (limit === 'times') return `IF(N(${cell})>0,${cell},1)`;
    return rule[limit] === undefined ? undefined : cell;
  };
  const table = listTable(sheet, { heading: 'Limits' }, rules, [
    { header: 'row', value: ({ source }) => source },
    ...(['low', 'high', 'times'] as const).map((limit) => ({
      header: limit,
      format: limit === 'times' ? '0.00' : FINE_CHANCE,
      value: (rule: Rule) => rule[limit] ?? (limit === 'times' ? 1 : null),
      formula: (rule: Rule) => formula(rule, limit),
    })),
  ]);
  const rows = new Map(rules.map((rule, row) => [rule, row]));
  return (rule, limit) => table.fixed(limit, rows.get(rule) ?? NaN);
}
