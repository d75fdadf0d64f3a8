import type { Anchor } from '../../../demography/anchors.ts';
import { seriesOfYear } from '../../../demography/grids.ts';
import { agesAsked } from '../../../demography/life-table.ts';
import type { LifeTableOptions } from '../../../demography/life-table.ts';
import { neighbours, OPEN_GROUP_STEPS, planSingleAges } from '../../../demography/single-ages.ts';
import type { SingleAgePlan } from '../../../demography/single-ages.ts';
import type { MortalitySeries, MortalityTable } from '../../../tables/types.ts';
import { FACTOR, FINE_CHANCE } from '../../formats.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import { half, placeAnchors } from './anchors.ts';
import type { AnchorCells, PlannedSeries } from './anchors.ts';
import { placeOptions } from './options.ts';
import type { Given } from './options.ts';
import { firstRows, keyFields, listTable } from './placed.ts';
import type { Placed } from './placed.ts';

export interface MortalityLayout extends LifeTableOptions {
  /** The one year to show, of a table that has several. */
  year?: number;
  /** Takes the tables of working, in place of the result's own sheet. */
  working?: Sheet;
  /** The cell that holds `a0`, where the user may change it. */
  a0Cell?: string;
}

/** The cell that holds a series' one-year probability of death at an age. */
type QxCells = (series: MortalitySeries, age: number) => string;

interface AgeItem {
  one: PlannedSeries;
  series: MortalitySeries;
  age: number;
  /** The two anchors whose line gives this age, unless the curve or the open group's rate does. */
  line?: [Anchor, Anchor];
  flat: boolean;
  /** The band that this age is scaled with. */
  band?: Anchor;
  scaledOpen: boolean;
}

/** A band is scaled as a whole, so the working starts with the band that holds the first age wanted. */
function youngestNeeded({ firstAge, lastAge, keptBands, open }: SingleAgePlan, from = firstAge): number {
  return Math.min(from, lastAge, open?.from ?? from, keptBands.find(({ to }) => to >= from)?.from ?? from);
}

function ageItems(one: PlannedSeries, from: number | undefined): AgeItem[] {
  const { anchors, open, slopeAnchors, keptBands, scalesOpenGroup } = one.plan;
  return agesAsked(one.plan, { from: youngestNeeded(one.plan, from) }).map((age) => {
    const inOpen = open !== undefined && age >= open.from;
    const flat = inOpen && !scalesOpenGroup;
    const curved = slopeAnchors.length > 0 && age > anchors[anchors.length - 1].age;
    const band = keptBands.find((kept) => kept.from <= age && age <= kept.to);
    return {
      one,
      series: one.series,
      age,
      flat,
      band,
      scaledOpen: inOpen && !flat,
      line: flat || curved ? undefined : neighbours(anchors, age),
    };
  });
}

/** The plain form of the iteration that scales the curve to an open group's rate. Gives each series' last scale. */
function placeOpenScales(
  book: Book,
  sheet: Sheet,
  planned: PlannedSeries[],
  cells: AnchorCells,
  ages: Table,
  rowOf: (one: PlannedSeries, age: number) => number,
): (one: PlannedSeries) => string {
  const steps = planned.flatMap((one) =>
    Array.from({ length: OPEN_GROUP_STEPS + 1 }, (_, step) => ({ one, series: one.series, step })),
  );
  const table: Table = listTable(sheet, { heading: "Scaling the curve to the open group's rate" }, steps, [
    ...keyFields(planned.map(({ series }) => series)),
    { header: 'step', value: ({ step }) => step },
    {
      header: 'scale',
      format: FINE_CHANCE,
      value: () => 1,
      formula: ({ one, step }, row) =>
        step === 0
          ? undefined
          : `${table.cell('scale', row - 1)}*${table.cell('ex', row - 1)}*${cells.openRate(one)}`,
    },
    {
      header: 'ex',
      format: FACTOR,
      formula({ one }, row) {
        const [first, last] = [one.plan.open?.from ?? 0, one.plan.lastAge].map((age) => rowOf(one, age));
        const alive = (hazard: string): string => `EXP(-${table.cell('scale', row)}*${hazard})`;
        const earlier = ages.column('earlier', first, last - 1);
        // Less 1 and then the count, so that an inserted row adds nothing.
        return `SUMPRODUCT(${alive(earlier)}-1)+COUNT(${earlier})+${alive(ages.fixed('earlier', last))}/(1-${alive(ages.fixed('hazard', last))})-${half(book)}`;
      },
    },
  ]);
  return (one) => table.fixed('scale', (planned.indexOf(one) + 1) * (OPEN_GROUP_STEPS + 1) - 1);
}

