import type { ModelKind } from '../../model.ts';
import { backtestKind } from './backtest.ts';
import { MADE_UP_COUNTRY as credit, madeUpFertility, madeUpMigration, madeUpMortality } from './examples.ts';
import { growthBalanceKind } from './growth-balance.ts';
import { forecastKind } from './rates/kind.ts';
import { stochasticKind } from './stochastic/kind.ts';

const LAG = 10;
const mortality = madeUpMortality();

export const forecastingKinds: ModelKind[] = [
  forecastKind('mortality', [
    { title: 'Males and females together', credit, tables: { rates: mortality } },
    {
      title: 'Following a reference country',
      credit,
      tables: { rates: mortality, referenceRates: madeUpMortality(LAG) },
      settings: { lag: LAG },
    },
    {
      title: 'An ensemble of all five models',
      credit,
      tables: { rates: mortality },
      settings: { model: 'ensemble', years: 15 },
    },
  ]),
  forecastKind('fertility', [{ title: 'Later motherhood', credit, tables: { rates: madeUpFertility() } }]),
  forecastKind('migration', [
    { title: 'Waves of young arrivals', credit, tables: { rates: madeUpMigration() } },
  ]),
  growthBalanceKind,
  backtestKind,
  stochasticKind,
];
