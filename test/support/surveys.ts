import { defaultStates } from '../../src/disability/rickayzen-walsh/parameters.ts';
import { readParameterRows } from '../../src/tables/parameter-rows.ts';
import { csvRecords, publishedPath, source } from './files.ts';

export const STATES = ['able', 'mild', 'moderate', 'severe'];

export function band(from, to, counts, more = {}) {
  const total = counts.reduce((sum, count) => sum + count);
  return {
    from,
    to: to ?? from,
    open: to === undefined,
    shares: counts.map((count) => count / total),
    ...more,
  };
}

export const bySex = (records, series) =>
  [...new Set(records.map(({ sex }) => sex))].map((sex) => ({
    sex,
    ...series(records.filter((row) => row.sex === sex)),
  }));

export const singleAge = (age, value) => ({ from: age, to: age, open: false, value });

/** `malaysia-whs-2002` or `malaysia-nhms-2019`, as a typed table. */
export function malaysianPrevalence(name) {
  const series = bySex(csvRecords(publishedPath(`${name}-prevalence`)), (rows) => ({
    bands: rows.map((row) => {
      const [from, to = from] = String(row.age).match(/\d+/g).map(Number);
      return band(
        from,
        String(row.age).endsWith('+') ? undefined : to,
        STATES.map((state) => row[state]),
      );
    }),
  }));
  return { states: STATES, series, notes: [] };
}

export function malaysia2002() {
  const series = bySex(csvRecords(publishedPath('malaysia-2002-mortality')), (rows) => ({
    rows: rows.map(({ age, qx }) => singleAge(age, qx)),
  }));
  return {
    prevalence: malaysianPrevalence('malaysia-whs-2002'),
    mortality: { measure: 'qx', series, notes: [] },
  };
}

const GOMPERTZ = Array.from({ length: 111 }, (_, age) => singleAge(age, Math.min(0.6, 0.00004 * 1.1 ** age)));

/** Made up: bands from age 60, one for each list of counts, and a Gompertz life table. */
export function madeUpSurvey(counts, more = {}, width = 5) {
  const bands = counts.map((row, index) => band(60 + width * index, 59 + width * (index + 1), row, more));
  return {
    prevalence: { states: defaultStates(counts[0].length - 1), series: [{ sex: 'both', bands }], notes: [] },
    mortality: { measure: 'qx', series: [{ sex: 'both', rows: GOMPERTZ }], notes: [] },
  };
}

export const twoStates = (shares) => shares.map((share) => [1 - share, share]);
export const assumed = (cells) => readParameterRows(source(cells, 'assumptions'));

export function expectValid({ series }) {
  const rows = series.flatMap(({ matrices }) => matrices.flat());
  expect(series.map(({ ages }) => ages.at(-1))).toEqual(series.map(() => 110));
  expect(rows.flat().filter((p) => !(p >= 0 && p <= 1))).toEqual([]);
  expect(Math.max(...rows.map((row) => Math.abs(row.reduce((a, b) => a + b) - 1)))).toBeLessThan(1e-12);
}
