import { rateToProbability } from '../../../../demography/anchors.ts';
import { covers, peopleAged, yearsPast } from '../../../../disability/surveys/headcount.ts';
import { LEAST_PART, sameBands } from '../../../../disability/surveys/interpolate.ts';
import { CURVE_HEADERS, curvesGrid } from '../../../../disability/surveys/prepare.ts';
import type { PanelOptions, Prepared } from '../../../../disability/surveys/prepare.ts';
import { between } from '../../../../disability/surveys/surveys.ts';
import { PANEL_HEADERS, panelGrid } from '../../../../tables/panel.ts';
import type { PanelCell } from '../../../../tables/panel.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows, listTable } from '../../pieces/placed.ts';
import { shareCell, singleAge } from '../data.ts';
import type { PlacedSurveys } from '../data.ts';
import { placeResult } from '../results.ts';

const MEAN_AGE = CURVE_HEADERS.length - 1;

/** Each band in every year: its mean age, and its shares on the line between the surveys either side. */
function placeBands(book: Book, sheet: Sheet, data: PlacedSurveys, panel: Prepared, args: string): Table {
  const { surveys } = panel;
  const headcounts = panel.headcounts.flat();
  const items = panel.curves
    .flat()
    .flatMap((curve, c) => curve.bands.map((band) => ({ ...curve, band, headcount: headcounts[c] })));
  const meanAge = (row: number): string | undefined => {
    const { sex, year, band, headcount } = items[row];
    const last = band.open ? singleAge(headcount.last, headcount.open) : singleAge(band.to);
    const [from, to] = [singleAge(band.from), last].map((age) => data.population?.rowOf(sex, year, age));
    if (!data.population || from === undefined || to === undefined || to - from !== last.from - band.from)
      return undefined;
    if (!covers(headcount, band) || peopleAged(headcount, band.from, last.from) === 0) return undefined;
    const { table: people } = data.population;
    const counts = people.column('population', from, to);
    const past =
      last.open &&
      book.constant(
        `years past ${last.from}`,
        yearsPast(last.from),
        `How far the mean age of those aged ${last.from} and over lies above ${last.from}.`,
      );
    const older = past ? `+${past}*${people.fixed('population', to)}` : '';
    return `(SUMPRODUCT(${people.column('age from', from, to)},${counts})${older})/SUM(${counts})`;
  };
  const share = (row: number, state: number): string | undefined => {
    const { sex, year, band } = items[row];
    const { earlier, later } = between(surveys.years, year);
    const years = surveys.years.includes(year) ? [year] : [surveys.years[earlier], surveys.years[later]];
    const rows = years.flatMap((survey) => data.prevalence.rowOf(sex, survey, band) ?? []);
    if (
      rows.length < years.length ||
      !sameBands(surveys.of(sex, years[0]).bands, surveys.of(sex, years[years.length - 1]).bands)
    )
      return undefined;
    const [a, b] = rows.map((at) => shareCell(data.prevalence, at, state));
    const [from, to] = rows.map((at) => data.prevalence.table.cell('year', at));
    return rows.length === 1 ? a : `${a}+(${b}-${a})*(${table.cell('year', row)}-${from})/(${to}-${from})`;
  };
  const table: Table = placeResult(book, sheet, {
    heading: 'Bands in every year',
    grid: curvesGrid(panel),
    spill: () => `LTC.SURVEYBANDS(${args})`,
    keys: MEAN_AGE,
    format: (column) => (column === MEAN_AGE ? '0.000' : FINE_CHANCE),
    formula: (row, column) => (column === MEAN_AGE ? meanAge(row) : share(row, column - MEAN_AGE - 1)),
  });
  return table;
}

