import { pyramidBands } from '../../../disability/projection/ageing.ts';
import type { Assumptions } from '../../../disability/projection/assumptions.ts';
import { reprojector } from '../../../disability/projection/draws.ts';
import type { ProjectionTables } from '../../../disability/projection/plan.ts';
import type { Projection } from '../../../disability/projection/project.ts';
import { countByState, measureOf, totalsOf } from '../../../disability/projection/results.ts';
import type { Selection } from '../../../disability/projection/results.ts';
import { drawnSets, readDraws } from '../../../disability/rickayzen-walsh/draws.ts';
import { readParameters } from '../../../disability/rickayzen-walsh/read.ts';
import { transitionsOf } from '../../../disability/rickayzen-walsh/transitions.ts';
import { sumOf } from '../../../demography/cohort-component.ts';
import { rangeOf } from '../../../numerics/interval.ts';
import type { Progress } from '../../../numerics/progress.ts';
import type { Grid } from '../../../tables/cells.ts';
import { InputError } from '../../../tables/errors.ts';
import { readMortality } from '../../../tables/read.ts';
import type { TransitionTable } from '../../../tables/types.ts';
import { PEOPLE } from '../../formats.ts';
import type { Book } from '../../layout/book.ts';
import type { TableSlot, Tables } from '../../model.ts';
import type { ChartLook } from '../../spec.ts';
import { chartBand, RANGE, rangesSheet } from '../pieces/ranges.ts';
import { RANGE_SLOTS } from '../valuation/lives/ranges.ts';
import { measureLook } from './charts.ts';

/** In a projection, `mortality` is the forecast. */
export const BAND_SLOTS: TableSlot[] = RANGE_SLOTS.map((slot) =>
  slot.key === 'mortality' ? { ...slot, key: 'fitMortality', label: 'Mortality of the fit' } : slot,
);

/** The draws kept for a cost model, and the years between their rows: enough for a range, in a few thousand rows. */
const KEPT_DRAWS = 40;
const KEPT_EVERY = 5;
const SAME_CHANCE = 1e-6;

export const bandLook = (years: number[]): ChartLook => measureLook(years, 'in care', `, with the ${RANGE}`);

export function checkSameFit(own: TransitionTable, fitted: TransitionTable): void {
  const same = own.series.every(({ sex, year, ages, matrices }) => {
    const twin = fitted.series.find((series) => series.sex === sex && series.year === year);
    return ages.every((age, index) => {
      const theirs = twin?.matrices[twin.ages.indexOf(age)]?.flat();
      return matrices[index]
        .flat()
        .every((chance, at) => theirs && Math.abs(chance - theirs[at]) < SAME_CHANCE);
    });
  });
  if (!same)
    throw new InputError(
      'parameters and mortality do not give these transitions; expected all from one fit.',
    );
}

function drawRows(projection: Projection, draw: number): Grid {
  const { years, sexes, ages, people } = projection;
  const kept = [...years.keys()].filter((year) => year % KEPT_EVERY === 0 || year === years.length - 1);
  return kept.flatMap((year) =>
    sexes.flatMap((name, sex) =>
      pyramidBands(projection).map(({ groups }) => {
        const counts = countByState(projection, people[year], [sex], groups);
        return [draw, years[year], name, ages[groups[0]], ...counts, sumOf(counts)];
      }),
    ),
  );
}

/** Repeats the projection on each of a fit's draws. */
export function bandBlocks(
  { draws, parameters, fitMortality }: Tables,
  tables: ProjectionTables,
  central: Projection,
  values: Assumptions & Selection,
  progress: Progress,
): { bands: Grid; drawn: Grid } {
  if (!draws || !parameters || !fitMortality)
    throw new InputError('draws: expected the parameters and mortality of the same fit beside them.');
  const [sets, mortality] = [readParameters(parameters), readMortality(fitMortality)];
  const { ages } = tables.transitions.series[0];
  checkSameFit(tables.transitions, transitionsOf(sets, mortality, ages));
  const reproject = reprojector(tables, central, values);
  const drawn: Grid = [['draw', 'year', 'sex', 'age', ...central.states, 'total']];
  const totals = drawnSets(readDraws(draws), sets, 'combined').map((own, draw, all) => {
    progress(draw / all.length);
    const projection = reproject(transitionsOf(own, mortality, ages));
    if (draw < KEPT_DRAWS) drawn.push(...drawRows(projection, draw + 1));
    return totalsOf(projection, values);
  });
  const rows = totalsOf(central, values).map((estimates, year) => {
    const band = (pick: (row: number[]) => number): number[] => {
      const { low, high } = rangeOf(
        totals.map((own) => pick(own[year])),
        pick(estimates),
      );
      return [pick(estimates), low, high];
    };
    return [
      central.years[year],
      ...band((row) => measureOf(row, 'in care')),
      ...central.states.flatMap((_, state) => band((row) => row[state]).slice(1)),
    ];
  });
  const header = [
    'year',
    'estimate',
    'low',
    'high',
    ...central.states.flatMap((state) => [`${state}, low`, `${state}, high`]),
  ];
  return { bands: [header, ...rows], drawn };
}

export function placeBands(book: Book, { bands, drawn }: Tables): void {
  if (!bands || !drawn) return;
  const sheet = rangesSheet(book);
  const table = sheet.block('bands', {
    heading: 'People in care, then in each state',
    style: 'solved',
    format: PEOPLE,
  });
  chartBand(
    sheet,
    bandLook(bands.cells.slice(1).map(([year]) => Number(year))),
    table,
    'year',
    0,
    table.rows - 1,
  );
  book
    .sheet('Draws', {
      title: 'People in some of the draws',
      notes: [
        'For ranges on a cost model. Each age is the first of a five-year band. Values from the last run.',
      ],
    })
    .block('drawn', {
      heading: 'People by draw',
      output: 'projectionDraws',
      style: 'solved',
      format: PEOPLE,
    });
}
