import { readFileSync } from 'node:fs';
import { callFunction } from '../../src/functions/catalogue.ts';
import { csvGrid, csvRecords, publishedPath, recordsOf, sharedPath } from '../support/files.ts';

const years = (grid) =>
  Object.fromEntries(recordsOf(grid).map((row) => [`${row.state} at ${row.age}`, row.years]));

describe('Sullivan’s method on the Belgian example of Jagger and others', () => {
  const rows = csvRecords(sharedPath('data/belgium_2004_sullivan_example.csv'));
  const label = (age) => (age === 85 ? '85+' : age);
  const prevalence = [['age', 'able', 'disabled'], ...rows.map(({ age, pix }) => [label(age), 1 - pix, pix])];
  const printed = { 'total at 0': 81.415, 'able at 0': 66.573, 'total at 65': 19.866, 'able at 65': 12.295 };
  const toPrint = Object.fromEntries(
    Object.entries(printed).map(([key, value]) => [key, expect.closeTo(value, 3)]),
  );

  test('the guide’s whole sheet gives its figures as printed', () => {
    const sheet = csvGrid(sharedPath('data/belgium_2004_sullivan_example.csv'));
    expect(years(callFunction('SULLIVAN', prevalence, sheet, [[0, 65]]))).toMatchObject(toPrint);
  });

  test('so do its death rates, with its infant mortality and a0', () => {
    // The guide takes q0 from births, not from m0.
    const rateOf = ({ age, mx, qx }) => (age === 0 ? qx / (1 - 0.8 * qx) : mx);
    const rates = [['age', 'mx'], ...rows.map((row) => [label(row.age), rateOf(row)])];
    expect(years(callFunction('SULLIVAN', prevalence, rates, [[0, 65]], [['a0', 0.2]]))).toMatchObject(
      toPrint,
    );
  });
});

test('the thesis’s nursing-home QALY is 0.423 over states and 0.416 over people', () => {
  const appendix = readFileSync(sharedPath('papers/003_e6844a8b9bb52c64.txt'), 'utf8').split(
    'in Nursing Home Care (RE)',
  )[1];
  const people = [...appendix.matchAll(/^\d+\t(\d+)(?:\t[123]){5}\t0\.\d+$/gm)].map((match) => [
    Number(match[1]),
  ]);
  const states = csvGrid(publishedPath('malaysia-eq5d-scores'))
    .slice(-21)
    .map((row) => row.slice(0, 5));
  expect(callFunction('EQ5DMEAN', states)[0][0]).toBeCloseTo(0.423, 3);
  expect(callFunction('EQ5DMEAN', states, people)[0][0]).toBeCloseTo(0.416, 3);
});

test('a single premium on the Italian table equals a direct sum over age at onset and length of claim', () => {
  const rows = csvRecords(sharedPath('data/transitions_italy_ltc.csv')).filter(
    ({ age }) => age >= 50 && age < 120,
  );
  const table = [
    ['age', 'from', 'active', 'ill', 'dead'],
    ...rows.flatMap(({ age, pAA, pAI, pID }) => [
      [age, 'active', pAA, pAI, Math.max(0, 1 - pAA - pAI)],
      [age, 'ill', 0, 1 - pID, pID],
    ]),
  ];
  let [active, value] = [1, 0];
  rows.forEach(({ pAA, pAI }, onset) => {
    let claiming = active * pAI;
    for (let year = onset + 1; year < rows.length; year++) {
      value += claiming / 1.02 ** year;
      claiming *= 1 - rows[year].pID;
    }
    active *= pAA;
  });
  expect(callFunction('PREMIUM', table, 50, 1, 0.02, [['to age', 120]])[1][1]).toBeCloseTo(value, 9);
});
