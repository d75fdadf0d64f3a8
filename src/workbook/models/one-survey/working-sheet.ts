import { levelLabels } from '../../../disability/rickayzen-walsh/parameters.ts';
import type { AgeCurve, ParameterSet } from '../../../disability/rickayzen-walsh/parameters.ts';
import { fillIn, WORKING_CONSTANTS, workingSteps } from '../../../disability/rickayzen-walsh/working.ts';
import type { Step } from '../../../disability/rickayzen-walsh/working.ts';
import { fromTo } from '../../../numerics/sequences.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Column, Table } from '../../layout/table.ts';

/** One sex's years of age, with every intermediate in a column. */
export interface Working {
  sheet: Sheet;
  table: Table;
  rowOf(age: number): number;
  /** Turns a step's formula into one over this table's cells at an age. */
  at(age: number, formula: string): string;
}

interface WorkingInputs {
  set: ParameterSet;
  ages: number[];
  parameter(label: string): string;
  lifeTableQ(age: number): string;
}

/** The formula for a state's share of the cohort at the entry age. */
export function startingShare(state: number, levels: number, parameter: (label: string) => string): string {
  const disabled = `SUM(${levelLabels('start', levels).map(parameter).join(',')})`;
  return state === 0 ? `MAX(0,1-${disabled})` : `${parameter(`start${state}`)}/MAX(1,${disabled})`;
}

/** Carries the cohort to the next age. Those who worsen share out over the worse levels by severity. */
function cohortSteps(levels: number): Step[] {
  const [states, disabled] = [fromTo(0, levels), fromTo(1, levels)];
  const inflow = (j: number): Step => ({
    name: `inflow ${j}`,
    formula: `${j > 1 ? `[inflow ${j - 1}]+` : ''}IF([move ${j - 1}]>0,[share ${j - 1}]*[move ${j - 1}]/[severity above ${j - 1}],0)`,
  });
  const next = (j: number): Step => ({
    name: `next ${j}`,
    formula: [
      `[share ${j}]*[stay ${j}]`,
      ...(j > 0 ? [`[inflow ${j}]*[severity ${j}]`] : []),
      ...(j < levels ? [`[share ${j + 1}]*[recover ${j + 1}]`] : []),
    ].join('+'),
  });
  return [
    ...disabled.map(inflow),
    ...states.map(next),
    { name: 'deaths', formula: `SUMPRODUCT([share 0:share ${levels}],[die 0:die ${levels}])` },
    { name: 'alive', formula: `SUM([next 0:next ${levels}])` },
    { name: 'carried', formula: 'AND([age]>=[entry age],[alive]>0)' },
  ];
}

/** Linear between the curve's points, and flat beyond them. `[ages X]` and `[points X]` are its table's columns. */
function curveSteps(label: string, { ages }: AgeCurve): Step[] {
  const [name, place, part] = [`curve ${label}`, `[${label}: point]`, `[${label}: fraction]`];
  if (ages.length === 1) return [{ name, formula: `[${label} at ${ages[0]}]` }];
  const [low, high] = [place, `${place}+1`];
  const age = (rank: string): string => `SMALL([ages ${label}],${rank})`;
  const point = (rank: string): string => `SUMIF([ages ${label}],${age(rank)},[points ${label}])`;
  return [
    {
      name: `${label}: point`,
      formula: `MAX(1,MIN(COUNTIF([ages ${label}],"<="&[age]),COUNT([ages ${label}])-1))`,
    },
    { name: `${label}: fraction`, formula: `MAX(0,MIN(1,([age]-${age(low)})/(${age(high)}-${age(low)})))` },
    { name, formula: `${point(low)}+${part}*(${point(high)}-${point(low)})` },
  ];
}

function placeCurves(
  sheet: Sheet,
  curves: [string, AgeCurve][],
  { parameter }: WorkingInputs,
): Map<string, string> {
  const ranges = new Map<string, string>();
  for (const [label, { ages }] of curves.filter(([, curve]) => curve.ages.length > 1)) {
    const table = sheet.table({
      heading: `Points of ${label}`,
      rows: ages.length,
      columns: [
        { header: 'age', value: (row) => ages[row] },
        { header: label, formula: (row) => parameter(`${label} at ${ages[row]}`) },
      ],
    });
    ranges.set(`ages ${label}`, table.column('age')).set(`points ${label}`, table.column(label));
  }
  return ranges;
}

export function placeWorking(book: Book, inputs: WorkingInputs): Working {
  const { set, ages, parameter, lifeTableQ } = inputs;
  const levels = set.states.length - 1;
  const sheet = book.sheet(`Working ${set.sex}`, {
    title: `Working, ${set.sex === 'both' ? 'both sexes' : set.sex}`,
    notes: [
      `One row a year of age, from left to right. A number in a header is a state: 0 is able and ${levels} is the most severe.`,
      '"share" is the cohort at the start of the year, and "next" is where one person of it stands at the end.',
    ],
  });
  const curves = Object.entries(set.curves) as [string, AgeCurve][];
  const rowOf = (age: number): number => age - ages[0];
  const at = (age: number, formula: string): string =>
    fillIn(formula, (name) => {
      const [first, last] = name.split(/:(?! )/) as [string, string?];
      if (last) return table.row(rowOf(age), first, last);
      if (table.has(name)) return table.cell(name, rowOf(age));
      const constant = WORKING_CONSTANTS[name];
      return constant
        ? book.constant(name, constant.value, constant.meaning)
        : (points.get(name) ?? parameter(name));
    });
  const column = ({ name, formula }: Step): Column => ({
    header: name,
    format: name === 'years from pivot' || name.endsWith(': point') ? '0' : '0.00000',
    formula: (row) => at(ages[row], formula),
  });
  const carriedColumn = (header: string, first: string, later: string): Column => ({
    header,
    format: '0.00000',
    formula: (row) => (row === 0 ? at(ages[0], first) : at(ages[row - 1], later)),
  });
  const share = (j: number): Column =>
    carriedColumn(
      `share ${j}`,
      startingShare(j, levels, (label) => `[${label}]`),
      `IF([carried],[next ${j}]/[alive],[share ${j}])`,
    );
  const table: Table = sheet.table({
    heading: 'From parameters to moves',
    rows: ages.length,
    columns: [
      { header: 'age', value: (row) => ages[row] },
      { header: 'life table q', format: '0.00000', formula: (row) => lifeTableQ(ages[row]) },
      carriedColumn('survivors', '1', '[survivors]*IF([age]>=[entry age],[alive],1)'),
      ...fromTo(0, levels).map(share),
      ...[
        ...curves.flatMap(([label, curve]) => curveSteps(label, curve)),
        ...workingSteps(set),
        ...cohortSteps(levels),
      ].map(column),
    ],
  });
  const points = placeCurves(sheet, curves, inputs);
  return { sheet, table, rowOf, at };
}
