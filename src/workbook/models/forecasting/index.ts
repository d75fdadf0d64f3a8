import type { Grid } from '../../../tables/cells.ts';
import type { ModelKind } from '../../model.ts';
import { backtestKind } from './backtest.ts';
import { madeUpExample, madeUpFertility, madeUpMigration, madeUpMortality } from './examples.ts';
import { growthBalanceKind } from './balance/kind.ts';
import { forecastKind } from './rates/kind.ts';
import { stochasticKind } from './stochastic/kind.ts';

const LAG = 10;
const mortality = (): Record<string, Grid> => ({ rates: madeUpMortality() });

export const forecastingKinds: ModelKind[] = [
  forecastKind('mortality', [
    // The examples of the Project step start in 2020.
    madeUpExample('Males and females together', mortality, { from: 2020 }),
    madeUpExample(
      'Following a reference country',
      () => ({ ...mortality(), referenceRates: madeUpMortality(LAG) }),
      { lag: LAG, years: 15 },
    ),
    madeUpExample('An ensemble of all five models', mortality, { model: 'ensemble', years: 15 }),
  ]),
  forecastKind('fertility', [
    madeUpExample('Later motherhood', () => ({ rates: madeUpFertility() }), { years: 15 }),
  ]),
  forecastKind('migration', [madeUpExample('Waves of young arrivals', () => ({ rates: madeUpMigration() }))]),
  growthBalanceKind,
  backtestKind,
  stochasticKind,
];
