import fc from 'fast-check';
import { annualTable } from '../../../src/disability/annual.ts';
import { callFunction } from '../../../src/functions/catalogue.ts';
import { recordsOf } from '../../support/files.ts';
import { anyMatrices, byLabel, CONSTANT, everyLife, meanOver, STATES, tableOf } from './chains.ts';

const v = 1 / 1.04;
const constant = (name, given = {}) => callFunction(name, CONSTANT, 60, 1000, 0.04, Object.entries(given));
const ableAnnuity = 1 / (1 - 0.9 * v);
const claimAnnuity = 1 / (1 - 0.7 * v);
const single = 1000 * ableAnnuity * 0.06 * v * claimAnnuity;

describe('constant rates give the closed forms', () => {
  test('for the single and level premiums', () => {
    expect(byLabel(constant('PREMIUM'))).toMatchObject({
      'net single premium': expect.closeTo(single, 8),
      'net level premium': expect.closeTo(single / ableAnnuity, 8),
      'premium annuity': expect.closeTo(ableAnnuity, 10),
    });
  });

  test.each([
    [{ 'waiting period': 2 }, single * (0.7 * v) ** 2],
    [{ 'waiting period': 0.25 }, single * (1 - 0.25 / claimAnnuity)],
    [{ 'benefit term': 3 }, single * (1 - (0.7 * v) ** 3)],
    [{ indexation: 0.04 }, 2000],
    [{ 'lapse rate': 0.05 }, single / ableAnnuity / (1 - 0.9 * 0.95 * v)],
    [{ state: 'ill' }, 1000 * claimAnnuity],
  ])('for the present value with %o', (given, value) => {
    expect(byLabel(constant('PRESENTVALUE', given)).total).toBeCloseTo(value, 8);
  });

  test('for a single premium, which does not lapse and equals a premium term of 1', () => {
    expect(byLabel(constant('PREMIUM', { 'lapse rate': 0.05 }))['net single premium']).toBeCloseTo(single, 8);
    expect(byLabel(constant('PREMIUM', { 'premium term': 1 }))['net level premium']).toBeCloseTo(single, 8);
  });

  test('for the reserves, however many years are listed', () => {
    const last = recordsOf(constant('RESERVES', { 'policy years': 250, 'premium term': 10 })).at(-1);
    expect(last).toMatchObject({
      age: 309,
      able: expect.closeTo(single, 8),
      ill: expect.closeTo(1000 * claimAnnuity, 8),
    });
  });

  test('and the cash flows run on past the table’s last age', () => {
    const flows = recordsOf(constant('CASHFLOWS'));
    expect(flows.reduce((sum, row) => sum + row.benefits * v ** row['policy year'], 0)).toBeCloseTo(
      single,
      6,
    );
  });
});

const percent = (most) => fc.nat(most).map((points) => points / 100);
const anyTerms = fc.record({
  indexation: percent(5),
  'waiting period': fc.constantFrom(0, 0.25, 1, 1.5),
  'benefit term': fc.constantFrom(0, 0.5, 1, 2),
  'premium term': fc.nat(4),
  'premium indexation': percent(3),
  'lapse rate': percent(20),
  'initial expense': fc.nat(200),
  'renewal expense': fc.nat(50),
  'expense inflation': percent(4),
  'premium expense': percent(30),
  'claim expense': percent(10),
});
const anyPolicy = fc.record({
  matrices: anyMatrices,
  benefits: fc.constantFrom([0, 400, 1000], [0, 0, 1000]),
  interest: percent(8),
  terms: anyTerms,
});

function calculate(name, { matrices, benefits, interest, terms }) {
  return callFunction(
    name,
    tableOf(STATES, matrices),
    60,
    [benefits],
    interest,
    Object.entries({ ...terms, 'to age': 65 }),
  );
}

const isDue = ({ benefits, terms }, year, state) =>
  !benefits[state] && year < (terms['premium term'] || Infinity);

/** One anniversary's outgo less income, straight from the policy's wording. Time in claim is counted by quarters. */
function outgo(policy, premium, year, state, duration) {
  const { benefits, terms } = policy;
  const quarters = [0, 1, 2, 3]
    .map((quarter) => duration + quarter / 4 - terms['waiting period'])
    .filter((paidFor) => paidFor >= 0 && paidFor < (terms['benefit term'] || Infinity));
  const benefit = (benefits[state] * (1 + terms.indexation) ** year * quarters.length) / 4;
  const income = isDue(policy, year, state) ? premium * (1 + terms['premium indexation']) ** year : 0;
  const fixed =
    (year === 0 ? terms['initial expense'] : 0) +
    terms['renewal expense'] * (1 + terms['expense inflation']) ** year;
  return benefit * (1 + terms['claim expense']) + fixed - income * (1 - terms['premium expense']);
}

