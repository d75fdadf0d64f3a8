import type { ChartLook } from '../../spec.ts';

export const STATES_CHART: ChartLook = {
  type: 'column',
  stacked: true,
  title: 'People by state',
  xTitle: 'Year',
  yTitle: 'People',
  yFormat: '#,##0',
};
