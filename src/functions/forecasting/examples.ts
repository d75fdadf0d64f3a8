import type { Grid } from '../../tables/cells.ts';

/** Made up. */
export const RATES: Grid = [
  ['year', 'age', 'mx'],
  ...[
    [0.02, 0.1],
    [0.019, 0.099],
    [0.0188, 0.096],
    [0.018, 0.095],
    [0.0177, 0.093],
  ].flatMap(([younger, older], t) => [
    [2016 + t, '60-79', younger],
    [2016 + t, '80+', older],
  ]),
];