/** The plain form of `sharesAt`, before the shares are scaled to add up to 1. They start in column 5. */
function placeLines(
  book: Book,
  sheet: Sheet,
  bands: Table,
  panel: Prepared,
  ends: PanelOptions['end ages'],
): Table {
  const curves = panel.curves.flat();
  const startOf = firstRows(curves, (curve) => curve.bands.length);
  const items = curves.flatMap((curve) => panel.ages.map((age) => ({ curve, age })));
  type Item = (typeof items)[number];
  const column = (index: number, { curve }: Item): string =>
    bands.column(index, startOf(curve), startOf(curve) + curve.bands.length - 1);
  const pair = (index: number, item: Item, row: number): string[] =>
    ['', item.curve.bands.length > 1 ? '+1' : ''].map(
      (next) => `INDEX(${column(index, item)},${lines.cell('band below', row)}${next})`,
    );
  const least = book.constant(
    'least part',
    LEAST_PART,
    'Past the end bands, a share stops at this part of the lower of the two.',
  );
  const lines: Table = listTable(sheet, { heading: 'Lines between mean ages' }, items, [
    { header: 'sex', value: ({ curve }) => curve.sex },
    { header: 'year', value: ({ curve }) => curve.year },
    { header: 'age', value: ({ age }) => age },
    {
      header: 'band below',
      formula: (item, row) => {
        const means = column(MEAN_AGE, item);
        return `MAX(1,MIN(ROWS(${means})-1,SUMPRODUCT(1*(${means}<=${lines.cell('age', row)}))))`;
      },
    },
    {
      header: 'weight on the next',
      format: '0.0000',
      value: () => 0,
      formula: (item, row) => {
        const [below, above] = pair(MEAN_AGE, item, row);
        const weight = `(${lines.cell('age', row)}-${below})/(${above}-${below})`;
        return below === above ? undefined : ends === 'flat' ? `MAX(0,MIN(1,${weight}))` : weight;
      },
    },
    ...panel.states.map((header, state) => ({
      header,
      format: FINE_CHANCE,
      formula: (item: Item, row: number) => {
        const [a, b] = pair(MEAN_AGE + 1 + state, item, row);
        return `MAX(${a}+${lines.cell(4, row)}*(${b}-${a}),${least}*MIN(${a},${b}))`;
      },
    })),
  ]);
  return lines;
}

/** A formula, where the life table's own row for this year and age is what gave the probability. */
function qxFormula(
  book: Book,
  { mortality }: PlacedSurveys,
  { sex, year, age, qx }: PanelCell,
): string | undefined {
  const row = mortality?.rowOf(sex, year, singleAge(age));
  const measure = ['qx', 'mx'].find((header) => mortality?.table.has(header));
  if (!mortality || row === undefined || !measure) return undefined;
  const { table } = mortality;
  const [cell, value] = [table.cell(measure, row), table.spec.columns[table.indexOf(measure)].value?.(row)];
  if (measure === 'qx') return value === qx ? cell : undefined;
  if (rateToProbability(Number(value)) !== qx || qx === 1) return undefined;
  return `${cell}/(1+${book.constant('half', 0.5, 'The part of a year lived by those who die in it.')}*${cell})`;
}

/** The data filled in to every year and single age. Gives the panel's table. */
export function placePrepared(
  book: Book,
  data: PlacedSurveys,
  panel: Prepared,
  settings: PanelOptions,
  args: string,
): Table {
  const sheet = book.sheet('Prepared', {
    title: 'The data at every year and age',
    notes: [
      'Prevalence is interpolated between the surveys, then between the bands’ population-weighted mean ages.',
      'Migration is the change in a cohort over the coming year that deaths do not explain.',
      ...(book.plain
        ? ['Green cells are stored values: figures that the data gives only by band or for other years.']
        : []),
    ],
  });
  const bands = placeBands(book, sheet, data, panel, args);
  const lines = book.plain ? placeLines(book, sheet, bands, panel, settings['end ages']) : undefined;
  const cells = panel.cells.flat(2);
  const live = panel.states.length;
  const formulas = {
    population: (row: number) => {
      const at = data.population?.rowOf(cells[row].sex, cells[row].year, singleAge(cells[row].age));
      return at === undefined ? undefined : data.population?.table.cell('population', at);
    },
    qx: (row: number) => qxFormula(book, data, cells[row]),
    migration: (row: number) => {
      if (cells[row].migration === undefined || !data.mortality || settings.migration === 'none')
        return undefined;
      const [now, next] = [row, row + panel.sexes.length * panel.ages.length + 1].map((at) =>
        table.cell('population', at),
      );
      const survival = `(1-${table.cell('qx', row)})`;
      return settings.migration === 'opening'
        ? `${next}/${now}-${survival}`
        : `${next}/(${now}*${survival})-1`;
    },
  };
  const first = PANEL_HEADERS.length;
  const table: Table = placeResult(book, sheet, {
    heading: 'Single ages',
    grid: panelGrid(panel),
    spill: () => `LTC.SURVEYPANEL(${args})`,
    keys: 3,
    format: (column) => (column === 3 ? PEOPLE : FINE_CHANCE),
    formula: (row, column) =>
      column < first
        ? Object.values(formulas)[column - 3](row)
        : lines && `${lines.cell(5 + column - first, row)}/SUM(${lines.row(row, 5, 4 + live)})`,
  });
  const shares = panel.states.map((_, state) => table.column(first + state));
  book.check('The prepared shares add up to 1 at every age', () => `SUMPRODUCT(ABS(${shares.join('+')}-1))`);
  return table;
}