/** The plain form of `singleAgeMortality`, for some of a table's series. */
export function placeQxWorking(
  book: Book,
  sheet: Sheet,
  mortality: Placed<MortalityTable>,
  wanted: MortalitySeries[],
  options: MortalityLayout,
): QxCells {
  const planned = wanted.map((series) => ({
    series,
    plan: planSingleAges(series, mortality.data.measure, options),
  }));
  const cells = placeAnchors(book, sheet, mortality, planned, a0Of(book, options));
  const items = planned.flatMap((one) => ageItems(one, options.from));
  const firstRow = firstRows(planned, ({ plan }) => plan.lastAge - youngestNeeded(plan, options.from) + 1);
  const rowOf = (one: PlannedSeries, age: number): number =>
    firstRow(one) + Math.min(age, one.plan.lastAge) - youngestNeeded(one.plan, options.from);
  const opened = planned.filter(({ plan }) => plan.scalesOpenGroup);
  const isScaled = ({ band, scaledOpen }: AgeItem): boolean => band !== undefined || scaledOpen;
  const scales = items.some(isScaled);
  const at = (key: string, row: number): string => table.cell(key, row);

  const unscaled = ({ one, line, flat }: AgeItem, row: number): string => {
    if (flat) return `MIN(1,${cells.openRate(one)}/(1+${half(book)}*${cells.openRate(one)}))`;
    if (!line) return cells.curve(one, at('age', row));
    const [lower, upper, weight] = ['lower', 'upper', 'weight'].map((key) => at(key, row));
    const straight = `${lower}+${weight}*(${upper}-${lower})`;
    return `MIN(1,MAX(0,${one.plan.linear ? straight : `IF(${lower}*${upper}=0,${straight},${lower}*(${upper}/${lower})^${weight})`}))`;
  };
  const table: Table = listTable(sheet, { heading: 'Between and beyond the ages given' }, items, [
    ...keyFields(wanted),
    { header: 'age', value: ({ age }) => age },
    { key: 'lower age', header: 'from the rate at age', value: ({ line }) => line?.[0].age ?? null },
    { key: 'upper age', header: 'to the rate at age', value: ({ line }) => line?.[1].age ?? null },
    {
      key: 'lower',
      header: 'first qx',
      format: FINE_CHANCE,
      formula: ({ one, line }) => line && cells.q(one, line[0]),
    },
    {
      key: 'upper',
      header: 'second qx',
      format: FINE_CHANCE,
      formula: ({ one, line }) => line && cells.q(one, line[1]),
    },
    {
      header: 'weight',
      format: FACTOR,
      formula({ line }, row) {
        const [lower, upper] = [at('lower age', row), at('upper age', row)];
        return line && `IF(${upper}=${lower},0,(${at('age', row)}-${lower})/(${upper}-${lower}))`;
      },
    },
    { key: 'unscaled', header: scales ? 'qx before scaling' : 'qx', format: FINE_CHANCE, formula: unscaled },
    scales && {
      header: 'hazard',
      format: FINE_CHANCE,
      formula: (item, row) => (isScaled(item) ? `-LN(1-${at('unscaled', row)})` : undefined),
    },
    opened.length > 0 && {
      key: 'earlier',
      header: 'hazard earlier in the open group',
      format: FINE_CHANCE,
      value: ({ scaledOpen }) => (scaledOpen ? 0 : null),
      formula: ({ one, age, scaledOpen }, row) =>
        scaledOpen && age !== one.plan.open?.from
          ? `${at('earlier', row - 1)}+${at('hazard', row - 1)}`
          : undefined,
    },
    scales && {
      key: 'scale',
      header: "scale that keeps the band's rate",
      format: FINE_CHANCE,
      value: () => 1,
      formula({ one, band, scaledOpen }) {
        if (scaledOpen) return openScale?.(one);
        return (
          band &&
          `-LN(1-${cells.q(one, band)})/AVERAGE(${table.column('hazard', rowOf(one, band.from), rowOf(one, band.to))})`
        );
      },
    },
    scales && {
      header: 'qx',
      format: FINE_CHANCE,
      formula: (_, row) => `1-(1-${at('unscaled', row)})^${at('scale', row)}`,
    },
  ]);
  const openScale = opened.length > 0 ? placeOpenScales(book, sheet, opened, cells, table, rowOf) : undefined;
  return (series, age) => at(scales ? 'qx' : 'unscaled', rowOf(planned[wanted.indexOf(series)], age));
}

