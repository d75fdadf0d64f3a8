import type { FunctionGroup } from '../definition.ts';

export const forecastingFunctions: FunctionGroup = { title: 'Forecasting', functions: [] };
