import { csvRecords, publishedPath } from './files.ts';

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
