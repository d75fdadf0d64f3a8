import { sourceFromFile } from '../../src/cli/files.ts';
import { callFunction } from '../../src/functions/catalogue.ts';
import { readTable } from '../../src/tables/read.ts';
import { parseNumber, valueOf } from '../../src/tables/text/numbers.ts';
import { csvRecords, recordsOf, sharedPath } from '../support/files.ts';
import { blanksAsZeros } from '../support/tables.ts';

const open = (reference, label = 'table') => sourceFromFile(sharedPath('') + reference, label);

/** The tidy rows of a file, which must be the same when its blanks arrive as zeros. */
async function rowsOf(kind, reference, { zeros = true } = {}) {
  const source = await open(reference, kind);
  const { grid } = readTable(source, kind);
  if (zeros) expect(readTable({ ...source, cells: blanksAsZeros(source.cells) }, kind).grid).toEqual(grid);
  return recordsOf(grid);
}

const matching = (rows, sex, age?, year?) =>
  rows.filter(
    (row) =>
      row.sex === sex && (age ?? row['age from']) === row['age from'] && (year ?? row.year) === row.year,
  );

function rowAt(rows, sex, age, year?) {
  const found = matching(rows, sex, age, year);
  expect(found).toHaveLength(1);
  return found[0];
}

const totalOf = (rows) => rows.reduce((total, { population }) => total + population, 0);
const lastFigure = (row, states) =>
  Object.values(row).slice(Object.keys(row).indexOf('open') + 1)[states - 1];

describe('files as statistical offices published them', () => {
  const aihw = 'as-saved/aihw-dis-72-2022-prevalence-of-disability.xlsx';

  test('AIHW, one year', async () => {
    const severe = await rowsOf('prevalence', `${aihw}#Table PREV1?states=severe`);
    expect([lastFigure(rowAt(severe, 'male', 85), 2), lastFigure(rowAt(severe, 'female', 85), 2)]).toEqual([
      0.4, 0.563,
    ]);
    const people = await rowsOf('population', `${aihw}#Table PREV1?figures=severe`);
    expect(rowAt(people, 'male', 85)).toMatchObject({ open: true, population: 75_500 });
    // The three printed states come to 100.5%.
    const all = await rowsOf('prevalence', `${aihw}#Table PREV1`);
    expect(lastFigure(rowAt(all, 'male', 85), 3)).toBeCloseTo(40 / 100.5, 12);
  });

  test('AIHW, five years', async () => {
    expect(lastFigure(rowAt(await rowsOf('prevalence', `${aihw}#Table PREV2`), 'female', 85, 2003), 3)).toBe(
      0.649,
    );
  });

  test('ABS', async () => {
    const rows = await rowsOf('population', 'as-saved/abs_sdac_2018_nsw_table_1_1.csv');
    expect(rowAt(rows, 'female', 90, 2018)).toMatchObject({ open: true, population: 41_500 });
    expect(rowAt(rows, 'male', 0, 2018)).toMatchObject({ 'age to': 4, population: 14_500 });
    // The printed total is 1,346.2 thousand; its perturbed bands come to 1,345.1.
    expect(totalOf(matching(rows, 'both', undefined, 2018))).toBe(1_345_100);
    const { cells } = await open('as-saved/abs_sdac_2018_nsw_table_1_1.csv');
    expect(valueOf(parseNumber(cells[21][9]), undefined)).toBe(1346.2);
  });

  test("EHEMU's guide, in the old binary format", async () => {
    const sheet = 'as-saved/sullivan_manual_jun2007.en.xls#Ex 1';
    const oldest = rowAt(await rowsOf('prevalence', sheet), 'both', 85);
    expect([oldest.open, lastFigure(oldest, 2)]).toEqual([true, 0.513]);
    expect(rowAt(await rowsOf('mortality', sheet), 'both', 85).mx).toBeCloseTo(23_298 / 125_152, 12);
    const table = await open(sheet);
    const years = Object.fromEntries(callFunction('SULLIVAN', table, table, 0));
    expect(years).toMatchObject({ total: expect.closeTo(81.415, 3), able: expect.closeTo(66.573, 3) });
  });

  test('DREES', async () => {
    const sheet = 'as-saved/drees_apa_par_sexe_et_age.xlsx#sexeage2016';
    for (const rows of [
      await rowsOf('prevalence', sheet),
      await rowsOf('prevalence', `${sheet}?states=TOTAL`),
    ]) {
      expect(1 - rowAt(rows, 'male', 85).able).toBeCloseTo(0.199773, 6);
      expect(1 - rowAt(rows, 'male', 95).able).toBeCloseTo(0.830664, 6);
      expect(1 - rowAt(rows, 'both', 95).able).toBeCloseTo(0.834117, 6);
    }
  });

  test('Insee, in Strict Open XML', async () => {
    const rows = await rowsOf('mortality', 'as-saved/fe_t68.xlsx#1999');
    expect([rowAt(rows, 'male', 55).qx, rowAt(rows, 'female', 55).qx]).toEqual([0.00844, 0.00359]);
    const { cells } = await open('as-saved/fe_t68.xlsx#1999');
    expect(cells.find(([age]) => String(age).trim() === '55')[3]).toBe(23.9709);
  });

  test('Destatis', async () => {
    const rows = await rowsOf('population', 'as-saved/destatis_12411-0006.csv?year=2019');
    expect([rowAt(rows, 'male', 65).population, rowAt(rows, 'female', 85).population]).toEqual([
      490_640, 1_593_270,
    ]);
    expect(totalOf(matching(rows, 'both'))).toBe(83_166_711);
  });

  test('the Human Mortality Database', async () => {
    const rows = await rowsOf('mortality', 'as-saved/hmd_canada_Mx_5x1.txt');
    expect([rowAt(rows, 'female', 65, 2011).mx, rowAt(rows, 'male', 65, 2011).mx]).toEqual([
      0.009277, 0.014424,
    ]);
    expect([rowAt(rows, 'male', 0, 1921).mx, rowAt(rows, 'male', 110, 1921).mx]).toEqual([0.13825, 'n/a']);
  });

  test('DOSM', async () => {
    const rows = await rowsOf('fertility', 'as-saved/dosm_fertility.csv');
    expect(
      [rowAt(rows, 'female', 30, 2020), rowAt(rows, 'female', 20, 1958)].map(
        (row) => row['births per woman'],
      ),
    ).toEqual([0.1073, 0.318]);
    expect(
      matching(rows, 'female', undefined, 2020).reduce(
        (total, row) => total + 5 * row['births per woman'],
        0,
      ),
    ).toBeCloseTo(1.71, 2);
  });

  test.each([
    ['ACT_LIMIT_SEVER', 0.437, 0.019],
    ['ACT_LIMIT', 0.332, 0.079],
  ])('%s', async (name, france, austria) => {
    expect(
      lastFigure(
        rowAt(await rowsOf('prevalence', `as-saved/${name}.csv?country=France`), 'female', 85, 2016),
        2,
      ),
    ).toBe(france);
    expect(
      lastFigure(
        rowAt(await rowsOf('prevalence', `as-saved/${name}.csv?country=Austria`), 'female', 16, 2004),
        2,
      ),
    ).toBe(austria);
  });
});

