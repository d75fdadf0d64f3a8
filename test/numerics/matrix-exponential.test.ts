import { expm, matrix } from 'mathjs';
import { GeneratorExponential } from '../../src/numerics/matrix-exponential.ts';
import { seededRandom } from '../../src/numerics/random.ts';

const edges = [0, 1, 2].flatMap((from) =>
  [0, 1, 2, 3].filter((to) => to !== from).map((to) => ({ from, to })),
);

function exponential(rates, differentiate = false) {
  const result = new GeneratorExponential(4, edges);
  result.matrix(rates, differentiate);
  return result;
}

test('it agrees with the Padé approximant of mathjs to 1e-12', () => {
  const random = seededRandom(3);
  for (let run = 0; run < 40; run++) {
    const rates = edges.map(() => 10 ** (6 * random() - 4));
    const generator = [0, 1, 2, 3].map(() => [0, 0, 0, 0]);
    edges.forEach(({ from, to }, e) => {
      generator[from][to] = rates[e];
      generator[from][from] -= rates[e];
    });
    const expected = expm(matrix(generator)).toArray().flat();
    exponential(rates).values.forEach((value, i) =>
      expect(Math.abs(value - expected[i])).toBeLessThan(1e-12),
    );
  }
});

test.each([0.3, 50, 1e6, 1e12])('a chain whose first rate is %d matches its closed form', (a) => {
  const b = 0.02;
  const chain = new GeneratorExponential(3, [
    { from: 0, to: 1 },
    { from: 1, to: 2 },
  ]);
  chain.matrix([a, b]);
  const middle = (a / (a - b)) * (Math.exp(-b) - Math.exp(-a));
  const expected = [
    Math.exp(-a),
    middle,
    1 - Math.exp(-a) - middle,
    0,
    Math.exp(-b),
    1 - Math.exp(-b),
    0,
    0,
    1,
  ];
  chain.values.forEach((value, i) => expect(Math.abs(value - expected[i])).toBeLessThan(1e-13));
});

test.each([1, 40])(
  'derivatives match central differences at rates up to %d, for the matrix and for one row',
  (top) => {
    const rates = edges.map((_, e) => top / (1 + e * e));
    const { derivatives } = exponential(rates, true);
    const start = Float64Array.of(0.5, 0.3, 0.2, 0);
    const row = new GeneratorExponential(4, edges);
    row.advance(start, rates, true);
    edges.forEach((_, e) => {
      const [up, down] = [1e-5, -1e-5].map((h) => exponential(rates.with(e, rates[e] * Math.exp(h))).values);
      const slope = up.map((value, i) => (value - down[i]) / 2e-5);
      slope.forEach((value, i) => expect(derivatives[i * edges.length + e]).toBeCloseTo(value, 8));
      for (let j = 0; j < 4; j++) {
        const mixed = start.reduce((sum, share, i) => sum + share * slope[i * 4 + j], 0);
        expect(row.derivatives[j * edges.length + e]).toBeCloseTo(mixed, 8);
      }
    });
  },
);