/** A reference to the user's own `a0`, if there is one. */
export function a0Of(book: Book, { a0, a0Cell }: MortalityLayout): string | undefined {
  return (
    a0Cell ??
    (a0 === undefined
      ? undefined
      : book.constant('a0', a0, 'The part of the first year lived by infants who die.'))
  );
}

/** These options under the labels that QXTABLE and LIFETABLE know. */
export function mortalityOptions(options: MortalityLayout): Record<string, Given> {
  const { interpolation = 'log-linear', extension = 'kannisto', year, a0, a0Cell } = options;
  return {
    interpolation,
    extension,
    'first age': options.from,
    'top age': options.to,
    year,
    'last row': options.lastRow,
    a0: a0Cell ? { formula: a0Cell } : a0,
  };
}

export interface AgeRows {
  series: MortalitySeries[];
  items: { series: MortalitySeries; age: number; first: boolean; last: boolean }[];
  rowOf(series: MortalitySeries, age: number): number;
}

/** One row for each series and age of a result. Ages past the last share its row. */
export function ageRows(data: MortalityTable, options: MortalityLayout): AgeRows {
  const all = seriesOfYear(data, options.year);
  const ages = all.map((series) => agesAsked(planSingleAges(series, data.measure, options), options));
  const firstRow = firstRows(all, (series) => ages[all.indexOf(series)].length);
  return {
    series: all,
    items: all.flatMap((series, index) =>
      ages[index].map((age, row, own) => ({ series, age, first: row === 0, last: row === own.length - 1 })),
    ),
    rowOf(series, age) {
      const own = ages[all.indexOf(series)];
      if (age < own[0]) throw new Error(`The table starts at age ${own[0]}, not ${age}.`);
      return firstRow(series) + Math.min(age - own[0], own.length - 1);
    },
  };
}

/** Places `sex, [year], [group], age, qx` by single age, live on a placed mortality table. */
export function placeSingleAges(
  book: Book,
  sheet: Sheet,
  mortality: Placed<MortalityTable>,
  options: MortalityLayout = {},
): { table: Table; q: QxCells; rowOf: AgeRows['rowOf'] } {
  const { series, items, rowOf } = ageRows(mortality.data, options);
  const { working = sheet } = options;
  const worked = book.plain ? placeQxWorking(book, working, mortality, series, options) : undefined;
  const method = book.plain ? '' : placeOptions(working, 'How the rates are read', mortalityOptions(options));
  const table = listTable(
    sheet,
    { heading: 'Mortality by single age', spill: () => `LTC.QXTABLE(${mortality.table.all()},${method})` },
    items,
    [
      ...keyFields(series),
      { header: 'age', value: ({ age }) => age },
      { header: 'qx', format: FINE_CHANCE, formula: (item) => worked?.(item.series, item.age) },
    ],
  );
  return { table, rowOf, q: (one, age) => table.cell('qx', rowOf(one, age)) };
}
