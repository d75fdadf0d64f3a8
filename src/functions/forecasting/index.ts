import type { FunctionGroup } from '../definition.ts';
import { BACKTEST, NETMIGRATION, SIMULATE } from './population.ts';
import { RATEFORECAST, RATEMODEL, SMOOTHRATES } from './rates.ts';
import { ARIMA, ARIMAFORECAST } from './series.ts';

export const forecastingFunctions: FunctionGroup = {
  title: 'Forecasting',
  functions: [RATEFORECAST, RATEMODEL, SMOOTHRATES, ARIMA, ARIMAFORECAST, NETMIGRATION, BACKTEST, SIMULATE],
};