/** The expected loss at issue over every possible life. */
function lossOn(policy, premium) {
  return meanOver(everyLife(policy.matrices.slice(0, 4)), (path) => {
    let [loss, inForce, duration] = [0, 1, 0];
    path.forEach((state, year) => {
      duration = policy.benefits[state] && policy.benefits[path[year - 1]] ? duration + 1 : 0;
      if (year > 0 && isDue(policy, year, state)) inForce *= 1 - policy.terms['lapse rate'];
      loss += (inForce * outgo(policy, premium, year, state, duration)) / (1 + policy.interest) ** year;
    });
    return loss;
  });
}

test('premiums satisfy equivalence over every possible life, whatever the terms', () => {
  fc.assert(
    fc.property(anyPolicy, (policy) => {
      const found = byLabel(calculate('PREMIUM', policy));
      const once = { ...policy, terms: { ...policy.terms, 'premium term': 1 } };
      expect(lossOn(policy, found['gross level premium'])).toBeCloseTo(0, 8);
      expect(lossOn(once, found['gross single premium'])).toBeCloseTo(0, 8);
      const flows = recordsOf(calculate('CASHFLOWS', policy));
      expect(
        flows.reduce((sum, row, year) => sum + row['net cash flow'] / (1 + policy.interest) ** year, 0),
      ).toBeCloseTo(0, 8);
    }),
    { numRuns: 100 },
  );
});

test('reserves start at 0 and satisfy their one-year recursion in every state and at every duration', () => {
  fc.assert(
    fc.property(anyPolicy, (policy) => {
      const { matrices, benefits, interest, terms } = policy;
      const premium = byLabel(calculate('PREMIUM', policy))['gross level premium'];
      const rows = recordsOf(
        calculate('RESERVES', { ...policy, terms: { ...terms, 'years in claim': 5, 'policy years': 6 } }),
      );
      const reserve = (year, duration, state) =>
        rows.find((row) => row['policy year'] === year && row['years in claim'] === duration)[STATES[state]];
      let worst = Math.abs(reserve(0, 0, 0));
      for (let year = 0; year < 5; year++)
        for (let duration = 0; duration < 5; duration++)
          matrices[year].forEach((moves, state) => {
            const later = moves.reduce((sum, move, to) => {
              const staying = isDue(policy, year + 1, to) ? 1 - terms['lapse rate'] : 1;
              return (
                sum +
                move * staying * reserve(year + 1, benefits[state] && benefits[to] ? duration + 1 : 0, to)
              );
            }, 0);
            const expected = outgo(policy, premium, year, state, duration) + later / (1 + interest);
            worst = Math.max(worst, Math.abs(reserve(year, duration, state) - expected));
          });
      expect(worst).toBeLessThan(1e-8);
    }),
    { numRuns: 100 },
  );
});

describe('a table with a longer step', () => {
  test('is split back into the yearly matrix that it came from', () => {
    const ill = 0.06 * (0.81 + 0.9 * 0.7 + 0.49);
    const cubed = tableOf(
      ['able', 'ill'],
      [
        [
          [0.729, ill],
          [0, 0.343],
        ],
      ],
      { step: 3 },
    );
    expect(byLabel(callFunction('PREMIUM', cubed, 60, 1000, 0.04))['net single premium']).toBeCloseTo(
      single,
      5,
    );
  });

  test('gets valid probabilities where the matrix has no valid root', () => {
    const matrix = [
      [0.5, 0.5, 0],
      [0, 0.2, 0.8],
      [0, 0, 1],
    ];
    const { series } = annualTable({
      states: ['a', 'b'],
      step: 3,
      series: [{ sex: 'both', ages: [60], matrices: [matrix] }],
    });
    for (const row of series[0].matrices.flat()) {
      expect(Math.min(...row)).toBeGreaterThanOrEqual(0);
      expect(row[0] + row[1] + row[2]).toBeCloseTo(1, 12);
    }
  });
});

test.each([
  [[[['severe', 1000]], 0.04], 'found "severe", but the live states in transitions are "able", "ill".'],
  [[[[1, 2, 3]], 0.04], 'one for each state in transitions (able, ill)'],
  [[1000, 4], 'interest: found 4; expected a number from -0.2 to 0.5.'],
  [[1000, 0.04, [['state', 'ill']]], '"ill" has a benefit and is also the state at issue'],
  [[1000, 0, [['indexation', 0.2]]], 'give the option "to age"'],
])('bad terms get a message (%#)', (args, message) => {
  expect(() => callFunction('PREMIUM', CONSTANT, 60, ...args)).toThrow(message);
});
