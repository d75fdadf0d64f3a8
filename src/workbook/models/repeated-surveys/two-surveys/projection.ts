import { between } from '../../../../disability/surveys/surveys.ts';
import { TWO_SURVEY_TABLES } from '../../../../disability/two-surveys/grids.ts';
import { TWO_SURVEY_STATES } from '../../../../disability/two-surveys/solve.ts';
import type { TwoSurveyFit } from '../../../../disability/two-surveys/solve.ts';
import { fromTo } from '../../../../numerics/sequences.ts';
import type { Source } from '../../../../tables/cells.ts';
import { counted } from '../../../../tables/wording.ts';
import { FINE_CHANCE, PEOPLE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Sheet } from '../../../layout/sheet.ts';
import type { Table } from '../../../layout/table.ts';
import { placeOptions } from '../../pieces/options.ts';
import { listTable } from '../../pieces/placed.ts';
import { chartProjection, placeResult } from '../results.ts';
import type { CountFormulas } from './counts.ts';
import { projectionOf } from './solve.ts';

export interface ProjectionParts {
  fit: TwoSurveyFit;
  cohorts: Table;
  /** The transitions over a whole step, two rows a band. */
  steps: Table;
  /** In plain formulas, each sex's youngest band in the later year. */
  youngest?: CountFormulas[];
  entrants?: { source: Source; table: Table };
  years: number;
  yearsName: string;
  /** The add-in's formula for a stage of the method. */
  stage(name: keyof typeof TWO_SURVEY_TABLES): () => string;
}

/** The entrants of one sex in the year that `yearCell` holds, on the line between the years given. */
function entrantsFormula(
  { source, table }: { source: Source; table: Table },
  sex: string,
  year: number,
  yearCell: string,
): string {
  const own = source.cells
    .slice(1)
    .flatMap((cells, row) => (cells[0] === sex ? [{ row, year: Number(cells[1]) }] : []));
  own.sort((a, b) => a.year - b.year);
  const { earlier, later } = between(
    own.map((one) => one.year),
    year,
  );
  const [[a, from], [b, to]] = [earlier, later].map((at) =>
    ['entrants', 'year'].map((header) => table.cell(header, own[at].row)),
  );
  return earlier === later ? a : `${a}+(${b}-${a})*(${yearCell}-${from})/(${to}-${from})`;
}

/** The plain form of `projectCycles`: one row a cycle, sex and band. */
function placeCycles(
  book: Book,
  sheet: Sheet,
  base: Table,
  { fit, steps, entrants, years }: ProjectionParts,
): Table {
  const [bands, size] = [fit.cohorts[0].length, fit.cohorts.flat().length];
  const items = fromTo(0, Math.ceil(years / fit.step)).flatMap((cycle) =>
    fit.cohorts.flat().map((cohort, at) => ({ ...cohort, cycle, at, year: fit.years[1] + cycle * fit.step })),
  );
  type Item = (typeof items)[number];
  const people =
    (state: string) =>
    ({ cycle, at, open }: Item, row: number): string => {
      if (cycle === 0) return base.cell(state, at);
      if (at % bands === 0)
        return `${table.cell('entrants', row)}*${base.cell(state, at)}/SUM(${base.row(at, 'independent', 'dependent')})`;
      return [row - size - 1, ...(open ? [row - size] : [])]
        .map((from) => table.cell(`${state} a step later`, from))
        .join('+');
    };
  const moved = (from: number, to: string, { at }: Item, row: number): string =>
    `${table.cell(TWO_SURVEY_STATES[from], row)}*${steps.cell(to, 2 * at + from)}`;
  const table: Table = listTable(sheet, { heading: 'Cycles' }, items, [
    { header: 'year', value: ({ year }) => year },
    { header: 'sex', value: ({ sex }) => sex },
    { header: 'age', value: ({ from }) => from },
    {
      header: 'entrants',
      format: PEOPLE,
      formula: ({ cycle, at, sex, year }, row) => {
        if (cycle === 0 || at % bands > 0) return undefined;
        return entrants
          ? entrantsFormula(entrants, sex, year, table.cell('year', row))
          : `SUM(${base.row(at, 'independent', 'dependent')})`;
      },
    },
    ...TWO_SURVEY_STATES.map((header) => ({ header, format: PEOPLE, formula: people(header) })),
    {
      header: 'independent a step later',
      format: PEOPLE,
      formula: (item, row) => moved(0, 'independent', item, row),
    },
    {
      header: 'dependent a step later',
      format: PEOPLE,
      formula: (item, row) => [0, 1].map((from) => moved(from, 'dependent', item, row)).join('+'),
    },
    {
      header: 'deaths',
      format: PEOPLE,
      formula: (item, row) => [0, 1].map((from) => moved(from, 'dead', item, row)).join('+'),
    },
    !fit.cohorts[0][bands - 1].open && {
      header: 'past the last band',
      format: PEOPLE,
      formula: ({ at }, row) =>
        at % bands === bands - 1
          ? `SUM(${table.row(row, 'independent a step later', 'dependent a step later')})`
          : undefined,
    },
  ]);
  book.check('People are conserved in the projection', () => {
    const last = table.rows - size;
    const [opening, closing] = [0, last].map((row) =>
      table.range('independent', 'dependent', row, row + size - 1),
    );
    const gone = table.range('deaths', table.spec.columns.length - 1, 0, last - 1);
    return `SUM(${closing},${gone})/SUM(${opening},${table.column('entrants')})-1`;
  });
  return table;
}

