import { TOP_AGE } from '../../../../demography/single-ages.ts';
import { populationOf } from '../../../../disability/surveys/headcount.ts';
import { sameBands } from '../../../../disability/surveys/interpolate.ts';
import { curvesGrid } from '../../../../disability/surveys/prepare.ts';
import type { PanelOptions, Prepared } from '../../../../disability/surveys/prepare.ts';
import { between } from '../../../../disability/surveys/surveys.ts';
import type { SurveyTables } from '../../../../disability/surveys/surveys.ts';
import { PANEL_HEADERS, panelGrid } from '../../../../tables/panel.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { firstRows } from '../../pieces/placed.ts';
import { MEAN_AGE, MEAN_AGE_FORMAT, meanAgeFormula, placeCurves, placeLines } from '../curves.ts';
import type { SurveyCurve } from '../curves.ts';
import { shareCell } from '../data.ts';
import type { PlacedSurveys } from '../data.ts';
import { givenHeadcounts, placeHeadcounts } from '../headcounts.ts';
import type { Headcounts } from '../headcounts.ts';
import { placeDeathRates } from '../mortality.ts';
import { gapFromOne, placeResult, sheetOnDemand } from '../results.ts';
import { storedNote } from './context.ts';
import type { Need } from './matrices.ts';

interface Preparation {
  book: Book;
  data: PlacedSurveys;
  tables: SurveyTables;
  panel: Prepared;
  settings: PanelOptions;
  /** The arguments of SURVEYBANDS and SURVEYPANEL. */
  args: string;
  /** Whether there is room for plain formulas for what the data gives only by band or for other years. */
  room: boolean;
}

/** A sex and year, with the bands of the survey in or before that year. */
interface YearCurve extends SurveyCurve {
  /** The next survey, for a year between two. */
  next?: number;
}

/** More than the preparation takes for each year, sex and age of life, besides four columns a state. */
const CELLS_AN_AGE = 50;

export function preparedNeed({ years, sexes, states }: Prepared): Need {
  return { profiles: [], cells: years.length * sexes.length * TOP_AGE * (CELLS_AN_AGE + 4 * states.length) };
}

function yearCurves({ surveys, curves, headcounts }: Prepared): YearCurve[] {
  return curves.flatMap((bySex, y) =>
    bySex.map(({ sex, year, bands }, s) => {
      const { earlier, later } = between(surveys.years, year);
      const from = surveys.years.includes(year)
        ? { survey: year }
        : { survey: surveys.years[earlier], next: surveys.years[later] };
      return { sex, year, bands, headcount: headcounts[y][s], ...from };
    }),
  );
}

