import { distinct } from '../../../../demography/series.ts';
import { lifeCourse } from '../../../../disability/expectancy/course.ts';
import type { Course } from '../../../../disability/expectancy/course.ts';
import { drawnSets, ERRORS, readDraws } from '../../../../disability/rickayzen-walsh/draws.ts';
import { readParameters } from '../../../../disability/rickayzen-walsh/read.ts';
import { transitionsOf } from '../../../../disability/rickayzen-walsh/transitions.ts';
import { rangeOf } from '../../../../numerics/interval.ts';
import type { Interval } from '../../../../numerics/interval.ts';
import type { Progress } from '../../../../numerics/progress.ts';
import type { Grid } from '../../../../tables/cells.ts';
import { InputError } from '../../../../tables/errors.ts';
import { readMortality } from '../../../../tables/read.ts';
import type { Sex } from '../../../../tables/types.ts';
import type { Book } from '../../../layout/book.ts';
import type { Solution, TableSlot, Tables } from '../../../model.ts';
import type { ChartLook } from '../../../spec.ts';
import { chartBand, RANGE, rangesSheet, reportBand, unlessUnfit } from '../../pieces/ranges.ts';
import { shown } from '../../pieces/words.ts';
import { describeSubject } from './settings.ts';
import type { Subject } from './settings.ts';

const fromFit = (key: string, label: string, help: string): TableSlot => ({
  key,
  label,
  help,
  optional: true,
  linksTo: key,
});

export const RANGE_SLOTS: TableSlot[] = [
  fromFit('draws', 'Draws', 'The fit’s draws, for ranges on the results.'),
  fromFit('parameters', 'Parameters', 'The same fit’s parameters, which the draws need.'),
  {
    ...fromFit('mortality', 'Mortality', 'The same fit’s mortality, which the draws need.'),
    kind: 'mortality',
  },
];

/** What a model gives ranges for. */
export interface Ranged {
  /** The figures' names. The report quotes the range of the one called `headline`. */
  labels: string[];
  headline: string;
  format: string;
  /** The figures, and a curve over the course's ages that is drawn with its band. */
  measure(course: Course): { figures: number[]; curve: number[] };
  curve: Pick<ChartLook, 'yTitle' | 'yFormat'>;
}

type Look = Pick<Ranged, 'format' | 'curve'>;

function lookOf({ curve }: Look, life: { sex: Sex; age: number }, lastAge: number): ChartLook {
  const title = `${curve.yTitle}, with its ${RANGE} (${describeSubject(life)})`;
  return { type: 'scatter', title, xTitle: 'Age', ...curve, xRange: [life.age, lastAge] };
}

function checkSameFit(own: Course[], fitted: Course[]): void {
  const cellsOf = (courses: Course[]): number[] => courses.flatMap(({ matrices }) => matrices.flat(2));
  const [ours, theirs] = [cellsOf(own), cellsOf(fitted)];
  if (ours.length === theirs.length && ours.every((cell, at) => Math.abs(cell - theirs[at]) < 1e-6)) return;
  throw new InputError('parameters and mortality do not give these transitions; expected all from one fit.');
}

