import { callFunction } from '../../src/functions/catalogue.ts';
import { recordsOf } from '../support/files.ts';

const values = { basis: 'malaysia-nhms-2019', A: 0.01, B: 2, C: 70, D: 0.21, P: 1, W2: 0.5, W3: 0.5, F: 1.2 };
const parameters = Object.entries(values);

test('the working for one move shows the numbers of a hand calculation', () => {
  const steps = recordsOf(callFunction('EXPLAIN', 70, parameters, 0.02, 'able', 'mild'));
  const step = (name) => steps.find((row) => row.step === name);
  expect(step('logistic')).toMatchObject({
    formula: 'A + (D - A) / (1 + B^(C - age))',
    working: '0.01 + (0.21 - 0.01) / (1 + 2^(70 - 70))',
  });
  expect(step('severity 1').value).toBe(0.5);
  expect(steps.at(-1).step).toBe('able to mild');
  expect(steps.at(-1).value).toBeCloseTo(0.11 * 0.98 * 0.5, 15);
});

test.each(['malaysia-whs-2002', 'malaysia-nhms-2019', 'broad', 'permanent'])(
  'under the basis %s the working ends in the matrix, capped ages included',
  (basis) => {
    const given = Object.entries({ ...values, basis, B: 1.1, D: 0.9, E: 72, P: 0.4, Q: 1.1, R: 80, F: 3 });
    for (const [age, q] of [
      [40, 0.002],
      [71, 0.03],
      [108, 0.95],
    ]) {
      const entries = callFunction('EXPLAIN', age, given, q).filter(([step]) => step.includes(' to '));
      const matrix = callFunction('TRANSMATRIX', age, given, q).slice(0, -1).flat();
      expect(entries).toHaveLength(20);
      entries.forEach((row, index) => expect(row[3]).toBeCloseTo(matrix[index], 13));
    }
  },
);

test('an unknown state is named, with the nearest', () => {
  expect(() => callFunction('EXPLAIN', 70, parameters, 0.02, 'mold')).toThrow(
    'from: "mold" is not known. Did you mean "mild"?',
  );
});