// Each file's last record, parsed without the reader, gives the value expected.
test.each([
  [
    'prevalence',
    'australia_disability_sdac_2003_2018',
    '',
    'severe_profound',
    (last) => last.severe_profound_pct / 100,
  ],
  [
    'prevalence',
    'australia_disability_sdac_2018',
    'states=severe',
    'severe_profound',
    (last) => last.severe_profound_pct / 100,
  ],
  ['prevalence', 'belgium_2004_sullivan_example', '', 'pix', (last) => last.pix],
  [
    'prevalence',
    'europe_gali_prevalence',
    'states=severely_limited',
    'severely_limited',
    (last) => last.severely_limited,
  ],
  ['prevalence', 'france_apa_prevalence_by_gir', '', 'gir1', (last) => last.gir1],
  ['prevalence', 'france_gali_prevalence', '', 'severely_limited', (last) => last.severely_limited],
  ['mortality', 'australia_mortality_hmd', 'sex=female', 'exposure', (last) => last.exposure_female],
  ['mortality', 'europe_us_china_death_rates_wpp2024', 'sex=male', 'mx', (last) => last.mx_male],
  ['mortality', 'france_life_table_qx', 'sex=female', 'qx', (last) => last.qx_female],
  ['mortality', 'malaysia_thailand_life_tables_wpp2019', 'measure=lx', 'lx', (last) => last.lx],
  ['mortality', 'malaysia_thailand_single_age_both_sexes_wpp2024', '', 'mx', (last) => last.mx],
  ['mortality', 'wpp2024_death_rates_abridged', 'sex=both', 'mx', (last) => last.mx_both],
  ['population', 'australia_population_hmd', 'sex=female', 'population', (last) => last.population_female],
  ['population', 'france_population', 'sex=male', 'population', (last) => last.population_male],
  ['population', 'malaysia_population_dosm', 'sex=male', 'population', (last) => 1000 * last.male_thousands],
  [
    'population',
    'thailand_population_single_age_wpp2019',
    'sex=male',
    'population',
    (last) => 1000 * last.male_thousands,
  ],
  [
    'fertility',
    'australia_fertility_1921_2006',
    '',
    'births per woman',
    (last) => last.births_per_1000_women / 1000,
  ],
  [
    'fertility',
    'malaysia_fertility_dosm',
    '',
    'births per woman',
    (last) => last.births_per_1000_women / 1000,
  ],
  [
    'fertility',
    'wpp2024_fertility',
    '',
    'births per woman',
    (last) => (last.tfr * last.percent_of_tfr) / 500,
  ],
  [
    'migration',
    'wpp2024_net_migration_by_age',
    'sex=male',
    'net migrants',
    (last) => 1000 * last.male_thousands,
  ],
])('%s is read from %s as it stands', async (kind, name, options, column, expected) => {
  const records = csvRecords(sharedPath(`data/${name}.csv`));
  const last = records.at(-1);
  const picks = ['country', 'period', 'year', 'sex']
    .filter((key) => key in last)
    .map((key) => `${key}=${last[key]}`);
  const rows = await rowsOf(kind, `data/${name}.csv?${[...picks, options].filter(Boolean).join('&')}`, {
    zeros: false,
  });
  expect(rows.at(-1)[column]).toBeCloseTo(expected(last), 7);
});

test('transitions are read from one column a move', async () => {
  const italy = await rowsOf('transitions', 'data/transitions_italy_ltc.csv');
  expect(italy[0]).toMatchObject({
    age: 20,
    from: 'A',
    I: expect.closeTo(0.0001762466943, 12),
    dead: expect.closeTo(0.0004616002173, 12),
  });
  const austria = await rowsOf(
    'transitions',
    'data/transitions_europe_share_annual.csv?country=AT&measure=adl&sex=female',
  );
  expect(austria[1]).toEqual({ sex: 'female', age: 50, from: 'd', h: 0.42339, d: 0.56372, dead: 0.01289 });
});
