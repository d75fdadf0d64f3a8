import { INFANT_RULE } from '../../../demography/anchors.ts';
import type { Anchor } from '../../../demography/anchors.ts';
import type { SingleAgePlan } from '../../../demography/single-ages.ts';
import type { MortalitySeries, MortalityTable, Sex } from '../../../tables/types.ts';
import { FACTOR, FINE_CHANCE } from '../../formats.ts';
import type { Book } from '../../layout/book.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import { firstRows, keyFields, listTable, seriesRows } from './placed.ts';
import type { Placed } from './placed.ts';

export function half(book: Book): string {
  return book.constant('mid year share', 0.5, 'The part of a year lived by those who die in it.');
}

/** Coale and Demeny's part of the first year lived by infants who die, from the cell of their mx or qx. */
export function infantShareFormula(book: Book, sex: Sex, measure: 'mx' | 'qx', cell: string): string {
  const [base, slope, limit, high] = (['base', 'slope', 'limit', 'high'] as const).map((part) =>
    book.constant(
      `infant ${sex} ${measure} ${part}`,
      INFANT_RULE[measure][sex][part],
      `Coale and Demeny's rule for the part of a year lived by infants who die: its ${part === 'high' ? 'value past the limit' : part}.`,
    ),
  );
  return `IF(${cell}<${limit},${base}+${slope}*${cell},${high})`;
}

export interface PlannedSeries {
  series: MortalitySeries;
  plan: SingleAgePlan;
}

/** References to what a mortality table fixes. */
export interface AnchorCells {
  q(one: PlannedSeries, anchor: Anchor): string;
  /** Kannisto's curve at the age in a cell. */
  curve(one: PlannedSeries, age: string): string;
  openRate(one: PlannedSeries): string;
}

/** The plain form of `anchorsOf`, and of the old-age curve through the last anchors. `a0` is a reference. */
export function placeAnchors(
  book: Book,
  sheet: Sheet,
  mortality: Placed<MortalityTable>,
  planned: PlannedSeries[],
  a0?: string,
): AnchorCells {
  const { measure } = mortality.data;
  const sourceRow = seriesRows(mortality.data.series);
  const given = (series: MortalitySeries, row: number): string =>
    mortality.table.cell(measure, sourceRow(series) + row);
  const keys = keyFields(planned.map(({ series }) => series));
  const listed = (anchorsOf: (plan: SingleAgePlan) => Anchor[]): (PlannedSeries & { anchor: Anchor })[] =>
    planned.flatMap((one) => anchorsOf(one.plan).map((anchor) => ({ ...one, anchor })));

  const anchors: Table = listTable(
    sheet,
    { heading: 'Rates given' },
    listed((plan) => plan.anchors),
    [
      ...keys,
      { key: 'age', header: 'middle age', value: ({ anchor }) => anchor.age },
      measure !== 'mx' && {
        key: 'width',
        header: 'years in band',
        value: ({ anchor }) => anchor.to - anchor.from + 1,
      },
      { header: measure, formula: ({ series, anchor }) => given(series, anchor.row) },
      measure === 'lx' && {
        header: 'next lx',
        formula: ({ series, anchor }) => given(series, anchor.nextRow ?? anchor.row),
      },
      measure === 'mx' && {
        header: 'ax',
        format: FACTOR,
        formula: ({ series, anchor }, row) =>
          anchor.to > 0
            ? half(book)
            : (a0 ?? infantShareFormula(book, series.sex, 'mx', anchors.cell('mx', row))),
      },
      {
        key: 'q',
        header: 'one-year qx',
        format: FINE_CHANCE,
        formula(_, row) {
          const at = (key: string): string => anchors.cell(key, row);
          if (measure === 'mx') return `MIN(1,${at('mx')}/(1+(1-${at('ax')})*${at('mx')}))`;
          return `1-(${measure === 'lx' ? `${at('next lx')}/${at('lx')}` : `1-${at('qx')}`})^(1/${at('width')})`;
        },
      },
    ],
  );
  const anchorRow = firstRows(
    planned.map(({ plan }) => plan),
    (plan) => plan.anchors.length,
  );
  const q = ({ plan }: PlannedSeries, anchor: Anchor): string =>
    anchors.cell('q', anchorRow(plan) + plan.anchors.indexOf(anchor));

  const slopePoints = listed((plan) => plan.slopeAnchors);
  const pointRow = firstRows(planned, ({ plan }) => plan.slopeAnchors.length);
  const points: Table | false =
    slopePoints.length > 0 &&
    listTable(sheet, { heading: 'Points of the old-age curve' }, slopePoints, [
      ...keys,
      { header: 'age', value: ({ anchor }) => anchor.age },
      { header: 'hazard', format: FINE_CHANCE, formula: (item) => `-LN(1-${q(item, item.anchor)})` },
      {
        header: 'logit',
        format: FACTOR,
        formula: (_, row) =>
          points ? `LN(${points.cell('hazard', row)}/(1-${points.cell('hazard', row)}))` : undefined,
      },
    ]);
  const ends = planned.filter(({ plan }) => plan.slopeAnchors.length > 0 || plan.open);
  const ofPoints =
    (formula: (table: Table, first: number, last: number) => string) => (one: PlannedSeries) =>
      points && one.plan.slopeAnchors.length > 0
        ? formula(points, pointRow(one), pointRow(one) + one.plan.slopeAnchors.length - 1)
        : undefined;
  const curves =
    ends.length > 0 &&
    listTable(sheet, { heading: 'Old ages' }, ends, [
      ...keys,
      points && { header: 'last age', formula: ofPoints((table, _, last) => table.cell('age', last)) },
      points && {
        header: 'last logit',
        format: FACTOR,
        formula: ofPoints((table, _, last) => table.cell('logit', last)),
      },
      points && {
        header: 'slope',
        format: FACTOR,
        formula: ofPoints(
          (table, first, last) =>
            `MAX(0,SLOPE(${table.column('logit', first, last)},${table.column('age', first, last)}))`,
        ),
      },
      ends.some(({ plan }) => plan.open) && {
        header: 'mx of the open group',
        key: 'open',
        format: FINE_CHANCE,
        formula({ series, plan: { open } }) {
          const cell = open && given(series, open.row);
          return measure === 'mx' ? cell : cell && `${cell}/(1-${half(book)}*${cell})`;
        },
      },
    ]);
  const end = (one: PlannedSeries, key: string): string => {
    if (!curves) throw new Error('No series has an old-age curve or an open group.');
    return curves.fixed(key, ends.indexOf(one));
  };
  return {
    q,
    curve: (one, age) =>
      `1-EXP(-1/(1+EXP(-${end(one, 'last logit')}-${end(one, 'slope')}*(${age}-${end(one, 'last age')}))))`,
    openRate: (one) => end(one, 'open'),
  };
}
