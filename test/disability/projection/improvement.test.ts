import { callFunction } from '../../../src/functions/catalogue.ts';
import { recordsOf } from '../../support/files.ts';

const factor = (age, years, parameters) =>
  callFunction('REDUCTIONFACTOR', age, years, Object.entries(parameters));

test.each([
  [0.257, 0.076, 0.9498],
  [0.224, 0.148, 0.9003],
  [0.205, 0.223, 0.8498],
])("the thesis's c of %d and h of %d leave %d of male onset at 65 after 38 years", (c, h, expected) => {
  expect(factor(65, 38, { c, h, k: 0.391, end: 110, span: 65 })[0][0]).toBeCloseTo(expected, 4);
});

test('by default the factor starts at 1, does not jump at the pivot, and tapers to nothing', () => {
  const [below, at, end] = factor([[64], [65], [125]], [[0, 20]], { c: 0.2, h: 0.5, k: 0.1 });
  expect([below, at, end]).toEqual([
    [1, expect.closeTo(0.6, 12)],
    [1, expect.closeTo(0.6, 12)],
    [1, 1],
  ]);
});

test("improving a Rickayzen-Walsh table equals building it again from the thesis's improved parameters", () => {
  const [onset, f, F, widths, recovery, extra, q] = [
    0.08,
    0.6,
    1.7,
    [1, 0.5, 0.3],
    [0, 0.15, 0.15, 0.125],
    [0, 0, 0.02, 0.08],
    0.03,
  ];
  const matrixOf = (onsetNow, fNow, FNow, qNow) =>
    extra.map((more, from) => {
      const weights = widths.map((width, level) => width * fNow ** level);
      const severity = [0, ...weights.map((weight) => weight / weights.reduce((a, b) => a + b))];
      const worsen = severity.map((share, to) => (to > from ? onsetNow * share * FNow ** from : 0));
      const [alive, rest] = [1 - qNow - more, 1 - worsen.reduce((a, b) => a + b)];
      const moves = worsen.map(
        (chance, to) =>
          chance + rest * (to === from ? 1 - recovery[from] : to === from - 1 ? recovery[from] : 0),
      );
      return [...moves.map((chance) => alive * chance), 1 - alive];
    });
  const states = ['able', 'mild', 'moderate', 'severe'];
  const transitions = [
    ['age', 'from', ...states, 'dead'],
    ...matrixOf(onset, f, F, q).map((row, from) => [60, states[from], ...row]),
  ];
  const people = [700, 150, 100, 50];
  const assumptions = {
    'base year': 2022,
    'improvement from': 2002,
    'mortality c': 0.175,
    'mortality h': 0.441,
    'onset c': 0.224,
    'onset h': 0.148,
    'severity improvement': 0.002,
    'deterioration improvement': 0.02,
  };
  const [, after] = recordsOf(
    callFunction(
      'PROJECT',
      [
        ['age', ...states],
        [60, ...people],
      ],
      transitions,
      1,
      Object.entries(assumptions),
    ),
  );

  const improved = matrixOf(
    onset * (1 - 0.776 * 0.148),
    f * 0.998 ** 20,
    1 + (F - 1) * 0.98 ** 20,
    q * (1 - 0.825 * 0.441),
  );
  states.forEach((state, to) =>
    expect(after[state]).toBeCloseTo(
      people.reduce((sum, count, from) => sum + count * improved[from][to], 0),
      9,
    ),
  );
});