/** Each band in every year: its mean age, and its shares on the line between the surveys either side. */
function placeBands(
  { book, data, panel, settings, args }: Preparation,
  sheet: Sheet,
  curves: YearCurve[],
  headcounts?: Headcounts,
  working?: () => Sheet,
): Table {
  const { surveys, states } = panel;
  const { prevalence } = data;
  const items = curves.flatMap((curve) => curve.bands.map((band) => ({ ...curve, band, curve })));
  const firstRow = firstRows(curves, ({ bands }) => bands.length);
  // A next survey with other bands is read at the mean ages of these.
  const nextBands = ({ sex, survey, next = survey }: YearCurve): YearCurve['bands'] =>
    surveys.of(sex, next).bands;
  const unlike = curves.filter((curve) => !sameBands(curve.bands, nextBands(curve)));
  const firstRead = firstRows(unlike, ({ bands }) => bands.length);
  const placeUnlike = (on: Sheet, counted: Headcounts): ReturnType<typeof placeLines> => {
    const nexts = unlike.map((curve) => ({ ...curve, survey: curve.next ?? NaN, bands: nextBands(curve) }));
    const bands = placeCurves(
      book,
      on,
      'The next survey’s bands',
      { prevalence, headcounts: counted, states },
      nexts,
    );
    const firstBand = firstRows(nexts, (curve) => curve.bands.length);
    const readings = unlike.flatMap((curve, c) =>
      curve.bands.map((_, b) => ({
        sex: curve.sex,
        year: curve.year,
        age: (): string => table.cell(MEAN_AGE, firstRow(curve) + b),
        first: firstBand(nexts[c]),
        count: nexts[c].bands.length,
      })),
    );
    return placeLines(
      book,
      on,
      'The next survey at each mean age',
      { bands, states, ends: settings['end ages'] },
      readings,
    );
  };
  const read = unlike.length > 0 && working && headcounts ? placeUnlike(working(), headcounts) : undefined;
  const share = (row: number, state: number): string | undefined => {
    const { sex, survey, next, band, curve } = items[row];
    const own = prevalence.rowOf(sex, survey, band) ?? NaN;
    const a = shareCell(prevalence, own, state);
    if (next === undefined) return a;
    const alike = !unlike.includes(curve);
    const later = prevalence.rowOf(sex, next, alike ? band : nextBands(curve)[0]) ?? NaN;
    const b = alike
      ? shareCell(prevalence, later, state)
      : read?.(firstRead(curve) + row - firstRow(curve), state);
    const [from, to] = [own, later].map((at) => prevalence.table.cell('year', at));
    return b && `${a}+(${b}-${a})*(${table.cell('year', row)}-${from})/(${to}-${from})`;
  };
  const table: Table = placeResult(book, sheet, {
    heading: 'Bands in every year',
    grid: curvesGrid(panel),
    spill: () => `LTC.SURVEYBANDS(${args})`,
    keys: MEAN_AGE,
    format: (column) => (column === MEAN_AGE ? MEAN_AGE_FORMAT : FINE_CHANCE),
    formula: (row, column) => {
      if (!book.plain) return undefined;
      if (column > MEAN_AGE) return share(row, column - MEAN_AGE - 1);
      return headcounts && meanAgeFormula(book, headcounts, items[row], table, row);
    },
  });
  return table;
}

/** The data filled in to every year and single age. Gives the panel's table. */
export function placePrepared(preparation: Preparation): Table {
  const { book, data, tables, panel, settings, args, room } = preparation;
  const { states, ages } = panel;
  const sheet = book.sheet('Prepared', {
    title: 'The data at every year and age',
    notes: [
      'Prevalence is interpolated between the surveys, then between the bands’ population-weighted mean ages.',
      'Migration is the change in a cohort over the coming year that deaths do not explain.',
      ...(room ? [] : storedNote(book)),
    ],
  });
  const working =
    book.plain && room
      ? sheetOnDemand(book, 'Ages', {
          title: 'What the data gives only by band or for other years',
          notes: [
            'The Prepared sheet takes these figures where the data has no row of its own for a year and age.',
          ],
        })
      : undefined;
  const curves = yearCurves(panel);
  const cells = panel.cells.flat(2);
  const headcounts =
    givenHeadcounts(data, curves) ??
    (working &&
      placeHeadcounts(book, working(), data, populationOf(panel.surveys, tables.population), curves));
  const rates =
    book.plain && data.mortality && tables.mortality
      ? placeDeathRates(book, data.mortality.table, tables.mortality, cells, working)
      : [];
  const bands = placeBands(preparation, sheet, curves, headcounts, working);
  const firstRow = firstRows(curves, (curve) => curve.bands.length);
  const readings = curves.flatMap((curve) =>
    ages.map((age) => ({
      sex: curve.sex,
      year: curve.year,
      age,
      first: firstRow(curve),
      count: curve.bands.length,
    })),
  );
  const share = book.plain
    ? placeLines(
        book,
        sheet,
        'Lines between mean ages',
        { bands, states, ends: settings['end ages'] },
        readings,
      )
    : undefined;
  const formulas = {
    population: (row: number) => {
      const { sex, year, age } = cells[row];
      return headcounts?.table.cell('population', headcounts.rowOf(sex, year, age));
    },
    qx: (row: number) => rates[row],
    migration: (row: number) => {
      if (cells[row].migration === undefined) return undefined;
      if (!data.mortality || settings.migration === 'none') return '0';
      const [now, next] = [row, row + panel.sexes.length * ages.length + 1].map((at) =>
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
      column < first ? Object.values(formulas)[column - 3](row) : share?.(row, column - first),
  });
  book.check('The prepared shares add up to 1 at every age', () => gapFromOne(table, first));
  return table;
}