export function placeProjection(book: Book, parts: ProjectionParts): void {
  const { fit, cohorts, steps, entrants, years } = parts;
  const [bands, size] = [fit.cohorts[0].length, fit.cohorts.flat().length];
  const start = book.sheet('Cycles', {
    title: `The projection’s base, in ${fit.years[1]}`,
    notes: [
      'The later survey’s smoothed people, with its two top groups merged. Entrants have the youngest band’s prevalence.',
    ],
  });
  const youngest =
    parts.youngest &&
    listTable(start, { heading: 'The youngest band' }, parts.youngest, [
      { header: 'sex', value: (_, s) => fit.cohorts[s][0].sex },
      { header: 'year', value: (_, s) => fit.years[fit.entrantsFrom[s]] },
      { header: 'people', format: PEOPLE, formula: ({ people }) => people },
      { header: 'prevalence', format: FINE_CHANCE, formula: ({ prevalence }) => prevalence },
    ]);
  const base = placeResult(book, start, {
    heading: 'Base population',
    grid: TWO_SURVEY_TABLES.base(fit),
    spill: parts.stage('base'),
    keys: 4,
    format: () => PEOPLE,
    formula: (row, column) => {
      const inState = (people: string, prevalence: string): string =>
        `${people}*${column === 4 ? `(1-${prevalence})` : prevalence}`;
      if (row % bands === 0)
        return (
          youngest && inState(youngest.cell('people', row / bands), youngest.cell('prevalence', row / bands))
        );
      return [row - 1, ...(fit.cohorts.flat()[row].open ? [row] : [])]
        .map((at) => inState(cohorts.cell('later smoothed', at), cohorts.cell('later prevalence', at)))
        .join('+');
    },
  });
  const cycles = book.plain ? placeCycles(book, start, base, parts) : undefined;
  const options = book.plain ? '' : placeOptions(start, 'Options', { 'base year': fit.years[1] });
  const sheet = book.sheet('Projection', {
    title: `People aged ${fit.cohorts[0][0].from} and over, in cycles of ${counted(fit.step, 'year')}`,
    notes: ['The years between cycles lie on straight lines.'],
  });
  const sexes = fit.cohorts.map(([{ sex }]) => sex);
  const table: Table = placeResult(book, sheet, {
    heading: 'People',
    grid: projectionOf(fit, years, entrants?.source),
    spill: () =>
      `LTC.PROJECTCYCLES(${base.all()},${steps.all()},${parts.yearsName},${entrants?.table.all() ?? '""'},${options})`,
    keys: 2,
    format: () => '#,##0',
    formula: (row, column) => {
      if (!cycles || column === 4) return `SUM(${table.row(row, 2, 3)})`;
      const { earlier, later } = between(
        fromTo(0, cycles.rows / size - 1),
        Math.floor(row / sexes.length) / fit.step,
      );
      const firsts = [earlier, later].map((cycle) => cycle * size + (row % sexes.length) * bands);
      const [a, b] = firsts.map(
        (first) => `SUM(${cycles.column(TWO_SURVEY_STATES[column - 2], first, first + bands - 1)})`,
      );
      const [from, to] = firsts.map((first) => cycles.fixed('year', first));
      return `${a}+(${b}-${a})*(${table.cell('year', row)}-${from})/(${to}-${from})`;
    },
  });
  chartProjection(sheet, table, TWO_SURVEY_STATES, sexes);
}
