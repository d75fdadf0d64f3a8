import type { Random } from './random.ts';

const normalDensity = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** The Taylor series of Marsaglia, "Evaluating the normal distribution" (2004). */
function normalProbability(z: number): number {
  let sum = z;
  for (let term = z, odd = 3; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) {
    term *= (z * z) / odd;
    sum += term;
  }
  return 0.5 + sum * normalDensity(z);
}

/** The standard normal quantile by Newton's method: 0.9 gives 1.2815515655. For 1e-6 to 1 - 1e-6. */
export function normalQuantile(probability: number): number {
  let z = 0;
  for (let iteration = 0; iteration < 50; iteration++) {
    const step = (probability - normalProbability(z)) / normalDensity(z);
    z += step;
    if (Math.abs(step) < 1e-14) break;
  }
  return z;
}

function smallPoisson(random: Random, mean: number): number {
  let count = 0;
  let mass = Math.exp(-mean);
  for (let left = random() - mass; left > 0 && mass > 0; left -= mass) mass *= mean / ++count;
  return count;
}

const LOG_FACTORIALS = new Float64Array(2048);
for (let k = 2; k < LOG_FACTORIALS.length; k++) LOG_FACTORIALS[k] = LOG_FACTORIALS[k - 1] + Math.log(k);

function logFactorial(k: number): number {
  if (k < LOG_FACTORIALS.length) return LOG_FACTORIALS[k];
  return (k + 0.5) * Math.log(k) - k + 0.9189385332046727 + (1 / 12 - 1 / (360 * k * k)) / k;
}

/**
 * One Poisson draw, in constant time: inversion for small means, otherwise Hörmann, "The transformed rejection
 * method for generating Poisson random variables" (1993). d3-random's takes longer as the mean grows.
 */
export function drawPoisson(random: Random, mean: number): number {
  if (!(mean >= 10)) return mean > 0 ? smallPoisson(random, mean) : 0;
  // Past this the noise is below a millionth, and the acceptance test would lose its digits.
  if (mean > 1e12) return mean;
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  const sure = 0.9277 - 3.6224 / (b - 2);
  for (;;) {
    let v = random();
    if (v <= 0.86 * sure) {
      const u = v / sure - 0.43;
      return Math.floor(((2 * a) / (0.5 - Math.abs(u)) + b) * u + mean + 0.445);
    }
    let u: number;
    if (v >= sure) u = random() - 0.5;
    else {
      u = v / sure - 0.93;
      u = Math.sign(u) * 0.5 - u;
      v = random() * sure;
    }
    const edge = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / edge + b) * u + mean + 0.445);
    if (k < 0 || (edge < 0.013 && v > edge)) continue;
    const hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
    if (Math.log(v * hat) <= k * Math.log(mean) - mean - logFactorial(k)) return k;
  }
}
