import type { Plan } from '../../../disability/projection/plan.ts';
import type { Measure } from '../../../disability/projection/results.ts';
import type { Grid } from '../../../tables/cells.ts';
import type { Sheet } from '../../layout/sheet.ts';
import type { Table } from '../../layout/table.ts';
import type { ReportChart } from '../../model.ts';
import type { ChartLook } from '../../spec.ts';
import { STATES_CHART } from '../pieces/charts.ts';
import { yearWords } from '../pieces/words.ts';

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

export function pyramidLook({ sexes }: Plan, year: number): ChartLook {
  const yTitle = sexes.length > 1 ? 'Males (left) and females (right)' : 'People';
  return {
    type: 'bar',
    stacked: true,
    title: `Population by age and state, ${yearWords(year)}`,
    xTitle: 'Age',
    yTitle,
    yFormat: '#,##0;#,##0',
  };
}

export const MEASURE_TITLES: Record<Measure, string> = {
  total: 'People',
  'in care': 'People in care',
  'share in care': 'Share in care',
};

export const measureAxis = (measure: Measure): Pick<ChartLook, 'yTitle' | 'yFormat'> => ({
  yTitle: MEASURE_TITLES[measure],
  yFormat: measure === 'share in care' ? '0.0%' : '#,##0',
});

/** A result over the years projected. */
export function measureLook(years: number[], measure: Measure, suffix = ''): ChartLook {
  return {
    type: 'scatter',
    title: MEASURE_TITLES[measure] + suffix,
    xTitle: 'Year',
    ...measureAxis(measure),
    xRange: [years[0], years[years.length - 1]],
  };
}

/** For the pane: a grid's first column against some of its others, each in its own colour unless `colourOf` says. */
export function reportChart(
  look: ChartLook,
  [header, ...rows]: Grid,
  columns: number[],
  colourOf = (index: number): number => index,
): ReportChart {
  const x = rows.map(([first]) => (typeof first === 'number' ? first : String(first)));
  return {
    ...look,
    series: columns.map((column, index) => ({
      name: String(header[column]),
      colour: colourOf(index),
      x,
      y: rows.map((row) => Number(row[column])),
    })),
  };
}

/** Charts and reports show the last few series of a table that has many. */
export const MOST_SHOWN = 6;

export const byAgeLook = (title: string, yFormat: string): ChartLook => ({
  type: 'scatter',
  title,
  xTitle: 'Age',
  yTitle: title,
  yFormat,
});
