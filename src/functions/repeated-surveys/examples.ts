import type { Grid } from '../../tables/cells.ts';

// Every figure here is made up.

export const EXAMPLE_COEFFICIENTS: Grid = [
  ['from', 'to', 'intercept', 'age', 'female', 'trend'],
  ['able', 'disabled', -9, 0.08, 0.2, -0.01],
  ['able', 'dead', -11, 0.1, -0.5, -0.02],
  ['disabled', 'able', -0.1, -0.02, 0, 0],
  ['disabled', 'dead', -7, 0.065, -0.4, -0.01],
];

export const EXAMPLE_SURVEYS: Grid = [
  ['year', 'age', 'able', 'disabled', 'population'],
  [2021, '75-77', 0.88, 0.12, 9000],
  [2021, '78-80', 0.84, 0.16, 7400],
  [2021, '81+', 0.7, 0.3, 14000],
  [2024, '75-77', 0.88, 0.12, 9600],
  [2024, '78-80', 0.83, 0.17, 7900],
  [2024, '81-83', 0.78, 0.22, 6200],
  [2024, '84+', 0.62, 0.38, 9100],
];

export const EXAMPLE_PANEL: Grid = [
  ['sex', 'year', 'age', 'population', 'able', 'disabled'],
  ['female', 2023, 80, 1000, 0.8, 0.2],
  ['female', 2023, 81, 930, 0.78, 0.22],
  ['female', 2024, 80, 1020, 0.8, 0.2],
  ['female', 2024, 81, 965, 0.79, 0.21],
];