function rangeBlocks(
  { draws, parameters, mortality }: Tables,
  subjects: Subject[],
  courses: Course[],
  ranged: Ranged,
  progress: Progress,
): { ranges: Grid; bands: Grid } {
  if (!draws || !parameters || !mortality)
    throw new InputError('draws: expected the parameters and mortality of the same fit beside them.');
  const [sets, deaths, drawn] = [readParameters(parameters), readMortality(mortality), readDraws(draws)];
  const coursesOf = (own: typeof sets): Course[] => {
    const table = transitionsOf(own, deaths);
    return subjects.map((subject) => lifeCourse(table, subject));
  };
  checkSameFit(courses, coursesOf(sets));
  const errors = ERRORS.filter(
    (error) => error === 'combined' || drawn.rows.some((row) => row.error === error),
  );
  const results = errors.map((error, done) =>
    drawnSets(drawn, sets, error).map((one, draw, all) => {
      progress((done + draw / all.length) / errors.length);
      return coursesOf(one).map(ranged.measure);
    }),
  );
  const ends = errors.flatMap((error) =>
    ['low', 'high'].map((end) => (error === 'combined' ? end : `${error} ${end}`)),
  );
  const ranges: Grid = [['sex', 'starting age', 'figure', 'estimate', ...ends]];
  const bands: Grid = [['sex', 'age', 'estimate', 'low', 'high']];
  subjects.forEach(({ sex, age, ageIndex }, life) => {
    const estimates = ranged.measure(courses[life]);
    const rangeAt = (error: number, part: 'figures' | 'curve', at: number): Interval =>
      rangeOf(
        results[error].map((lives) => lives[life][part][at]),
        estimates[part][at],
      );
    estimates.figures.forEach((estimate, at) => {
      const limits = errors
        .map((_, error) => rangeAt(error, 'figures', at))
        .flatMap(({ low, high }) => [low, high]);
      ranges.push([sex, age, ranged.labels[at], estimate, ...limits]);
    });
    if (ageIndex > 0) return;
    estimates.curve.forEach((estimate, at) => {
      const { low, high } = rangeAt(0, 'curve', at);
      bands.push([sex, age + at * courses[life].step, estimate, low, high]);
    });
  });
  return { ranges, bands };
}

/** Each sex's rows of the block of bands, counted from 0 below the header. */
function bandsBySex([, ...rows]: Grid, look: Look): { from: number; to: number; look: ChartLook }[] {
  return distinct(rows.map(([sex]) => sex as Sex)).map((sex) => {
    const [from, to] = [rows.findIndex(([own]) => own === sex), rows.findLastIndex(([own]) => own === sex)];
    return { from, to, look: lookOf(look, { sex, age: Number(rows[from][1]) }, Number(rows[to][1])) };
  });
}

/** Adds the blocks `ranges` and `bands`, and their part of the report, when a fit's draws are given. */
export function addRanges(
  { blocks, report }: Solution,
  tables: Tables,
  lives: { subjects: Subject[]; courses: Course[] },
  ranged: Ranged,
  progress: Progress,
): void {
  if (!tables.draws) return;
  const found = unlessUnfit('Ranges', report.warnings, () =>
    rangeBlocks(tables, lives.subjects, lives.courses, ranged, progress),
  );
  if (!found) return;
  Object.assign(blocks, found);
  const quoted = found.ranges
    .filter(([, age, figure]) => figure === ranged.headline && age === lives.subjects[0].age)
    .map(([sex, age, , , low, high]) => {
      const life = describeSubject({ sex: sex as Sex, age: Number(age) });
      return `${shown(Number(low), 2)} to ${shown(Number(high), 2)} (${life})`;
    });
  report.verdict.push(
    `Allowing for the survey’s sampling error and the fit’s assumptions, the ${RANGE} of the ${ranged.headline} is ${quoted.join(' and ')}.`,
  );
  const [header, ...rows] = found.bands;
  for (const { from, to, look } of bandsBySex(found.bands, ranged))
    report.charts.push(reportBand(look, [header, ...rows.slice(from, to + 1)], 'age'));
}

export function placeRanges(book: Book, { ranges, bands }: Tables, look: Look): void {
  if (!ranges || !bands) return;
  const sheet = rangesSheet(book);
  sheet.block('ranges', {
    heading: 'Both errors together, then each alone',
    style: 'solved',
    format: look.format,
  });
  const table = sheet.block('bands', { heading: look.curve.yTitle, style: 'solved', format: look.format });
  for (const band of bandsBySex(bands.cells, look))
    chartBand(sheet, band.look, table, 'age', band.from, band.to);
}
