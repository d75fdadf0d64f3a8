import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import type { ChartLook } from '../../spec.ts';

export const STATES_CHART: ChartLook = {
  type: 'column',
  stacked: true,
  title: 'People by state',
  xTitle: 'Year',
  yTitle: 'People',
  yFormat: '#,##0',
};

/** From a table with one row a year, and states keyed `state 0` and so on. */
export function chartStates(sheet: Sheet, table: Table, states: string[]): void {
  sheet.chart({
    ...STATES_CHART,
    series: states.map((name, state) => ({
      name,
      x: table.area('year'),
      y: table.area(`state ${state}`),
      colour: state,
    })),
  });
}
