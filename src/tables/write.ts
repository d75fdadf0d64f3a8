import type { Cell, Grid } from './cells.ts';
import type {
  AgeBand,
  AgeKind,
  AgeRow,
  AgeSeries,
  AgeTable,
  MortalityTable,
  PrevalenceBand,
  PrevalenceSeries,
  PrevalenceTable,
  SeriesKey,
  TransitionTable,
} from './types.ts';

/** Stands for a missing value. A blank would not do: it may reach a worksheet function as a zero. */
export const MISSING = 'n/a';

export const BAND_HEADERS = ['age from', 'age to', 'open'];

export const VALUE_HEADERS: Record<AgeKind, string> = {
  population: 'population',
  fertility: 'births per woman',
  migration: 'net migrants',
};

type Column<Row> = [header: string, value: (row: Row) => Cell | undefined, optional?: boolean];

function tidyGrid<Series extends SeriesKey, Row extends AgeBand>(
  series: Series[],
  rowsOf: (series: Series) => Row[],
  columns: Column<NoInfer<Row>>[],
): Grid {
  const keys = (['sex', 'year', 'group'] as const).filter(
    (key) => key === 'sex' || series.some((one) => one[key] !== undefined),
  );
  const used = columns.filter(
    ([, value, optional]) =>
      !optional || series.some((one) => rowsOf(one).some((row) => value(row) !== undefined)),
  );
  const body = series.flatMap((one) =>
    rowsOf(one).map((row) => [
      ...keys.map((key) => one[key] ?? MISSING),
      row.from,
      row.to,
      row.open,
      ...used.map(([, value]) => value(row) ?? MISSING),
    ]),
  );
  return [[...keys, ...BAND_HEADERS, ...used.map(([header]) => header)], ...body];
}

function stateColumns<Row>(states: string[], values: (row: Row) => number[] | undefined): Column<Row>[] {
  return states.map((state, index) => [state, (row) => values(row)?.[index]]);
}

/** `sex, [year], [group], age from, age to, open`, one proportion a state, `[sample size], [population]`. */
export function prevalenceGrid({ states, series }: PrevalenceTable): Grid {
  return tidyGrid(series, (one: PrevalenceSeries) => one.bands, [
    ...stateColumns<PrevalenceBand>(states, (band) => band.shares),
    ['sample size', (band) => band.sampleSize, true],
    ['population', (band) => band.population, true],
  ]);
}

/** `sex, [year], [group], age from, age to, open`, one of `qx`, `mx` and `lx`, `[exposure]`. */
export function mortalityGrid({ measure, series }: MortalityTable): Grid {
  return tidyGrid(series, (one) => one.rows, [
    [measure, (row) => row.value],
    ['exposure', (row) => row.exposure, true],
  ]);
}

/** `sex, [year], [group], age from, age to, open`, the value, then its split by state if there is one. */
export function ageGrid({ states = [], series }: AgeTable, kind: AgeKind = 'population'): Grid {
  return tidyGrid(series, (one: AgeSeries) => one.rows, [
    [VALUE_HEADERS[kind], (row) => row.value],
    ...stateColumns<AgeRow>(states, (row) => row.byState),
  ]);
}

/** `sex, age, [year], [step], from`, one column a state, `dead`. One row a live state: the dead stay dead. */
export function transitionsGrid({ states, step, series }: TransitionTable): Grid {
  const dated = series.some(({ year }) => year !== undefined);
  const grid: Grid = [
    ['sex', 'age', ...(dated ? ['year'] : []), ...(step === 1 ? [] : ['step']), 'from', ...states, 'dead'],
  ];
  for (const { sex, year, ages, matrices } of series) {
    const timing = [...(dated ? [year ?? MISSING] : []), ...(step === 1 ? [] : [step])];
    ages.forEach((age, index) => {
      states.forEach((state, from) => grid.push([sex, age, ...timing, state, ...matrices[index][from]]));
    });
  }
  return grid;
}
