import { csvRecords, sharedPath } from './files.ts';
import { band, bySex, malaysianPrevalence, singleAge } from './surveys.ts';

// Real tables from the shared folder, typed as a fit takes them.
const data = (name) => csvRecords(sharedPath(`data/${name}.csv`));
const nextFrom = (rows, index) => (index + 1 < rows.length ? rows[index + 1].age_start - 1 : undefined);
const bandsOf = (rows, counts) => ({
  bands: rows.map((row, index) => band(row.age_start, nextFrom(rows, index), counts(row))),
});

function abridged(sex, rows, rate) {
  const typed = rows.map((row, index) => {
    const to = nextFrom(rows, index);
    return { from: row.age_start, to: to ?? row.age_start, open: to === undefined, value: rate(row) };
  });
  return { sex, rows: typed };
}

const tables = (states, surveys, measure, lives) => ({
  prevalence: { states, series: surveys, notes: [] },
  mortality: { measure, series: lives, notes: [] },
});

export function malaysia2019() {
  const rows = data('malaysia_thailand_life_tables_wpp2019').filter(
    (row) => row.country === 'Malaysia' && row.period === '2015-2020',
  );
  const { states, series } = malaysianPrevalence('malaysia-nhms-2019');
  const lives = series.map(({ sex }) =>
    abridged(
      sex,
      rows.filter((row) => row.sex === sex),
      ({ mx }) => mx,
    ),
  );
  return tables(states, series, 'mx', lives);
}

export function franceGrades() {
  const rows = data('france_apa_prevalence_by_gir').filter(({ year }) => year === 2019);
  const survey = bandsOf(rows, ({ gir4, gir3, gir2, gir1 }) => [
    1 - gir4 - gir3 - gir2 - gir1,
    gir4,
    gir3,
    gir2,
    gir1,
  ]);
  const life = data('france_life_table_qx')
    .filter(({ year }) => year === 2019)
    .map(({ age, qx_both }) => singleAge(age, qx_both));
  return tables(['none', 'GIR 4', 'GIR 3', 'GIR 2', 'GIR 1'], [{ sex: 'both', ...survey }], 'qx', [
    { sex: 'both', rows: life },
  ]);
}

export function australia2018() {
  const surveys = bySex(
    data('australia_disability_sdac_2018').filter(({ sex }) => sex !== 'both'),
    (rows) =>
      bandsOf(rows, (row) => [row.no_disability_pct, row.other_disability_pct, row.severe_profound_pct]),
  );
  const rates = data('australia_mortality_hmd').filter(({ year, age }) => year === 2018 && age <= 100);
  const lives = surveys.map(({ sex }) => ({
    sex,
    rows: rates.map((row) => singleAge(row.age, row[`mx_${sex}`])),
  }));
  return tables(['none', 'other', 'severe'], surveys, 'mx', lives);
}

/** Each country's tables for 2016, by name. */
export function europe2016() {
  const answers = data('europe_gali_prevalence').filter(({ year }) => year === 2016);
  const rates = data('europe_us_china_death_rates_wpp2024').filter(({ period }) => period === '2015-2020');
  return [...new Set(answers.map(({ country }) => country))].map((name) => {
    const own = ({ country }) => country === name;
    const surveys = bySex(answers.filter(own), (rows) =>
      bandsOf(rows, (row) => [row.not_limited, row.limited_not_severely, row.severely_limited]),
    );
    const lives = surveys.map(({ sex }) => abridged(sex, rates.filter(own), (row) => row[`mx_${sex}`]));
    return [name, tables(['not limited', 'limited', 'severely limited'], surveys, 'mx', lives)];
  });
}
